// Whether the pictures that an old post showed still show.
import { posix } from 'node:path'
import { decodePercents } from '../../base/links/urls.ts'
import type { BuiltSite } from './built-site.ts'
import type { Picture } from './page.ts'

export interface Gallery {
  readonly site: BuiltSite
  /** The page that has them. */
  readonly file: string
  readonly pictures: readonly Picture[]
}

interface Shown {
  readonly url: string
  readonly alt: string
  readonly name: string
  /** One of the two is set: the site's own file, or an address elsewhere, which is not fetched. */
  readonly file?: string
  readonly remote?: string
}

function shownIn({ site, file: from, pictures }: Gallery): Shown[] {
  return pictures.flatMap(({ url, alt }): Shown[] => {
    const full = site.urlOf(url, from)
    if (!full) return []
    const name = posix.parse(decodePercents(full.pathname)).name
    if (!site.isOwn(full)) return [{ url, alt, name, remote: decodePercents(full.href.replace(/^https?:/, '')) }]
    const file = site.fileAt(full)
    return file === undefined ? [] : [{ url, alt, name, file }]
  })
}

/** How many pictures the old post showed, and the address of each that ours does not. */
export function comparePictures(old: Gallery, ours: Gallery): [count: number, lost: string[]] {
  const wanted = [...new Map(shownIn(old).map((each) => [each.file ?? each.remote, each])).values()]
  const spare = new Set(shownIn(ours))
  const proofs: ((was: Shown, is: Shown) => unknown)[] = [
    (was, is) => was.file === is.file && was.remote === is.remote,
    (was, is) => was.file && is.file && old.site.hashOf(was.file) === ours.site.hashOf(is.file),
    // The old generator may have shown a smaller copy, under a longer name or a hash.
    (was, is) =>
      was.file && is.file && was.name.startsWith(is.name) && !/^[\p{L}\p{N}]/u.test(was.name.slice(is.name.length)),
    (was, is) => was.file && is.file && was.alt !== '' && was.alt === is.alt,
  ]
  const lost = proofs.reduce(
    (missing, proves) => missing.filter((was) => ![...spare].some((is) => proves(was, is) && spare.delete(is))),
    wanted,
  )
  return [wanted.length, lost.map(({ url }) => url.slice(0, 200))]
}
