// CommonMark does not close `**「重要」**です`, because it expects a space beside punctuation.
import { HAN_AND_KANA, HANGUL, WIDE_FORMS, WIDE_PUNCTUATION } from '../../../base/text/scripts.ts'

const CJK = `[${HAN_AND_KANA}${HANGUL}${WIDE_PUNCTUATION}${WIDE_FORMS}]`
/** The last of these follow a letter to choose its form, or are the second half of one. */
const MARK_BESIDE_CJK = new RegExp(`[*~](?:${CJK}|(?<=(?:${CJK}|[\\ufe00-\\ufe0e\\udc00-\\udfff]).))`)
const MARKS = [/\\[^]|\*+/g, /\\[^]|~+/g]

const kindOf = (character = ' '): 'space' | 'punctuation' | 'letter' =>
  /\s/.test(character) ? 'space' : /[\p{P}\p{S}]/u.test(character) ? 'punctuation' : 'letter'

/** Whether each run of marks opens, or closes the one before it, by CommonMark's own rules. */
function pairsUp(paragraph: string, marks: RegExp): boolean {
  let open: string | undefined
  for (const { 0: run, index } of paragraph.matchAll(marks)) {
    const before = kindOf([...paragraph.slice(Math.max(index - 2, 0), index)].at(-1))
    const after = kindOf([...paragraph.slice(index + run.length, index + run.length + 2)][0])
    if (run[0] === '\\' || (before === 'space' && after === 'space')) continue
    const [inside, outside] = open ? [before, after] : [after, before]
    if (inside === 'space' || (inside === 'punctuation' && outside === 'letter') || (open ?? run) !== run) return false
    open = open ? undefined : run
  }
  return true
}

/** Rough, but several times quicker than a pattern, and every post is asked. */
function hasWideNeighbour(text: string, mark: string): boolean {
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
    if (text.charCodeAt(at - 1) >= 0x1100 || text.charCodeAt(at + 1) >= 0x1100) return true
  }
  return false
}

/** Errs towards yes, but not for the usual `**注意**，`, which every parser reads alike. */
export const mayNeedCjkEmphasis = (markdown: string): boolean =>
  (hasWideNeighbour(markdown, '*') || hasWideNeighbour(markdown, '~')) &&
  markdown
    .split(/\n[ \t]*\n/)
    .some((paragraph) => MARK_BESIDE_CJK.test(paragraph) && !MARKS.every((marks) => pairsUp(paragraph, marks)))
