// Sorts what is neither a post nor a feed: the author's files and pages must be kept, and the old theme's need not.
import { type BuiltSite, isHtml } from './built-site.ts'
import type { Body } from './bodies.ts'

const THEME_TYPES =
  /\.(?:s?css|sass|less|[cm]?js|map|woff2?|[ot]tf|eot|webmanifest|xsl)$|(?:^|\/)(?:web)?fonts?\/.*\.svg$/i
/** What each generator makes in its own way, and no one links to. */
const MACHINERY = /(?:^|\/)(?:sitemap[\w-]*\.(?:xml|txt)(?:\.gz)?|404(?:\.html|\/index\.html)|redirects\.json|\.[^/]*)$/
/** Which posts such a page shows changes with each new one. */
const LATER_PAGE = /(?:^|\/)(?:page\/?\d+(?:\/index)?|index\d+)\.html$/

/** Says of an old file whether it may go. `bodies` are those of the old posts, by file. */
export function dispensable(old: BuiltSite, bodies: ReadonlyMap<string, Body>): (file: string) => boolean {
  const [inPosts, uses] = [new Set<string | undefined>(), new Map<string | undefined, number>()]
  for (const [file, body] of bodies) {
    const loaded = new Set<string | undefined>()
    for (const { url, box, isLoaded } of old.page(file).links) {
      if (body.holds(box)) inPosts.add(old.linked(url, file))
      else if (isLoaded) loaded.add(old.linked(url, file))
    }
    for (const each of loaded) uses.set(each, (uses.get(each) ?? 0) + 1)
  }
  const isInLayout = (file: string): boolean => !isHtml(file) && (uses.get(file) ?? 0) > Math.max(1, bodies.size / 2)
  return (file) =>
    !inPosts.has(file) &&
    (THEME_TYPES.test(file) ||
      MACHINERY.test(file) ||
      LATER_PAGE.test(file) ||
      (/[a-z]\d+\.html$/.test(file) && old.has(file.replace(/\d+(?=\.html$)/, ''))) ||
      isInLayout(file))
}
