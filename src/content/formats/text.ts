// .txt and .tsv
import { hasFence, hasFrontMatter, splitFrontMatter } from '../front-matter.ts'
import { declaredType, documentOf } from './document.ts'
import type { Document } from './format.ts'

/** A file that holds nothing but JSON is data. */
export const isPost = (text: string): boolean => hasFence(text) || (hasFrontMatter(text) && !text.trimEnd().endsWith('}'))

export async function read(text: string, file: string): Promise<Document> {
  const split = await splitFrontMatter(text, file)
  return documentOf(split, declaredType(split) ?? (/\.tsv$/i.test(file) ? 'text/tab-separated-values' : 'text/plain'))
}
