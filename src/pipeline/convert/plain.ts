// Bodies with no markup of their own: plain text, verse and tab-separated values.
import { escapeHtml } from '../../base/text/html.ts'
import { tableOf } from './common/markup.ts'

/** HTML drops a line end that comes straight after `<pre>`. */
export const plainToHtml = (text: string): string =>
  text.trim() === '' ? '' : `<pre>${escapeHtml(text.trimEnd()).replace(/^\n/, '\n\n')}</pre>`

export function verseToHtml(text: string): string {
  const stanzas: string[][] = [[]]
  for (const line of text.split('\n').map((each) => each.trimEnd())) {
    if (line === '') stanzas.push([])
    else stanzas[stanzas.length - 1].push(`<span class="line">${escapeHtml(line)}</span>`)
  }
  return stanzas
    .flatMap((lines) => (lines.length > 0 ? `<p class="stanza">\n${lines.join('\n')}\n</p>` : []))
    .join('\n')
}

/** Spreadsheets put quotes round a cell that holds a quote, a comma, a tab or a line end. */
const CELL = /(?:"((?:[^"]|""){0,32767})"|([^\t\n]*))(\t|\n|$)/y
/** Short rows are filled only this far, or one wide row would make the table's size quadratic. */
const MAX_FILLED_WIDTH = 50

export function tsvToHtml(text: string): string {
  const rows: string[][] = [[]]
  for (CELL.lastIndex = 0; CELL.lastIndex < text.length;) {
    const [, quoted, bare = quoted.replaceAll('""', '"'), end] = CELL.exec(text) as RegExpExecArray
    rows[rows.length - 1].push(escapeHtml(bare.trim()).replaceAll('\n', '<br>'))
    if (end === '\n') rows.push([])
  }
  const filled = rows.filter((row) => row.some(Boolean))
  const width = Math.min(
    filled.reduce((most, row) => Math.max(most, row.findLastIndex(Boolean) + 1), 0),
    MAX_FILLED_WIDTH,
  )
  const [header, ...body] = filled.map((row) =>
    Array.from({ length: Math.max(width, row.findLastIndex(Boolean) + 1) }, (_, i) => row[i] ?? ''),
  )
  return header ? tableOf([header], body) : ''
}
