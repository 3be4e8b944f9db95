// Tells the browser each image's size and copies.
import { posix } from 'node:path'
import { claims, html, type Page } from 'redopress'
import { IMAGES, type ImageSize, scaledName } from './names.ts'
import { type Attributes, dimensionsFor, sizesFor } from './shown-size.ts'

const ATTRIBUTE = /([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/g

function attributesOf(tag: string): Attributes {
  const found = [...tag.slice('<img'.length).matchAll(ATTRIBUTE)]
  // Of two with one name, the first counts.
  return new Map(found.reverse().map(([, name, ...values]) => [name.toLowerCase(), values.join('')]))
}

/** What the author wrote wins. `sizeOf` gets a URL as it stands in the page. */
function attributesFor(tag: string, sizeOf: (url: string) => ImageSize | undefined): string {
  const written = attributesOf(tag)
  const url = html
    .links(tag)
    .find(({ attribute }) => attribute === 'src')
    ?.url.replace(/[?#].*/, '')
  const size = url ? sizeOf(url) : undefined
  let added = size ? dimensionsFor(written, size) : ''
  if (url && size && size.widths.length > 0 && !written.has('srcset')) {
    added += ` srcset="${html.escape(size.widths.map((width) => `${scaledName(url, width)} ${width}w`).join(', '))}"`
    if (!written.has('sizes')) added += ` sizes="${sizesFor(written, size)}"`
  }
  return written.has('loading') ? added : `${added} loading="lazy"`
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
