import type { Format } from '../format.ts'

interface Row {
  load(): Promise<Format>
  /** Once it is loaded. */
  format?: Format
  /** Whether a file must be read to tell if it is a post. */
  readonly isConditional?: boolean
}

const markdown: Row = { load: () => import('./markdown.ts') }
const html: Row = { load: () => import('./html.ts'), isConditional: true }
const text: Row = { load: () => import('./text.ts'), isConditional: true }

/** By extension, in lower case. */
export const FORMATS: ReadonlyMap<string, Row> = new Map([
  ['md', markdown],
  ['markdown', markdown],
  ['mime', { load: () => import('./mime.ts') }],
  ['org', { load: () => import('./org.ts') }],
  ['htm', html],
  ['html', html],
  ['xhtml', html],
  ['txt', text],
  ['tsv', text],
])

/** A format that a site adds with a `default.EXTENSION.converted.do`: front matter, then whatever its rule converts. */
function siteFormat(extension: string): Format {
  return {
    read: async (text, file) => ({
      ...(await (await import('../front-matter.ts')).splitFrontMatter(text, file)),
      type: `text/x-${extension}`,
    }),
  }
}

export const extensionOf = (path: string): string => /[^/]\.([^./]+)$/.exec(path)?.[1].toLowerCase() ?? ''

export async function formatOf(path: string, isUntyped = false): Promise<Format> {
  const extension = extensionOf(path)
  if (isUntyped || extension === '') return import('./untyped.ts')
  const row = FORMATS.get(extension)
  return row ? (row.format ??= await row.load()) : siteFormat(extension)
}
