import { type Claim, fileOfUrl, type Job, type PublishedPost, siteFolder } from 'redopress'

/** The data of a post's claim. The index's has none of it. */
export type Card = Pick<PublishedPost, 'source' | 'url' | 'created' | 'label'>

export const gemtextAt = (url: string): string => url.replace(/\/$/, '/index.html').replace(/\.[^./]*$/, '.gmi')

export const hasGemtext = ({ kind, url }: PublishedPost): boolean =>
  (kind === 'post' || kind === 'page') && url !== '/404.html'

export const folderOfGemtext = (job: Job): string => `${siteFolder(job)}/gemini`

export const claimFor = (job: Job, url: string, rank: Claim['rank'], data: Partial<Card>): [string, Claim] => [
  gemtextAt(url),
  { target: `${folderOfGemtext(job)}/${fileOfUrl(gemtextAt(url))}`, rank, data },
]
