// The settings that are patterns for URLs.
import { Fields, isMap } from '../../base/fields/fields.ts'
import { readMap } from './setting.ts'

export const POST_PATTERN_REMEDY =
  'write a path with {slug}, {name}, {title} or {path}, and any of {tag}, {section}, {year}, {month}, {day} and a taxonomy'
export const POST_PATTERN_SCHEMA = { pattern: '\\{(slug|name|title|path)\\}' }

export function parsePattern(text: string, allowed: readonly string[], needed: readonly string[]): string | undefined {
  const used = [...text.matchAll(/\{([\w-]+)\}/g)].map(([, name]) => name.toLowerCase())
  const isSafe = !/[{}?#\\\p{Cc}]|(?:^|\/)(?:\.\.?(?:\/|$)|:)|:\//u.test(text.replace(/\{[\w-]+\}/g, 'x'))
  return isSafe && used.every((name) => allowed.includes(name)) && needed.some((name) => used.includes(name))
    ? text.replace(/\{[\w-]+\}/g, (name) => name.toLowerCase())
    : undefined
}

/** `{NAME}` stands for the slug of a post's first list in `terms/NAME`, so each key that groups posts is a placeholder. */
export function termNamesIn(fields: Fields): string[] {
  const value = fields.peek('taxonomies') ?? []
  return (isMap(value) ? Object.keys(value) : [value].flat()).map((name) => String(name).toLowerCase())
}

/** `{all-NAME}` is a folder for each of a post's terms. */
export const ALL_TERMS = 'all-'

const PLACEHOLDERS = ['tag', 'slug', 'name', 'title', 'path', 'section', 'year', 'month', 'day']

export const parsePostPattern = (text: string, termNames: readonly string[]): string | undefined =>
  parsePattern(
    text,
    [...PLACEHOLDERS, ...termNames, ...termNames.map((name) => ALL_TERMS + name)],
    ['slug', 'name', 'title', 'path'],
  )

const SUFFIX = /^(?!(?:augmented|converted|html)$)[\p{L}\p{N}_-]+(?:\.[\p{L}\p{N}_-]+)*$/u

export function readOutputs(fields: Fields, name: string): Readonly<Record<string, string>> {
  const outputs = Object.entries(readMap(fields, name) ?? {}).flatMap(([suffix, typed]) => {
    const pattern = typeof typed === 'string' ? parsePostPattern(typed, termNamesIn(fields)) : undefined
    if (!SUFFIX.test(suffix)) fields.reject(suffix, `"${suffix}" cannot name an output; write it like plain.txt`)
    else if (pattern) return [[suffix, pattern]]
    else fields.reject(suffix, `the output "${suffix}" has no valid URL; in quotes, ${POST_PATTERN_REMEDY}`)
    return []
  })
  return Object.fromEntries(outputs) as Record<string, string>
}
