// `%%note to self%%`, which Obsidian hides.
import { lineAt } from '../../base/text/decode.ts'
import { codeSpansIn, outlineParser, type Parse, type Span, spanAt, spanOf } from '../convert/syntax/outline.ts'

/** Each costs a parse of the post. After these nothing counts as code, so that no comment can be missed. */
const MAX_PASSES = 20

export interface Comments {
  readonly spans: readonly Span[]
  /** The offset of a `%%` that no other closes. At the start of a line it hides the rest, and elsewhere it is text. */
  readonly unclosed?: number
}

const startsLine = (text: string, at: number): boolean => /(?:^|\n)[ \t>]*$/.test(text.slice(Math.max(at - 80, 0), at))

/** Code in a comment may hold `%%`. But a comment's stray backtick, fence or indent makes code of what is not. */
const isSurelyCode = (code: string): boolean =>
  /^(?:(```|~~~)[^]*\n[ \t>]*\1[`~]*\s*|`\S*`)$/.test(code) && !code.includes('\n%%\n')

function findComments(text: string, parse: Parse): Comments {
  const spans: Span[] = []
  let code = codeSpansIn(parse(text), text)
  const sure = new Map<Span, boolean>()
  const next = (from: number, isCode: (span: Span) => boolean): number => {
    let at = text.indexOf('%%', from)
    for (let span; at >= 0 && (span = spanAt(code, at)) && isCode(span);) at = text.indexOf('%%', span[1])
    return at
  }
  const isSure = (span: Span): boolean =>
    sure.get(span) ?? sure.set(span, isSurelyCode(text.slice(...span))).get(span) ?? false
  for (let from = 0, passes = 0, start; (start = next(from, () => true)) >= 0;) {
    from = start + 2
    if (text[start - 1] === '\\') continue
    const close = next(from, isSure)
    if (close < 0) return { spans: startsLine(text, start) ? [...spans, [start, text.length]] : spans, unclosed: start }
    spans.push([start, (from = close + 2)])
    if (!spanAt(code, close)) continue
    // Code that began in the comment has run on past its end.
    const rest = text.slice(0, from).replace(/[^\n]/g, 'x') + text.slice(from)
    code = ++passes > MAX_PASSES ? [] : codeSpansIn(parse(rest), rest)
  }
  return { spans }
}

export const commentsIn = async (markdown: string): Promise<Comments> => findComments(markdown, await outlineParser())

/**
 * A line that held only a comment goes too, or it would split its paragraph, list or table. The lines that go are put
 * back at the next gap between blocks, so that messages about what follows give the right line.
 */
export async function withoutComments(markdown: string, { spans }: Comments): Promise<string> {
  const gaps: [at: number, lines: number][] = []
  const parts: string[] = []
  let [done, length, isLineEmpty] = [0, 0, true]
  for (const [start, end] of spans) {
    let kept = markdown.slice(done, start)
    const lineStart = kept.lastIndexOf('\n') + 1
    isLineEmpty = (lineStart > 0 || isLineEmpty) && /^[ \t>]*$/.test(kept.slice(lineStart))
    const [after] = /^[ \t]*\n?/.exec(markdown.slice(end, end + 80)) ?? ['']
    const isWholeLine = isLineEmpty && after.endsWith('\n')
    if (isWholeLine) kept = kept.slice(0, lineStart)
    // Two spaces left at the end of a line would be a line break.
    else if (after.endsWith('\n')) kept = kept.slice(0, lineStart) + kept.slice(lineStart).trimEnd()
    done = end + (isWholeLine ? after.length : isLineEmpty || after.endsWith('\n') ? after.replace('\n', '').length : 0)
    parts.push(kept)
    length += kept.length
    gaps.push([length, lineAt(markdown.slice(start, done), Infinity) - 1])
  }
  const text = parts.join('') + markdown.slice(done)
  const blockStarts = (await outlineParser())(text)
    .children.map((block) => spanOf(block)[0])
    .filter((at) => at === 0 || text.startsWith('\n\n', at - 2))
  let [padded, copied, block] = ['', 0, 0]
  for (const [at, lines] of gaps) {
    while (blockStarts[block] < at) block++
    if (block === blockStarts.length) break
    padded += text.slice(copied, blockStarts[block]) + '\n'.repeat(lines)
    copied = blockStarts[block]
  }
  return padded + text.slice(copied)
}
