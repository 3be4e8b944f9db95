// Finds the files that a text names, however its format writes links.
import { posix } from 'node:path'
import { withoutExtension } from '../../base/links/slugs.ts'
import { decodePercents } from '../../base/links/urls.ts'
import { unescapeHtml } from '../../base/text/html.ts'
import { foldCase } from '../../base/text/words.ts'
import { childOf } from '../../redo/system/names.ts'

/** How surely a file is meant. A name that leads nowhere from the post may be one that a template or Obsidian finds. */
export enum Naming {
  ByName = 1,
  ByPath,
}

/** The rest of a path, read backwards from its last part: one with no spaces, or one with some. */
const FOLDERS_BEFORE = [/(?<=([^\s"'`<>()[\]{}|=:,]{0,300}))/y, /(?<=([^\n"'`<>()[\]{}|=:]{0,300}))/y]
/** What stands before a link or a value, and not before a word of a sentence. */
const OPENS_VALUE = /(?:[[({"'<=|:}]|^\s*-|["'\dwx],|\w_(?:img|link|path))\s*$/

const folded = (text: string): string => foldCase(text.normalize('NFC')).replaceAll('+', ' ')
const fromCode = (code: number): string => (code <= 0x10ffff ? String.fromCodePoint(code) : '')

/** Undoes the escapes of URLs, HTML, JSON, Markdown and CSS. */
function plain(text: string): string {
  const unescaped = unescapeHtml(text)
    .replace(/&#(x?)([\da-f]{1,7});/gi, (_, hex: string, digits: string) => fromCode(parseInt(digits, hex ? 16 : 10)))
    .replace(/\\u([\da-f]{4})/gi, (_, digits: string) => fromCode(parseInt(digits, 16)))
    .replace(/\\([ -/:-@[-`{-~])/g, '$1')
    .replaceAll('\\', '/')
  return folded(unescaped.replace(/(?:%[\da-f]{2})+/gi, decodePercents))
}

export class FileNames {
  /** By the last part of the path: each file's folded path, and its own. */
  readonly #byLeaf = new Map<string, [folded: string, file: string][]>()

  constructor(files: Iterable<string>) {
    for (const file of files) {
      for (const path of new Set([folded(file), plain(file)])) {
        const namesakes = this.#byLeaf.get(posix.basename(path))
        if (namesakes) namesakes.push([path, file])
        else this.#byLeaf.set(posix.basename(path), [[path, file]])
      }
    }
  }

  /** The files that the text of `source` names. */
  in(typed: string, source: string): Map<string, Naming> {
    const [text, from] = [plain(typed), folded(source)]
    const found = new Map<string, Naming>()
    for (const [leaf, namesakes] of this.#byLeaf) {
      for (let at = text.indexOf(leaf); at >= 0; at = text.indexOf(leaf, at + 1)) {
        if (/[\p{L}\p{N}]/u.test(text[at + leaf.length] ?? '')) continue
        const [files, naming] = meantAt(text, at, leaf, from, namesakes)
        for (const file of files) found.set(file, Math.max(naming, found.get(file) ?? 0))
      }
    }
    return found
  }
}

function meantAt(
  text: string,
  at: number,
  leaf: string,
  source: string,
  namesakes: readonly [string, string][],
): [string[], Naming] {
  const starts = FOLDERS_BEFORE.map((pattern) => {
    pattern.lastIndex = at
    return (pattern.exec(text)?.[1] ?? '').trimStart()
  })
  const those = (isMeant: (path: string, typed: string) => boolean): string[] =>
    namesakes.flatMap(([path, file]) => (starts.some((start) => isMeant(path, start + leaf)) ? [file] : []))
  // Hexo keeps a post's files in a folder of its name.
  const folders = [posix.dirname(source), withoutExtension(source)]
  const exact = those((path, typed) =>
    /^@?\//.test(typed) ? typed.endsWith(`/${path}`) : folders.some((folder) => posix.join(folder, typed) === path),
  )
  if (exact.length > 0) return [exact, Naming.ByPath]
  const before = starts.map((start) =>
    text.slice(Math.max(at - start.length - 20, 0), at - start.length).replace(/^[^]*\n/, ''),
  )
  if (!before.some((each) => OPENS_VALUE.test(each))) return [[], Naming.ByName]
  const similar = those((path, typed) => {
    const tail = typed.replace(/^(?:[@~]?\/(?!\/)|\.\.?\/)+/, '')
    return childOf('.', path).endsWith(`/${tail}`) || (!tail.startsWith('//') && tail.endsWith(`/${path}`))
  })
  return [similar, before.some((each) => each.endsWith('[[')) ? Naming.ByPath : Naming.ByName]
}
