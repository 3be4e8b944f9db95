// The lists of posts that have pages and feeds of their own, whichever features make those.
import { languageCodesOf, settingsOf } from '../../model/config.ts'
import { type Language, rootOf } from '../../model/languages.ts'
import type { Collection } from '../../model/published.ts'
import type { Job } from '../../redo/interface/job.ts'
import { featuresFor } from '../settings/features.ts'
import { LISTED_ORDER, OWN_LANGUAGE_ORDER } from './keys.ts'
import { lists, tags } from './published.ts'

export const languages = async (job: Job): Promise<Language[]> => {
  const codes = await languageCodesOf(job)
  const all = codes.length > 0 ? codes : [(await settingsOf(job))('language')]
  return all.map((code, i) => ({ code, root: `/${i === 0 ? '' : rootOf(code)}` }))
}

export async function collections(job: Job): Promise<Collection[]> {
  const features = await featuresFor(job, 'collecting')
  const codes = await languageCodesOf(job)
  const all: Collection[] = []
  // A site in one language names none, and so does not depend on which it is.
  for (const { code, root } of codes.length > 0 ? await languages(job) : [{ code: undefined, root: '/' }]) {
    const home = (await lists(job, code)).at(codes.length > 0 ? OWN_LANGUAGE_ORDER : LISTED_ORDER)
    all.push({ kind: 'home', url: root, language: code, template: ['index'], posts: home })
    for (const tag of await tags(job, code)) {
      const template = [`index.${tag.slug}.liquid`, 'index']
      all.push({ kind: 'tag', url: tag.url, language: code, title: tag.name, template, posts: tag })
    }
    for (const feature of features) {
      const own = (await feature.collections?.(job, { code, root })) ?? []
      all.push(...own.map((collection) => ({ ...collection, language: code })))
    }
  }
  return all
}
