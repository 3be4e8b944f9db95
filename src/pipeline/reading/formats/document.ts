// What all formats do once metadata and body are apart: find the body's type, and a title in it.
import { lineAt } from '../../../base/text/decode.ts'
import { textOf } from '../../../base/text/html.ts'
import { BuildError } from '../../../redo/system/errors.ts'
import type { Document } from '../format.ts'
import type { Split } from '../front-matter.ts'

interface Heading {
  readonly pattern: RegExp
  toHtml(heading: string): Promise<string>
}

/** A level-1 heading at the start of a body, by media type. */
const HEADINGS = new Map<string, Heading>(
  Object.entries({
    'text/markdown': {
      // The lookahead keeps it from trying each shorter start of an ordinary first line.
      pattern: /^ {0,3}(?:#[ \t]{1,9}\S.{0,999}|(?=([^\s#>`<].{0,999}))\1\n {0,3}=+[ \t]*)(?:\n+|$)/,
      toHtml: async (text) => (await import('../../convert/markdown.ts')).markdownToHtml(text),
    },
    'text/html': {
      pattern: /^\s*<h1(?:\s[^<>]*)?>(?:(?!<\/h1)[^]){1,2000}<\/h1>\s*/i,
      toHtml: async (text) => (await import('../../convert/fragment.ts')).tidyHtml(text),
    },
    'text/creole': {
      pattern: /^ *=(?!=).{1,999}(?:\n+|$)/,
      toHtml: async (text) => (await import('../../convert/creole.ts')).creoleToHtml(text),
    },
    'text/org': {
      pattern: /^\* .{1,999}(?:\n+|$)/,
      toHtml: async (text) => (await import('../../convert/org/blocks.ts')).orgToHtml(text),
    },
  } satisfies Record<string, Heading>),
)

const MEDIA_TYPE = /^[a-z\d][\w.+-]{0,60}\/[a-z\d][\w.+-]{0,90}$/
const SYNONYMS = new Map([
  ['text/x-markdown', 'text/markdown'],
  ['text/x-org', 'text/org'],
  ['application/xhtml+xml', 'text/html'],
])

/** The type that `Content-Type` gives, less its parameters. */
export function declaredType({ fields }: Split): string | undefined {
  const encodingKey = fields.keyOf('content-transfer-encoding')
  if (encodingKey && !/^(?:[78]bit|binary)$/i.test(fields.text(encodingKey) ?? '')) {
    fields.reject(encodingKey, 'an encoded body is not read; decode it, and remove this line')
  }
  const key = fields.keyOf('content-type')
  const type = key && fields.text(key)?.split(';')[0].trim().toLowerCase()
  if (!key || !type) return undefined
  if (!MEDIA_TYPE.test(type)) {
    throw new BuildError(fields.at(key, `"${type.slice(0, 100)}" is not a media type; write it like text/markdown`))
  }
  return SYNONYMS.get(type) ?? type
}

/** `title` is one that the format has found, which yields to the metadata's. */
export async function documentOf(split: Split, type: string, title?: string): Promise<Document> {
  const document = { fields: split.fields, body: split.body, bodyLine: split.bodyLine, type, title }
  const { pattern, toHtml } = HEADINGS.get(type) ?? {}
  const heading = pattern?.exec(split.body)?.[0]
  if (!heading || !toHtml) return document
  // The convert stage reports a heading that cannot be converted, with its line.
  const text = textOf(await toHtml(heading).catch(() => ''))
  const typed = split.fields.raw('title') ?? title
  // A heading that says something other than the title belongs to the body.
  if (text === '' || (typed !== undefined && typed !== text)) return document
  const bodyLine = split.bodyLine + lineAt(heading, heading.length) - 1
  return { ...document, title: text, body: split.body.slice(heading.length), bodyLine, uncut: split }
}
