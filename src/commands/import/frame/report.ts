import { compareText } from '../../../base/text/words.ts'
import { formatProblem } from '../../../redo/system/errors.ts'
import type { Move } from './move.ts'

const section = (heading: string, lines: readonly string[]): string =>
  lines.length > 0 ? `\n${heading}\n${[...new Set(lines)].map((line) => `  ${line}\n`).join('')}` : ''

export function formatReport({ cameAlong, leftBehind, files }: Move, isDryRun: boolean): string {
  const left = leftBehind.toSorted((a, b) => compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0))
  return (
    section('Came along:', cameAlong) +
    section('Did not come along:', left.map(formatProblem)) +
    section(isDryRun ? 'Would write:' : 'Wrote:', [...files.keys()].sort())
  )
}
