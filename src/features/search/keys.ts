import { type Job, type Key, siteFolder } from 'redopress'

export const indexOf = (job: Job): string => `${siteFolder(job)}/search`
export const layoutOf = (job: Job): string => `${siteFolder(job)}/search-layout`
export const partOf = (job: Job, part: number): string => `${siteFolder(job)}/search-parts/${part}.search-part`
export const summaryOf = (job: Job, part: number): string => `${siteFolder(job)}/search-parts/${part}.search-summary`

/** The scripts are the same for every language. */
export const runtimeOf = (job: Job, language = 'en'): string =>
  `${siteFolder(job)}/search-parts/${encodeURIComponent(language)}.search-runtime`

/** A post in the index. */
export interface Page {
  readonly source: string
  readonly time: number
  /** Its fragment's name, which an edit leaves as it is. */
  readonly name: string
  readonly wordCount: number
}

/** The order of the site's lists, from the other end. pagefind gives results of equal score in this order. */
export const oldestFirst = <T extends Pick<Page, 'source' | 'time'>>(a: T, b: T): number =>
  a.time - b.time || (a.source < b.source ? -1 : 1)

/** What one part holds of one language. */
export interface Shelf {
  readonly language: string
  /** Oldest first. The pieces know a page by its place here. */
  readonly pages: readonly Page[]
  /** Where each piece but the first starts, in the alphabet. */
  readonly cuts: readonly string[]
  /** Changes when any of its files does. */
  readonly stamp: string
}

/** pagefind-entry.json. */
export interface Entry {
  readonly version: string
  readonly languages: Readonly<Record<string, { readonly hash: string; readonly wasm: string | null }>>
}

/** The names of a table's files, and each of them in base64, or the table that has it. */
export const FILES = 'files' as Key<string[]>
export const bytesKey = (path: string): Key<string | { table: string }> => path

/** How many parts there are. */
export const PART_COUNT = 'partCount' as Key<number>

export const SHELVES = 'shelves' as Key<Shelf[]>

/** Of a runtime. */
export const ENTRY = 'entry' as Key<Entry>
export const IS_FORMAT_KNOWN = 'isFormatKnown' as Key<boolean>
