import type { Document } from '../format.ts'
import { splitHeaders } from '../headers.ts'
import { declaredType, documentOf } from './document.ts'

export async function read(text: string, file: string): Promise<Document> {
  const split = await splitHeaders(text, file)
  return documentOf(split, declaredType(split) ?? 'text/plain')
}
