// A browser shows a line end as a space, which Chinese and Japanese do not put between words. Korean and Thai do use it.
import { MARKUP } from '../../../base/text/html.ts'
import { HAN_AND_KANA, HANGUL, WIDE_FORMS, WIDE_PUNCTUATION } from '../../../base/text/scripts.ts'

const WIDE = new RegExp(`[${HAN_AND_KANA}${WIDE_PUNCTUATION}${WIDE_FORMS}]`)
const IS_PUNCTUATION = new RegExp(`[${WIDE_PUNCTUATION}]`)
const IS_HANGUL = new RegExp(`[${HANGUL}]`)
/** Wide only among wide characters. */
const AMBIGUOUS = /[“”‘’…—―·※]/

const TOKEN = new RegExp(`${MARKUP.source}|[^<]+|<`, 'gi')
const WRAP = /(?<![ \t\n])[ \t]*\n[ \t\n]*/g
const PROSE = /^(?:p|li|d[dt]|h[1-6]|t[dh]|blockquote|figcaption|caption|summary)$/
const IN_LINE = /^(?:a|abbr|b|cite|code|del|em|i|ins|kbd|mark|q|r[pt]|ruby|s|small|span|strong|su[bp]|time|u)$/

/** Wide punctuation has its own room, so it needs no space beside a Latin word either. */
function needsNoSpace(before: string, after: string): boolean {
  if (before === '' || after === '' || IS_HANGUL.test(before + after)) return false
  const isWide = (character: string): boolean => WIDE.test(character) || AMBIGUOUS.test(character)
  return IS_PUNCTUATION.test(before + after) || (WIDE.test(before + after) && isWide(before) && isWide(after))
}

const lastOf = (text: string, end: number): string => [...text.slice(Math.max(end - 2, 0), end)].at(-1) ?? ''

/** Only in paragraphs and their like: the lines of a `<div>` may be a diagram's source. */
export function joinWrappedLines(html: string): string {
  // One range is quicker to look for than several, and every post is asked.
  if (!/[\u2e80-\uffff]/.test(html) || !WIDE.test(html)) return html
  const parts: string[] = []
  /** The texts of one run of prose, as indexes of `parts`. Tags such as `<em>` lie between them. */
  let run: number[] = []
  let [isProse, preformatted] = [false, 0]
  const endRun = (): void => {
    for (const [i, at] of run.entries()) {
      const [text, previous = '', next = ''] = [parts[at], parts[run[i - 1]], parts[run[i + 1]]]
      parts[at] = text.replace(WRAP, (wrap, index: number) =>
        needsNoSpace(
          lastOf(text, index) || lastOf(previous, previous.length),
          text[index + wrap.length] ?? next[0] ?? '',
        )
          ? ''
          : wrap,
      )
    }
    run = []
  }
  for (const { 0: whole, 3: tag, 4: attributes } of html.matchAll(TOKEN)) {
    parts.push(whole)
    if (!whole.startsWith('<') && isProse && preformatted === 0) run.push(parts.length - 1)
    const name = tag?.replace('/', '').toLowerCase()
    if (!name || IN_LINE.test(name)) continue
    endRun()
    if (name === 'pre') preformatted = Math.max(preformatted + (tag[0] === '/' ? -1 : 1), 0)
    else if (!/^(?:br|img|input|wbr)$/.test(name)) isProse = PROSE.test(tag) && !attributes.includes('white-space')
  }
  endRun()
  return parts.join('')
}
