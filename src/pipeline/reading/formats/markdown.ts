import type { Document } from '../format.ts'
import { splitFrontMatter } from '../front-matter.ts'
import { hasHeader, splitHeaders } from '../headers.ts'
import { documentOf } from './document.ts'

/**
 * Pelican and MultiMarkdown put no fence round their metadata. Taken for text, a draft of theirs would be published.
 */
const isUnfenced = (text: string): boolean => !text.startsWith('---') && hasHeader(text, /^(?:title|draft)$/)

export async function read(text: string, file: string): Promise<Document> {
  const titled = text.startsWith('%') ? (await import('./title-block.ts')).splitTitleBlock(text, file) : undefined
  return documentOf(titled ?? (await (isUnfenced(text) ? splitHeaders : splitFrontMatter)(text, file)), 'text/markdown')
}
