// The small files that are for programs more than for people.
import { absoluteUrl, relativeUrl } from '../../base/links/urls.ts'
import { escapeHtml } from '../../base/text/html.ts'
import { settingsOf, treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { SitemapPlan } from '../plan/model.ts'
import { plannedFor } from '../plan/planned.ts'

const xml = (root: string, lines: readonly string[]): string =>
  `<?xml version="1.0" encoding="utf-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${lines.join('')}</${root}>\n`

export async function sitemap(job: Job): Promise<string> {
  const [{ pages = [], sitemaps }] = await plannedFor<SitemapPlan>(job, 'sitemap')
  const siteUrl = (await settingsOf(job))('url')
  const location = (place: string): string => `<loc>${escapeHtml(absoluteUrl(siteUrl, place))}</loc>`
  if (sitemaps) {
    return xml(
      'sitemapindex',
      sitemaps.map((place) => `<sitemap>${location(place)}</sitemap>\n`),
    )
  }

  const catalog = await job.values(`${treeOf(job.target).site}/catalog`)
  const dates = catalog.get<(string | null)[]>('modified') ?? []
  const modified = new Map<string | undefined, string | null>(
    catalog.get<string[]>('sources')?.map((source, i) => [source, dates[i]]),
  )
  return xml(
    'urlset',
    pages.map(
      ([place, source]) =>
        `<url>${location(place)}${modified.get(source) ? `<lastmod>${modified.get(source)}</lastmod>` : ''}</url>\n`,
    ),
  )
}

export async function robots(job: Job): Promise<string> {
  return `User-agent: *\nDisallow:\n\nSitemap: ${absoluteUrl((await settingsOf(job))('url'), 'sitemap.xml')}\n`
}

export async function redirect(job: Job): Promise<string> {
  const [{ from, to }] = await plannedFor<{ from: string; to: string }>(job, 'redirect')
  const setting = await settingsOf(job)
  const [link, canonical] = [relativeUrl(from, to), absoluteUrl(setting('url'), to)].map(escapeHtml)
  return `<!DOCTYPE html>
<html lang="${setting('language')}">
<head>
<meta charset="utf-8">
<title>${canonical}</title>
<link rel="canonical" href="${canonical}">
<meta http-equiv="refresh" content="0; url=${link}">
</head>
<body><main><h1><a href="${link}">${canonical}</a></h1></main></body>
</html>
`
}
