// A post, or the index, as a page of gemtext.
import { dirname } from 'node:path'
import {
  claims,
  fileOfUrl,
  formatDate,
  type Job,
  linkedHtml,
  parsePost,
  type Post,
  type PublishedPost,
  relativeLink,
  type Settings,
  settingsOf,
  siteFolder,
} from 'redopress'
import { type Card, folderOfGemtext, gemtextAt, hasGemtext } from './claims.ts'
import { htmlToGemtext, linkLine, textLine } from './gemtext.ts'

const readPostAt = async (job: Job, source: string): Promise<Post> =>
  parsePost(await job.read(`${dirname(siteFolder(job))}/${source}.converted`), source)

/** A link leads to gemtext where there is some, and otherwise to the page on the web. */
async function bodyOf(job: Job, post: Post, here: string): Promise<string> {
  const [claimed, setting] = [await claims(job), await settingsOf(job)]
  const link = (url: string): string => {
    if (!/\.html?$/.test(fileOfUrl(url))) return relativeLink(here, url)
    const isGemtext = url === '/' || claimed.at(gemtextAt(url))?.target.startsWith(`${folderOfGemtext(job)}/`)
    return isGemtext ? relativeLink(here, gemtextAt(url)) : setting('url') + url.slice(1)
  }
  return htmlToGemtext(await linkedHtml(job, post, { link, isOwnPage: true }))
}

function stampOf({ created, label }: Card, setting: Settings): string[] {
  const day = created && formatDate(created, '%F', { timezone: setting('timezone'), language: 'en' })
  return [day, label?.toUpperCase()].filter((part) => part !== undefined)
}

const page = (title: string, ...parts: (string | false | undefined)[]): string =>
  `${[`# ${textLine(title).trim()}`, ...parts].filter(Boolean).join('\n\n')}\n`

export async function postPage(job: Job, card: Card): Promise<string> {
  const [post, setting] = [await readPostAt(job, card.source), await settingsOf(job)]
  return page(
    post.title,
    textLine([...stampOf(card, setting), post.authors.join(', ')].filter(Boolean).join(' · ')),
    post.link && linkLine(post.link, ''),
    await bodyOf(job, post, card.url),
    card.url !== '/' && linkLine(relativeLink(card.url, gemtextAt('/')), setting('title')),
  )
}

/** A link whose label starts with a date is what Gemini clients subscribe to. */
export async function indexPage(job: Job, all: readonly PublishedPost[]): Promise<string> {
  const setting = await settingsOf(job)
  const linesFor = (kind: PublishedPost['kind']): string[] =>
    all
      .filter((post) => post.kind === kind && !post.unlisted && hasGemtext(post))
      .map((post) =>
        linkLine(relativeLink('/', gemtextAt(post.url)), [...stampOf(post, setting), post.title].join(' ')),
      )
  const home = all.findLast(({ kind, url }) => kind === 'home' && url === '/')
  return page(
    setting('title'),
    textLine(setting('description') ?? ''),
    home && (await bodyOf(job, await readPostAt(job, home.source), '/')),
    linesFor('post').join('\n'),
    linesFor('page').reverse().join('\n'),
  )
}
