// Small questions about a tree of HTML.
import type Slugger from 'github-slugger'
import type { Element, Nodes } from 'hast'

/** Elements whose text is not prose. */
export const VERBATIM: ReadonlySet<string> = new Set([
  'a',
  'code',
  'pre',
  'script',
  'style',
  'textarea',
  'math',
  'kbd',
  'samp',
])

export const textIn = (node: Nodes): string =>
  node.type === 'text' ? node.value : 'children' in node ? node.children.map(textIn).join('') : ''

export const headingId = (slugger: Slugger, text: string): string =>
  slugger.slug(text.trim()) || slugger.slug('section')

export const classesOf = ({ properties: { className } }: Element): string[] =>
  Array.isArray(className) ? className.map(String) : []
