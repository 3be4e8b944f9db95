// A post whose name says nothing of its format.
import type { Document } from '../format.ts'
import { splitFrontMatter } from '../front-matter.ts'
import { declaredType, documentOf } from './document.ts'
import { readHtml } from './html.ts'

/** `<someone@example.org>` and `<https://…>` are text. */
const OPENS_WITH_MARKUP = /^\s*<(?:\?xml|!doctype\s|!--|[a-z][a-z\d]*(?:\s[^<>]*)?\/?>)/i

/** Rows of equal length. Tabs that only indent make no table. */
function isTable(body: string): boolean {
  const rows = body.split('\n').filter((line) => line.trim() !== '')
  const widths = new Set(rows.map((row) => row.split('\t').length))
  return widths.size === 1 && rows.some((row) => /\S\t/.test(row))
}

export async function read(text: string, file: string, isBlock = false): Promise<Document> {
  const split = await splitFrontMatter(text, file)
  if (OPENS_WITH_MARKUP.test(split.body)) return readHtml(text, file, isBlock, true)
  return documentOf(split, declaredType(split) ?? (isTable(split.body) ? 'text/tab-separated-values' : 'text/plain'))
}
