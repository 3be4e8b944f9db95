// What the modules of several generators ask of their posts.
import { foldersAbove } from '../../../pipeline/deploy/files.ts'
import { DateError, parseDate } from '../../../base/dates/parse.ts'
import { clockIn } from '../../../base/dates/zone.ts'
import { type Data, foldKey } from '../../../base/fields/fields.ts'
import { globOf, type Move } from './move.ts'
import { type OldPost, type OldSite, textOf } from './old-site.ts'

export const IS_MARKDOWN = /\.(?:md|markdown)$/i
export const IS_PICTURE = /\.(?:a?png|jpe?g|gif|webp|avif|svg|ico)$/i
export const IS_ABOUT_REPOSITORY =
  /^(?:readme|licen[cs]e|changelog|contributing|code_of_conduct|security)(?:[._-][\w.-]*)?\.(?:md|markdown)$/i

export const readPosts = (old: OldSite, files: readonly string[]): Promise<OldPost[]> =>
  Promise.all(files.map((file) => old.post(file)))

export const dataOf = ({ fields }: OldPost): Data => Object.fromEntries(fields.entries())

export const keyOf = ({ fields }: OldPost, name: string): string | undefined =>
  typeof fields.peek(name) === 'object' ? undefined : fields.verbatim(name)?.trim() || undefined

export function isoOf(typed: unknown, zone: string): string | undefined {
  try {
    return textOf(typed) && parseDate(String(typed), zone)
  } catch (error) {
    if (error instanceof DateError) return undefined
    throw error
  }
}

/** The parts of a date in a zone, or with none in its own offset. */
export function clockOf(
  iso: string,
  zone?: string,
): Record<'year' | 'month' | 'day' | 'hour' | 'minute' | 'second', string> {
  const [year, month, day, hour, minute, second] = (zone ? clockIn(Date.parse(iso), zone).toISOString() : iso).split(
    /\D/,
  )
  return { year, month, day, hour, minute, second }
}

export function zoneOf(typed: unknown): string | undefined {
  try {
    return textOf(typed) && new Intl.DateTimeFormat('en', { timeZone: String(typed) }) && String(typed)
  } catch {
    return undefined
  }
}

export function siteUrlOf(typed: string | undefined): string | undefined {
  const url = typed?.replace(/^\/\//, 'https://').replace(/\/*$/, '/')
  return url && /^https?:\/\/[^/]/.test(url) && URL.canParse(url) ? url : undefined
}

export const languageOf = (typed: unknown): string | undefined =>
  /^[a-z]{2,3}(?:[-_][a-z]{2,4})?(?![a-z])/i.exec(textOf(typed) ?? '')?.[0].replace('_', '-')

export const tidyPath = (path: string): string => `/${path}`.replace(/\/{2,}/g, '/')

/** Keys that mean something to us, and meant nothing to the old generator, become mere data. */
export function ignoreKeys(move: Move, posts: readonly OldPost[], names: readonly string[]): void {
  const used = names.filter((name) =>
    posts.some(({ fields }) => fields.entries().some(([key]) => foldKey(key) === foldKey(name))),
  )
  move.addOverrides('**', Object.fromEntries(used.map((name) => [name, null])))
}

/** Globs for some of the sources: a folder, where all in it are among them. */
export function globsFor(some: readonly string[], all: readonly string[]): string[] {
  const chosen = new Set(some)

  const mixed = new Set(all.filter((path) => !chosen.has(path)).flatMap(foldersAbove))
  return [...new Set(some.map((path) => globOf(foldersAbove(path).findLast((folder) => !mixed.has(folder)) ?? path)))]
}

export function commonest<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T, number>()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0]
}

/** Our pattern for an old one, or nothing if a part of it has no counterpart. */
export function patternFor(
  typed: string,
  placeholder: RegExp,
  names: Readonly<Record<string, string>>,
): string | undefined {
  const isKnown = [...typed.matchAll(placeholder)].every(([, name]) => Object.hasOwn(names, name))
  const pattern = tidyPath(typed).replace(placeholder, (_whole, name: string) => names[name])
  return isKnown && /\{(?:slug|name|title|path)\}/.test(pattern) ? pattern.replace(/\/index\.html$/, '/') : undefined
}
