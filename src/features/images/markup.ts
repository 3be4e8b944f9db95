// Tells the browser each image's size and copies.
import { posix } from 'node:path'
import { claims, html, type Page } from 'redopress'
import { IMAGES, type ImageSize, scaledName } from './names.ts'

/** About the width of a column of text, in CSS pixels. */
const COLUMN = 720

/** What the author wrote wins. `sizeOf` gets a URL as it stands in the page. */
function attributesFor(tag: string, sizeOf: (url: string) => ImageSize | undefined): string {
  const names = tag.replace(/"[^"]*"|'[^']*'/g, '""')
  const has = (name: string): boolean => new RegExp(`\\s${name}\\s*=`, 'i').test(names)
  const url = html
    .links(tag)
    .find(({ attribute }) => attribute === 'src')
    ?.url.replace(/[?#].*/, '')
  const size = url ? sizeOf(url) : undefined
  let added = ''
  if (size && !has('width') && !has('height')) added += ` width="${size.width}" height="${size.height}"`
  if (url && size && size.widths.length > 0 && !has('srcset')) {
    const shown = Math.min(size.width, COLUMN)
    added += ` srcset="${html.escape(size.widths.map((width) => `${scaledName(url, width)} ${width}w`).join(', '))}"`
    if (!has('sizes')) added += ` sizes="(max-width: ${shown}px) 100vw, ${shown}px"`
  }
  return has('loading') ? added : `${added} loading="lazy"`
}

export async function withSizes(markup: string, { job, url, setting }: Page): Promise<string> {
  const claimed = await claims(job)
  const folder = url.replace(/[^/]*$/, '')
  const sizeOf = (link: string): ImageSize | undefined => {
    const siteUrl = url === '/404.html' ? setting('url') : undefined
    const claim = claimed.at<ImageSize>(siteUrl ? link.replace(siteUrl, '/') : posix.join(folder, link))
    return claim?.target.startsWith(`${IMAGES}/`) ? claim.data : undefined
  }
  return html.replaceTags(markup, 'img', (tag) =>
    tag.replace(/(?:(?<=["'\s])\/)?>$/, (end) => attributesFor(tag, sizeOf) + end),
  )
}
