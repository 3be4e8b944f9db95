// .txt and .tsv
import type { Document } from '../format.ts'
import { hasFence, hasFrontMatter, splitFrontMatter } from '../front-matter.ts'
import { declaredType, documentOf } from './document.ts'

const TABLE = 'text/tab-separated-values'

/** A file that holds nothing but JSON is data. */
export const isPost = (text: string): boolean =>
  hasFence(text) || (hasFrontMatter(text) && !text.trimEnd().endsWith('}'))

export async function read(text: string, file: string): Promise<Document> {
  const split = await splitFrontMatter(text, file)
  const document = await documentOf(split, declaredType(split) ?? (/\.tsv$/i.test(file) ? TABLE : 'text/plain'))
  const isCsv = document.type === TABLE && !split.body.includes('\t') && /[,;]/.test(split.body.split('\n', 1)[0])
  return isCsv
    ? {
        ...document,
        warnings: [
          `${split.bodyLine}: it has no tabs, so the table has one column; save it with tabs between the cells`,
        ],
      }
    : document
}
