// CSV and TSV as spreadsheets save them: a list of rows, each a map by the first row's headings. Cells stay text.
import { CsvError, parse } from 'csv-parse/sync'
import { BuildError } from 'redopress'

/** Excel may name it on the first line. Otherwise it is the commonest in the headings, where a comma before a space is prose. */
function delimiterOf(text: string, file: string): string {
  if (/\.tsv$/i.test(file)) return '\t'
  const headings = /^.*[^\s,;].*/m.exec(text.slice(0, 65536).replace(/"[^"]*"/g, 'x'))?.[0] ?? ''
  const count = (sign: string): number => headings.replaceAll(', ', ' ').split(sign).length
  return /^sep=(.)$/im.exec(text.slice(0, 6))?.[1] ?? [',', ';', '\t'].reduce((a, b) => (count(b) > count(a) ? b : a))
}

interface Row {
  readonly cells: string[]
  readonly line: number
}

function rowsOf(text: string, file: string): Row[] {
  const rows: Row[] = []
  let lastLine = 0
  try {
    parse(text, {
      delimiter: delimiterOf(text, file),
      from_line: /^sep=.\n/i.test(text) ? 2 : 1,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      on_record(cells: string[], { lines }) {
        if (cells.some((cell) => cell.trim() !== '')) rows.push({ cells, line: lastLine + 1 })
        lastLine = lines
        return null
      },
    })
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    const message = 'a quote in this row is not closed; close it, and double each quote inside a cell'
    throw new BuildError({ file, line: lastLine + 1, message })
  }
  return rows
}

export function parseSpreadsheet(text: string, file: string): Record<string, string>[] {
  const [first, ...rows] = rowsOf(text.replace(/\r\n?/g, '\n'), file)
  const headings = first?.cells.map((cell) => cell.trim().normalize('NFC')) ?? []
  const seen = new Set<string>()
  for (const heading of headings.filter(Boolean)) {
    if (seen.has(heading)) {
      throw new BuildError({ file, line: first.line, message: `two columns are called "${heading}"; rename one` })
    }
    seen.add(heading)
  }
  return rows.map(({ cells, line }) => {
    if (cells.slice(headings.length).some((cell) => cell.trim() !== '')) {
      const remedy = headings.length === 1 ? `remove line ${first.line} if it is a title, or put` : 'put'
      const message = `this row has ${cells.length} cells for ${headings.length} headings; ${remedy} quotes around a cell that holds the separator`
      throw new BuildError({ file, line, message })
    }
    return Object.fromEntries(headings.flatMap((heading, i) => (heading ? [[heading, cells[i]?.trim() ?? '']] : [])))
  })
}
