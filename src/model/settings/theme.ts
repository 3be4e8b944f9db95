// The settings that only templates read.
import { type Fields, foldKey, isMap } from '../../base/fields/fields.ts'
import { nearest } from '../../base/text/nearest.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { WORD_NAMES, type Words, wordsIn } from './words.ts'

export interface NavLink {
  readonly title: string
  /** A path from the site's root, or a full address. */
  readonly url: string
}

const isText = (value: unknown): value is string => typeof value === 'string' && value.trim() !== ''

/** Reads `Title: url` and `{title: …, url: …}`. */
function linksIn(item: unknown): (NavLink | undefined)[] {
  if (!isMap(item)) return [undefined]
  const pairs = 'url' in item ? [[item.title ?? item.name, item.url]] : Object.entries(item)
  return pairs.map(([title, url]) => (isText(title) && isText(url) ? { title, url: url.trim() } : undefined))
}

export function readNav(fields: Fields): NavLink[] | undefined {
  const value = fields.raw('nav')
  if (value === undefined) return undefined
  const links = [value].flat().flatMap(linksIn)
  if (links.every((link) => link !== undefined)) return links
  return fields.reject(
    fields.keyOf('nav') ?? 'nav',
    'a link in "nav" lacks a title or an address; write each like "- About: /about.html"',
  )
}

export function readWords(fields: Fields, language: string, notices: Problem[]): Words {
  const words = { ...wordsIn(language) }
  const own = fields.raw('words') ?? {}
  if (!isMap(own)) {
    return (
      fields.reject(
        fields.keyOf('words') ?? 'words',
        '"words" must be a map; indent lines such as "archive: All posts" below it',
      ) ?? words
    )
  }
  for (const [key, text] of Object.entries(own)) {
    const name = WORD_NAMES.find((each) => foldKey(each) === foldKey(key))
    if (!name) {
      notices.push(
        fields.at(key, `"${key}" is not one of the theme's words; did you mean "${nearest(key, WORD_NAMES)}"?`),
      )
    } else if (isText(text)) words[name] = text
    else fields.reject(key, `the word "${key}" is not text; write it like ${key}: "${words[name]}"`)
  }
  return words
}
