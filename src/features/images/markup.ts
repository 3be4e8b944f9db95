// Tells the browser each image's size and copies.
import { linksIn } from '../../base/links/scan.ts'
import { escapeHtml, MARKUP } from '../../base/text/html.ts'
import { type ImageSize, scaledName } from './names.ts'

/** About the width of a column of text, in CSS pixels. */
const COLUMN = 720

/** What the author wrote wins. `sizeOf` gets a URL as it stands in the page. */
function attributesFor(tag: string, sizeOf: (url: string) => ImageSize | undefined): string {
  const names = tag.replace(/"[^"]*"|'[^']*'/g, '""')
  const has = (name: string): boolean => new RegExp(`\\s${name}\\s*=`, 'i').test(names)
  const url = linksIn(tag)
    .find(({ attribute }) => attribute === 'src')
    ?.url.replace(/[?#].*/, '')
  const size = url ? sizeOf(url) : undefined
  let added = ''
  if (size && !has('width') && !has('height')) added += ` width="${size.width}" height="${size.height}"`
  if (url && size && size.widths.length > 0 && !has('srcset')) {
    const shown = Math.min(size.width, COLUMN)
    added += ` srcset="${escapeHtml(size.widths.map((width) => `${scaledName(url, width)} ${width}w`).join(', '))}"`
    if (!has('sizes')) added += ` sizes="(max-width: ${shown}px) 100vw, ${shown}px"`
  }
  return has('loading') ? added : `${added} loading="lazy"`
}

export function describeImages(html: string, sizeOf: (url: string) => ImageSize | undefined): string {
  return html.replace(MARKUP, (whole, _raw, _rawAttributes, name?: string) =>
    name?.toLowerCase() === 'img'
      ? whole.replace(/(?:(?<=["'\s])\/)?>$/, (end) => attributesFor(whole, sizeOf) + end)
      : whole,
  )
}
