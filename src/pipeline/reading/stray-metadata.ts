// Metadata that is not where or how it should be, and so would be shown as text. It may still say "draft".
import { type Entry, isAboutPublicity } from './publicity.ts'

const HEAD_LENGTH = 4000
/** A block further down is an example. */
const MAX_LINES_ABOVE = 10

/** Also as a word processor, a merge or Hexo leaves it. */
const FENCE = /^[\s\ufeff\u200b]*(?:-{2,}[a-z]*|[—–]+-*|\+{3,}|;{3}|<{7} .*|={7}|>{7} .*)\s*$/
const COMMENT_MARK = /^\s*(?:<!--|-->|%%|\/{4}|[{}])\s*$/
/** Also Org's `#+key:`, Nikola's `.. key:`, reStructuredText's and AsciiDoc's `:key:`, and Logseq's `key::`. */
const PAIR = /^[\s\ufeff\u200b{]*(?:<!-- *|#\+|\.\. |:(?:page-)?)?["']?([\w-]{1,40})["']?[ \t]*(?:::?|=)(.*)$/
const MAY_HOLD_PAIR = /[:=](?<=^[^\n:=]{1,50}.)/m

export type StrayEntry = readonly [...Entry, line: number]

function entryOf(text: string, line: number): StrayEntry[] {
  const [, key, value = ''] = PAIR.exec(text) ?? []
  if (!key || !isAboutPublicity(key)) return []
  const bare = value.replace(/\s#.*|-->\s*$|[,}]\s*$/, '').trim()
  return [[key, bare.replace(/^(["'])(.*)\1$/, '$2'), line]]
}

/** The keys about publicity in an opening that is all `key: value` lines. Lines count from 0. */
function inOpening(lines: readonly string[]): StrayEntry[] {
  const end = lines.findIndex((line) => line.trim() === '' || FENCE.test(line))
  const opening = end < 0 ? lines : lines.slice(0, end)
  const isMetadata = opening.every(
    (line, i) => PAIR.test(line) || COMMENT_MARK.test(line) || (i > 0 && /^[\s-]/.test(line)),
  )
  return isMetadata && !/^(?: {4}|\t)/.test(lines[0]) ? opening.flatMap(entryOf) : []
}

function inFences(lines: readonly string[]): StrayEntry[] {
  const start = lines.findIndex(
    (line, i) => FENCE.test(line) && !/^(?: {4}|\t)/.test(line) && PAIR.test(lines[i + 1] ?? ''),
  )
  if (start < 0 || start > MAX_LINES_ABOVE) return []
  const end = lines.findIndex((line, i) => i > start && /^\s*(?:-{2,}|[—–]+-*|\+{3,}|;{3}|\.{3})\s*$/.test(line))
  return lines.slice(0, Math.max(end, 0)).flatMap((line, i) => (i > start ? entryOf(line, i) : []))
}

/** Below proper metadata, only a second block between fences counts. */
export function strayEntries(body: string, hasMetadata = false): StrayEntry[] {
  const head = body.slice(0, HEAD_LENGTH)
  if (!MAY_HOLD_PAIR.test(head.slice(0, 1000))) return []
  const code = head.search(/^[ \t>]*(?:```|~~~|<pre|<code|#\+begin_|\{\{\{|\{[{%][<% -]*highlight)/im)
  const lines = (code < 0 ? head : head.slice(0, code)).split('\n')
  return [...(hasMetadata ? [] : inOpening(lines)), ...inFences(lines)]
}

/** For a file that is no post: reStructuredText and AsciiDoc put their fields below the title. */
export const fieldListEntries = (text: string): StrayEntry[] =>
  text.split('\n', 30).flatMap((line, i) => (/^(?::|\.\. |#\+)/.test(line) ? entryOf(line, i) : []))
