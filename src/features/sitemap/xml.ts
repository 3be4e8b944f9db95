import { html, type Key, type PublishedPost } from 'redopress'

/** The protocol allows 50,000 URLs in a file. The first file has the lists too. */
export const POSTS_PER_FILE = 45_000

/** The data of a sitemap's claim: the files that it is the index of, or else which of them it is, from 0. */
export type Sitemap = { readonly files: readonly string[] } | { readonly index: number }

/** A `.sitemap-part` is by year, so that a file depends only on the years that it lists. Pages have the year 0. */
export const YEARS = 'years' as Key<number[]>
export const elementsOf = (year: number): Key<[source: string, element: string][]> => `year-${year}`
export const yearOf = (post?: Pick<PublishedPost, 'created'>): number =>
  post?.created ? new Date(post.created).getUTCFullYear() : 0

/** A page in one language. */
export type Alternate = Pick<PublishedPost, 'language' | 'permalink'>

/** In a `.sitemap-alternates`: by source, for the posts that have translations. */
export const ALTERNATES = 'alternates' as Key<Record<string, Alternate[]>>

export function element(
  name: 'url' | 'sitemap',
  address: string,
  modified?: string,
  alternates: readonly Alternate[] = [],
): string {
  const links = alternates.map(
    ({ language, permalink }) =>
      `<xhtml:link rel="alternate" hreflang="${language}" href="${html.escape(permalink)}"/>`,
  )
  return `<${name}><loc>${html.escape(address)}</loc>${modified ? `<lastmod>${modified}</lastmod>` : ''}${links.join('')}</${name}>\n`
}

export function sitemapXml(root: 'urlset' | 'sitemapindex', elements: readonly string[]): string {
  const body = elements.join('')
  const xhtml = body.includes('<xhtml:') ? ' xmlns:xhtml="http://www.w3.org/1999/xhtml"' : ''
  return `<?xml version="1.0" encoding="utf-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"${xhtml}>\n${body}</${root}>\n`
}
