// An Org text as lines that know where the blocks and drawers they open end.
import { BodyError } from '../common/body-error.ts'

export interface Line {
  readonly typed: string
  /** Trimmed. A list takes its bullet out of this, and a footnote its label. */
  text: string
  indent: number
  /** The name of the block that it opens, in lower case; `:` for a drawer and `\` for a LaTeX environment. */
  opens?: string
  /** The index of the line that closes that. */
  end?: number
}

/** The content of these is not Org. */
export const LITERAL = new Set(['src', 'example', 'export', 'html', 'latex', 'comment', 'verse'])

export const levelOf = ({ typed }: Line): number => /^\*+(?=[ \t])/.exec(typed)?.[0].length ?? 0

function indentOf(typed: string): number {
  let columns = 0
  for (let i = 0; typed[i] === ' ' || typed[i] === '\t'; i++) columns += typed[i] === ' ' ? 1 : 8 - (columns % 8)
  return columns
}

export function linesOf(text: string): Line[] {
  const lines = text.split('\n').map((typed): Line => ({ typed, text: typed.trim(), indent: indentOf(typed) }))
  const nextEnds = new Map<string, number>()
  for (let i = lines.length - 1; i >= 0; i--) {
    const line = lines[i]
    if (levelOf(line) > 0) nextEnds.delete(':')
    const [, edge, name] =
      /^#\+(begin|end)_(\S+)/i.exec(line.text) ?? /^\\(begin|end)(\{[^{}]+\})/.exec(line.text) ?? []
    const key = name?.toLowerCase() ?? (/^:[\w-]+:$/.test(line.text) ? ':' : undefined)
    if (key === undefined) continue
    if (/^:?end:?$/i.test(edge ?? line.text)) nextEnds.set(key, i)
    else if (nextEnds.has(key) || line.text[0] === '#') {
      ;[line.opens, line.end] = [line.text[0] === '\\' ? '\\' : key, nextEnds.get(key)]
    }
  }
  return lines
}

/** The index of the line that closes the block at `at`, which must lie before `limit`. */
export function endOfBlock(lines: readonly Line[], at: number, limit: number): number {
  const { opens, end = Infinity } = lines[at]
  if (end < limit) return end
  const closer = opens === ':' ? ':END:' : opens === '\\' ? '\\end' : `#+end_${opens?.slice(0, 50)}`
  throw new BodyError(`this block is never closed; end it with a line of ${closer}`, at + 1)
}

/** The first line after `at` and before `limit` that `stops`, passing over blocks. */
export function nextWhere(
  lines: readonly Line[],
  at: number,
  limit: number,
  stops: (line: Line, index: number) => boolean,
): number {
  let i = at
  do i = (lines[i].end ?? i) + 1
  while (i < limit && !stops(lines[i], i))
  return Math.min(i, limit)
}

/** The content of a literal block, less the indent that its lines share and the commas that protect them. */
export function literalText(lines: readonly Line[]): string {
  const margin = lines.reduce(
    (least, { typed, text }) => (text === '' ? least : Math.min(least, typed.search(/\S/))),
    Infinity,
  )
  return lines.map(({ typed }) => typed.slice(margin).replace(/^(\s*),(?=,*(?:\*|#\+))/, '$1')).join('\n')
}
