// A post's tags, and its terms under any other key that groups posts.
import { type Fields, foldKey, isMap, splitWords } from '../../base/fields/fields.ts'
import { tagSlugOf } from '../../base/links/slugs.ts'
import { MAX_TAGS, MAX_URL_SEGMENT_BYTES } from '../../model/limits.ts'

export const whole = (text: string): string[] => [text]
export const oneLine = (text: string): string =>
  /[\n\t]/.test(text) ? text.replace(/\s+/g, (space) => (/[\n\t]/.test(space) ? ' ' : space)) : text
export const isTooLong = (segment: string): boolean => Buffer.byteLength(segment) > MAX_URL_SEGMENT_BYTES

const withoutHash = (tag: string): string => (tag.startsWith('#') ? tag.replace(/^#(?=\p{L})/u, '') : tag)
const ifAny = (list: string[] | undefined): string[] | undefined => (list?.length ? list : undefined)

/** Zola keeps them in a table of their own. */
export function inZolasTable(fields: Fields, name: string): string[] | undefined {
  const table = fields.peek('taxonomies')
  const terms = isMap(table) ? Object.entries(table).find(([key]) => foldKey(key) === foldKey(name))?.[1] : undefined
  return terms === undefined || terms === null || isMap(terms) ? undefined : [terms].flat().map(String)
}

/** Each slug with its first spelling. `noun` and `keys` are for errors. */
export function bySlug(fields: Fields, typed: readonly string[], noun: string, keys: string[]): Map<string, string> {
  const terms = new Map<string, string>()
  const reject = (message: string): undefined => fields.reject(fields.keyOf(...keys, 'taxonomies') ?? keys[0], message)
  for (const term of typed.map((each) => oneLine(each).normalize('NFC')).map(withoutHash)) {
    const slug = tagSlugOf(term)
    if (slug === '') reject(`the ${noun} "${term}" has no letter or digit to make a URL of; add one`)
    else if (isTooLong(slug)) {
      reject(
        `a ${noun} is longer than the limit of ${MAX_URL_SEGMENT_BYTES} bytes; shorten it, or separate ${noun}s with commas`,
      )
    } else if (!terms.has(slug)) terms.set(slug, term)
  }
  if (terms.size > MAX_TAGS) reject(`it has more than the limit of ${MAX_TAGS} ${noun}s; remove some`)
  return terms
}

const TAG_KEYS = ['tags', 'tag', 'categories', 'category']

/** Categories stand in for tags, unless they are among `groupingKeys`. */
export function readTags(fields: Fields, groupingKeys: readonly string[] = []): string[] {
  const standsIn = !groupingKeys.some((key) => /^categor(?:y|ies)$/i.test(key))
  const typed =
    ifAny(fields.list(splitWords, 'tags')) ??
    ifAny(fields.list(splitWords, 'tag')) ??
    (standsIn ? ifAny(fields.list(splitWords, 'categories')) : undefined) ??
    ifAny(inZolasTable(fields, 'tags') ?? (standsIn ? inZolasTable(fields, 'categories') : undefined)) ??
    (standsIn ? fields.list(whole, 'category') : undefined)
  return [...bySlug(fields, typed ?? [], 'tag', TAG_KEYS).values()]
}

const atCommas = (text: string): string[] => text.split(/[,，、]/)

/** Jekyll parts categories at spaces. The name of a series may hold a comma. */
const SPLITS = new Map([
  ['categories', splitWords],
  ['tags', splitWords],
  ['series', whole],
  ['category', whole],
])

export function readTerms(fields: Fields, key: string): Map<string, string> {
  const names = /^categor(?:y|ies)$/i.test(key) ? ['categories', 'category'] : [key]
  const typed = names.flatMap((name) => [
    ...(fields.list(SPLITS.get(foldKey(name)) ?? atCommas, name) ?? []),
    ...(inZolasTable(fields, name) ?? []),
  ])
  return bySlug(fields, typed, 'term', names)
}
