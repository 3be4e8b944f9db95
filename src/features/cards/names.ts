import { type Job, type Key, siteFolder } from 'redopress'

const folderOf = (job: Job): string => `${siteFolder(job)}/cards/`

export const cardTarget = (job: Job, source: string): string => `${folderOf(job)}${source}.card`

export const sourceOf = (job: Job): string => job.base.slice(folderOf(job).length)

/** The values of a `.card` target. A post that gets no card has no URL. */
export const URL_KEY = 'url' as Key<string>
export const DESIGN = 'design' as Key<string>
export const WARNING = 'warning' as Key<string>

/** The characters that the fonts have. It also reports a missing package once, however many cards there are. */
export const FONTS = 'build/.site/card-fonts'
export const RANGES = 'ranges' as Key<[first: number, last: number][]>
