// Comparing every post with every other would be quadratic, and one new post could change them all. So a post is
// compared with what it links to or from, and with its nearest in time among the posts that share one or two terms.

export interface Candidate {
  readonly source: string
  readonly language: string
  readonly terms: readonly string[]
  readonly backlinks: readonly string[]
}

const MAX_RELATED = 5
/** On each side. */
const NEIGHBOURS = 5
/** Of a post's terms, only the first few are paired. */
const MAX_PAIRED = 6
const TERM_SCORE = 2
const LINK_SCORE = 3

function groupsOf({ language, terms }: Candidate): string[] {
  const paired = terms.slice(0, MAX_PAIRED).sort()
  const pairs = paired.flatMap((term, i) => paired.slice(i + 1).map((other) => `${term}\n${other}`))
  return [...terms, ...pairs].map((group) => `${language}\n${group}`)
}

/** For each post, the places in `posts` of those that it is compared with, and of those it is linked with. */
function candidatesOf(posts: readonly Candidate[]): [near: Set<number>[], linked: Set<number>[]] {
  const [near, linked] = [0, 1].map(() => posts.map(() => new Set<number>()))
  const places = new Map(posts.map(({ source }, i) => [source, i]))
  const groups = new Map<string, number[]>()
  const join = (sets: Set<number>[], a: number, b: number): void => {
    sets[a].add(b)
    sets[b].add(a)
  }
  posts.forEach((post, i) => {
    for (const group of groupsOf(post)) {
      const latest = groups.get(group) ?? []
      for (const other of latest) join(near, i, other)
      groups.set(group, [...latest.slice(1 - NEIGHBOURS), i])
    }
    for (const other of post.backlinks.map((source) => places.get(source))) {
      if (other === undefined || posts[other].language !== post.language) continue
      join(near, i, other)
      join(linked, i, other)
    }
  })
  return [near, linked]
}

/**
 * `posts` are newest first. Of two with one score the older wins, nearest first, so that a new post displaces few.
 * No score depends on how common a term is, as that would change with every post.
 */
export function relatedAmong(posts: readonly Candidate[]): Map<string, string[]> {
  const [near, linked] = candidatesOf(posts)
  return new Map(
    posts.map(({ source, terms }, i) => {
      const scored = [...near[i]].map((other) => ({
        other,
        score:
          TERM_SCORE * terms.filter((term) => posts[other].terms.includes(term)).length +
          (linked[i].has(other) ? LINK_SCORE : 0),
      }))
      const rankOf = (other: number): number => (other > i ? other - i : posts.length + i - other)
      scored.sort((a, b) => b.score - a.score || rankOf(a.other) - rankOf(b.other))
      return [source, scored.slice(0, MAX_RELATED).map(({ other }) => posts[other].source)]
    }),
  )
}
