import { tableOf } from '../common/markup.ts'
import { inline, type Scope } from './inline.ts'

/** The rows above the first rule are the header. A row of widths and alignments is not shown. */
export function orgTable(texts: readonly string[], caption: string, scope: Scope): string {
  const groups: string[][][] = [[]]
  for (const text of texts) {
    const cells = text
      .slice(1)
      .replace(/\|$/, '')
      .split('|')
      .map((cell) => cell.trim())
    if (text.startsWith('|-')) groups.push([])
    else if (!cells.some(Boolean) || !cells.every((cell) => /^(?:<[lrc]?\d*>)?$/.test(cell))) {
      groups[groups.length - 1].push(cells.map((cell) => inline(cell, scope)))
    }
  }
  const [first = [], ...rest] = groups.filter((rows) => rows.length > 0)
  return rest.length > 0 ? tableOf(first, rest.flat(), caption) : tableOf([], first, caption)
}
