// A place is a path in the site with no leading slash and no encoding: '', 'tags.html' or 'posts/hello/'.

const FILE_TYPE = /\.(?:html?|xhtml|shtml|xml|php|aspx?|txt|json|atom|rss)$/i

/** A path that does not end in a file type is a folder. `Rust-1.80.0` is one. */
export function placeOf(path: string): string {
  const isUntidy = /\/\/|index\.html$/.test(path)
  const place = !isUntidy
    ? path.slice(path.startsWith('/') ? 1 : 0)
    : path
        .replace(/\/{2,}/g, '/')
        .replace(/^\//, '')
        .replace(/(^|\/)index\.html$/, '$1')
  return place === '' || place.endsWith('/') || FILE_TYPE.test(place) ? place : `${place}/`
}

/** Where a place lies in the output folder. */
export const fileAt = (place: string): string => (place === '' || place.endsWith('/') ? `${place}index.html` : place)

export const encodePlace = (place: string): string =>
  /^[\w./-]*$/.test(place) ? place : place.toWellFormed().split('/').map(encodeURIComponent).join('/')

export function decodePercents(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text
  } catch {
    return text
  }
}

/** A URL is a place with a leading slash, and percent-encoded. Rules and features deal in those. */
export const urlOfPlace = (place: string): string => `/${encodePlace(place)}`

export const placeOfUrl = (url: string): string => decodePercents(url).replace(/^\//, '')

export const fileOfUrl = (url: string): string => fileAt(placeOfUrl(url))

/** The link from one page to another. It names `index.html`, since `file://` shows a folder as a list. */
export function relativeUrl(from: string, to: string): string {
  const target = fileAt(to)
  let shared = 0
  for (let end; (end = from.indexOf('/', shared) + 1) > 0 && target.startsWith(from.slice(shared, end), shared);) {
    shared = end
  }
  return rootFrom(from.slice(shared)) + encodePlace(target.slice(shared))
}

export function rootFrom(place: string): string {
  let up = ''
  for (let at = place.indexOf('/'); at >= 0; at = place.indexOf('/', at + 1)) up += '../'
  return up
}

export const absoluteUrl = (siteUrl: string, place: string): string => siteUrl + encodePlace(place)

/** The id that a heading with this text gets. */
export const anchorOf = (heading: string): string =>
  heading
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{Nd}\p{Nl}\p{Pc} -]/gu, '')
    .replaceAll(' ', '-')
