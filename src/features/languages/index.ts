// What templates know of a site's languages and of a post's translations.
import { type Feature, languages, type Page, siteFolder, type Values, type Variables } from 'redopress'

export const isOn: Feature['isOn'] = (setting) => setting('languages') !== undefined

const namesOf = ({ job }: Page): Promise<Values> => job.values(`${siteFolder(job)}/language-names`)

const versionAt = (page: Page, names: Values, language: string, url: string): object => ({
  language,
  name: names.get(language),
  url: page.link(url),
  permalink: page.setting('url') + url.slice(1),
  current: page.language === language,
  toString: () => language,
})

/** The lists that every language has. */
const EVERYWHERE = /^(?:archive\.html|tags\.html|search\.html|)$/

export const variables: Variables = {
  site: {
    async languages(page) {
      const names = await namesOf(page)
      return (await languages(page.job)).map(({ code, root }) => versionAt(page, names, code, root))
    },
  },
  page: {
    /** This page in each language that has it, its own too. */
    async versions(page) {
      const { post, url, root } = page
      const names = await namesOf(page)
      const path = url.slice(root.length)
      const urls = new Map([[page.language, post?.url ?? url]])
      for (const other of post?.translations ?? []) urls.set(other.language, other.url)
      return (await languages(page.job)).flatMap(({ code, root: otherRoot }) => {
        const there = !post && EVERYWHERE.test(path) ? otherRoot + path : urls.get(code)
        return there === undefined ? [] : [versionAt(page, names, code, there)]
      })
    },
  },
  post: {
    language: (post) => post.language,
    async translations(post, page) {
      const names = await namesOf(page)
      return post.translations.map((other) =>
        Object.assign(versionAt(page, names, other.language, other.url), { title: other.title }),
      )
    },
  },
}
