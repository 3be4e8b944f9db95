// The pages that lead from a post's other addresses to the post.
import { fileAt, placeOf } from '../../base/links/urls.ts'
import type { Settings, Tree } from '../../model/tree.ts'
import type { Generated } from './lists.ts'
import { placesByTag, underFormerName } from './places.ts'
import type { PlacedPost } from './posts.ts'

function redirect(from: string, to: string, tree: Tree): Generated {
  const target = `${tree.site}/redirects/${fileAt(from)}.redirect`
  return { output: fileAt(from), target, value: [`redirect:${target}`, { from, to }] }
}

export const aliasFiles = ({ listing, card }: PlacedPost, tree: Tree): Generated[] =>
  (listing.aliases ?? []).map((alias) => redirect(placeOf(alias), card.place, tree))

/** Each leads to the page in the same tag, if the post still has it. */
export function formerPlaceFiles({ listing, pages }: PlacedPost, tree: Tree, setting: Settings): Generated[] {
  if (pages.length === 0) return []
  const pageIn = (slug: string): string => (pages.find(({ tag }) => tag?.slug === slug) ?? pages[0]).place
  return (listing.formerSources ?? [])
    .map((source) => underFormerName(listing, source, setting))
    .flatMap((former) => (former.slug ? placesByTag(former, setting) : []))
    .map(([slug, place]) => redirect(place, pageIn(slug), tree))
}
