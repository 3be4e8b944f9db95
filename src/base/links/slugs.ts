import { dayInPath } from '../dates/parse.ts'
import { foldCase } from '../text/words.ts'
import { decodePercents } from './urls.ts'

const PLAIN = /^[a-z\d]+(?:-[a-z\d]+)*$/

/** One safe path segment, or '' if nothing of the text can be kept. */
export function slugify(text: string): string {
  if (PLAIN.test(text)) return text
  // The classes of Unicode take milliseconds to compile.
  const folded = foldCase(text).replace(/['’]/g, '')
  return folded
    .replace(/^[ -~]*$/.test(folded) ? /[^\w.-]+/g : /[^\p{L}\p{N}\p{M}\p{Extended_Pictographic}_.-]+/gu, '-')
    .replace(/-{2,}/g, '-')
    .replace(/^[-.]+|[-.]+$/g, '')
}

/** Spells out the signs that tell C, C++ and C# apart. */
export const tagSlugOf = (tag: string): string =>
  !/[+#]|^\./.test(tag)
    ? slugify(tag)
    : slugify(
        tag
          .replace(/\+/g, '-plus-')
          .replace(/(?<=\S)#/g, '-sharp-')
          .replace(/^\.(?=\p{L})/u, 'dot-'),
      )

export const withoutExtension = (path: string): string => path.replace(/(?<=[^/])\.[^./]*$/, '')

const FOLDER_POST = /\/\.?(?:index|post)\.[^/]*$/i

/** The folder that belongs to a post named `index.*` or `post.*`. */
export const ownFolderOf = (source: string): string | undefined =>
  FOLDER_POST.test(source) ? source.replace(FOLDER_POST, '') : undefined

/** The path that names a post: its own folder, or its file less the extension. */
export const stemOf = (source: string): string => ownFolderOf(source) ?? withoutExtension(source)

/** The last part of the stem, less a leading dot, date or zero-padded number. Exports from WordPress percent-encode it. */
export function nameOf(source: string): string {
  const stem = stemOf(source)
  const typed = stem.slice(stem.lastIndexOf('/') + 1)
  const leaf = (typed.includes('%') ? decodePercents(typed).replace(/\p{Cc}/gu, ' ') : typed)
    .replace(/^\./, '')
    .normalize('NFC')
  const prefix = dayInPath(leaf) ? /^\d{4}(?:\d{4}|[-_.]\d\d?[-_.]\d\d?)[-_. ]+(?=.)/ : /^0\d+[-_. ]+(?=.)/
  return leaf.replace(prefix, '')
}
