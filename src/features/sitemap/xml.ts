import { html, type Key } from 'redopress'

/** The protocol allows 50,000 URLs in a file. The first file has the lists too. */
export const POSTS_PER_FILE = 45_000

/** The data of a sitemap's claim: the files that it is the index of, or else which of them it is, from 0. */
export type Sitemap = { readonly files: readonly string[] } | { readonly index: number }

/** In a `.sitemap-part`: each post's element, by its source. */
export const ELEMENTS = 'elements' as Key<Record<string, string>>

export const element = (name: 'url' | 'sitemap', address: string, modified?: string): string =>
  `<${name}><loc>${html.escape(address)}</loc>${modified ? `<lastmod>${modified}</lastmod>` : ''}</${name}>\n`

export const sitemapXml = (root: 'urlset' | 'sitemapindex', elements: readonly string[]): string =>
  `<?xml version="1.0" encoding="utf-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${elements.join('')}</${root}>\n`
