import { textOf } from '../../text/html.ts'
import { splitFrontMatter } from '../front-matter.ts'
import type { Document } from './format.ts'

const LEADING_HEADING = /^ {0,3}(?:#[ \t]+\S.*|[^\s#>`<].*\n {0,3}=+[ \t]*)(?:\n+|$)/

export async function read(text: string, file: string): Promise<Document> {
  const document = { ...(await splitFrontMatter(text, file)), type: 'text/markdown' }
  const heading = LEADING_HEADING.exec(document.body)?.[0]
  if (heading === undefined) return document
  const title = textOf(await (await import('../../convert/markdown.ts')).markdownToHtml(heading))
  const typed = document.fields.raw('title')
  // A heading that says something other than the title belongs to the body.
  if (title === '' || (typed !== undefined && typed !== title)) return document
  return { ...document, title, body: document.body.slice(heading.length), bodyLine: document.bodyLine + heading.split('\n').length - 1 }
}
