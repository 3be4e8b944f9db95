// `Key: value` lines up to the first blank line, as in mail.
import { foldKey, refuseLongBlock } from '../../base/fields/fields.ts'
import { MAX_METADATA_BYTES } from '../../base/fields/limits.ts'
import { type Pair, pairFields } from '../../base/fields/pairs.ts'
import { BuildError } from '../../redo/system/errors.ts'
import { bodyFrom, hasFrontMatter, type Split, splitFrontMatter } from './front-matter.ts'

/** `https://…` is no header. */
const HEADER = /^([\p{L}][\p{L}\p{N}_.-]{0,99})[ \t]{0,9}:(?!\/\/)([^]*)$/u
/** What can end the headers with no blank line: a tag, or the half of a fence. */
const BODY = /^(?:<[a-z!]|---+\s*$)/i

interface Head {
  readonly pairs: Pair[]
  readonly end: number
  /** The line that is neither a header nor blank, if one ends them. */
  readonly strayLine?: number
}

function headOf(text: string): Head {
  const pairs: { key: string; value: string; line: number }[] = []
  let at = 0
  for (let line = 1; at < text.length && at <= MAX_METADATA_BYTES; line++) {
    const end = text.indexOf('\n', at) + 1 || text.length
    const typed = text.slice(at, end)
    const header = HEADER.exec(pairs.length > 0 ? typed : typed.trimStart())
    if (typed.trim() === '') {
      if (pairs.length > 0) break
    } else if (header) pairs.push({ key: header[1], value: header[2].trim(), line })
    else if (pairs.length === 0) return { pairs, end: 0 }
    else if (/^[ \t]/.test(typed)) {
      pairs[pairs.length - 1].value += `${pairs[pairs.length - 1].value && ' '}${typed.trim()}`
    } else return BODY.test(typed) ? { pairs, end: typed[0] === '<' ? at : end } : { pairs, end: at, strayLine: line }
    at = end
  }
  return { pairs, end: pairs.length > 0 ? at : 0 }
}

/** Whether the text opens with header lines, one of which has such a key. */
export const hasHeader = (text: string, keys: RegExp): boolean =>
  headOf(text).pairs.some(({ key }) => keys.test(foldKey(key)))

/** Front matter does as well. A text that opens with neither is all body. */
export async function splitHeaders(text: string, file: string): Promise<Split> {
  if (hasFrontMatter(text)) return splitFrontMatter(text, file)
  const { pairs, end, strayLine } = headOf(text)
  refuseLongBlock({ file, text: text.slice(0, end), firstLine: 1 })
  if (strayLine) {
    throw new BuildError({
      file,
      line: strayLine,
      message: 'this is not a "Key: value" line; put a blank line between the headers and the body',
    })
  }
  return bodyFrom(text, end, pairFields(file, pairs))
}
