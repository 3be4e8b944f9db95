// Where pagefind's script looks for each file.
// Its own names hold a hash, so an edit would change the site's claims. Ours stay, and a query gets past caches.
import { createHash } from 'node:crypto'

export const ENTRY_PATH = 'pagefind/pagefind-entry.json'

export const metaPath = (name: string): string => `pagefind/pagefind.${name}.pf_meta`
export const piecePath = (name: string): string => `pagefind/index/${name}.pf_index`
export const fragmentPath = (name: string): string => `pagefind/fragment/${name}.pf_fragment`

export function stampOf(contents: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha1')
  for (const content of contents) hash.update(content)
  return hash.digest('hex').slice(0, 12)
}

/** The name of a piece or a fragment. */
export const nameIn = (language: string, part: number, own: string | number): string => `${language}_p${part}_${own}`

export function partOfPath(path: string): number | undefined {
  const part = /_p(\d+)_[\da-f]+\.pf_(?:index|fragment)$/.exec(path)?.[1]
  return part === undefined ? undefined : Number(part)
}

/** What to call a file in the index. The script adds the extension again, which then is part of the query. */
export const stamped = (name: string, extension: 'meta' | 'index' | 'fragment', stamp: string): string =>
  `${name}.pf_${extension}?v=${stamp}`
