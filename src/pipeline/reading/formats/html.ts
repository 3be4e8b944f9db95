// .htm, .html and .xhtml: a fragment, or the <body> of a document.
import { type Pair, pairFields } from '../../../base/fields/pairs.ts'
import { attributesOf } from '../../../base/links/scan.ts'
import { lineAt } from '../../../base/text/decode.ts'
import { escapeHtml, MARKUP, VOID } from '../../../base/text/html.ts'
import type { Document } from '../format.ts'
import { bodyFrom, hasFrontMatter, splitFrontMatter } from '../front-matter.ts'
import { hasHeader, splitHeaders } from '../headers.ts'
import { declaredType, documentOf } from './document.ts'
import { META_NAMES } from './meta-names.ts'

const HEADER_KEYS =
  /^(?:title|date|created|tags?|categories|authors?|slug|draft|published|summary|description|contenttype)$/
const HEAD_TAGS = /^\/?(?:html|head|title|meta|link|base|script|style|noscript)$/
const TOKEN = new RegExp(
  `<title\\b[^<>]*>([^]*?)(?:</title\\s*>|$)|<[!?](?!--)[^>]*>?|${MARKUP.source.replace('\\1', '\\2')}`,
  'gi',
)

interface Head {
  readonly isDocument: boolean
  readonly title?: string
  readonly metas: { readonly attributes: string; readonly line: number }[]
  /** Where the body starts, and what of a fragment's opening belongs to it all the same. */
  readonly end: number
  readonly kept: string
}

function headOf(html: string): Head {
  const head = {
    isDocument: false,
    title: undefined as string | undefined,
    metas: [] as Head['metas'],
    end: 0,
    kept: '',
  }
  let line = 1
  for (const { 0: whole, 1: title, 2: rawName, 4: tag = rawName, 5: attributes, index } of html.matchAll(TOKEN)) {
    const [name, gap] = [tag?.toLowerCase(), html.slice(head.end, index)]
    if (gap.trim() !== '' || (name && name !== 'body' && !HEAD_TAGS.test(name))) break
    line += lineAt(gap, gap.length) - 1
    head.isDocument ||= name === 'html' || name === 'head' || name === 'body' || /^<!doctype/i.test(whole)
    head.end = index + whole.length
    if (name === 'body') break
    if (name === 'meta') head.metas.push({ attributes, line })
    else if (title !== undefined) head.title ??= title
    else if (!whole.startsWith('<?')) head.kept += whole
    line += lineAt(whole, whole.length) - 1
  }
  return head
}

/** A whole document is copied, and so is a file with no tag at all, such as those that prove who owns a site. */
export const isPost = (text: string): boolean =>
  hasFrontMatter(text) || hasHeader(text, HEADER_KEYS) || (/<[a-z]/i.test(text) && !headOf(text).isDocument)

function pairsOf({ metas }: Head, decode: (html: string) => string): Pair[] {
  const pairs: Pair[] = []
  const isNamed = new Set<string>()
  const typed = metas.map(({ attributes, line }) => ({ attributes: attributesOf(attributes), line }))
  for (const { attributes } of typed) isNamed.add(attributes.get('name')?.toLowerCase() ?? '')
  for (const { attributes, line } of typed) {
    const [name, content] = [attributes.get('name') ?? attributes.get('property'), attributes.get('content')]
    const meaning = META_NAMES.get(name?.toLowerCase() ?? '')
    if (!name || content === undefined || (meaning && isNamed.has(meaning))) continue
    if (meaning && meaning !== 'tag') isNamed.add(meaning)
    pairs.push({ key: meaning ?? name, value: decode(content).trim(), line })
  }
  return pairs
}

/** An HTML parser would leave `<div/>` open, and take CDATA for a comment. */
const fromXhtml = (xml: string): string =>
  xml
    .replace(/<([a-z][\w:-]*)(\s[^<>]*)?\/>/gi, (whole, name: string, attributes = '') =>
      VOID.test(name) ? whole : `<${name}${attributes}></${name}>`,
    )
    .replace(/<(script|style)\b[^]*?(?:<\/\1>|$)|<!\[CDATA\[([^]*?)(?:\]\]>|$)/g, (whole, raw?: string, text = '') =>
      raw ? whole : escapeHtml(text),
    )

export const read = (text: string, file: string, isBlock = false): Promise<Document> =>
  readHtml(text, file, isBlock, /\.xhtml$/i.test(file))

export async function readHtml(text: string, file: string, isBlock: boolean, isXhtml: boolean): Promise<Document> {
  const split = await (hasHeader(text, HEADER_KEYS) ? splitHeaders : splitFrontMatter)(text, file)
  const type = declaredType(split) ?? 'text/html'
  if (type !== 'text/html') return documentOf(split, type)
  const html = isXhtml ? fromXhtml(split.body) : split.body
  const head = headOf(html)
  if (!head.isDocument && head.title === undefined && head.metas.length === 0) {
    return documentOf({ ...split, body: html }, type)
  }

  const { decodeHTML } = await import('entities/decode')
  const pairs = pairsOf(head, decodeHTML).map((pair) => ({ ...pair, line: pair.line + split.bodyLine - 1 }))
  const { body, bodyLine, fields } = bodyFrom(
    html,
    head.end,
    split.fields.isEmpty && !isBlock ? pairFields(file, pairs) : split.fields,
  )
  const inner = head.isDocument ? body.replace(/<\/(?:body|html)\s*>/gi, '').trimEnd() : head.kept + body
  const title =
    decodeHTML(head.title ?? '')
      .replace(/[ \t\n]+/g, ' ')
      .trim() || undefined
  const document = await documentOf({ fields, body: inner, bodyLine: split.bodyLine + bodyLine - 1 }, type, title)
  return head.isDocument ? document : { ...document, uncut: { body: html, bodyLine: split.bodyLine } }
}
