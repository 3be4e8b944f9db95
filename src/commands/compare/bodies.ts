// Tells the text of each old post from the theme around it.
// Our own text only points to the element. Whatever else lies in that element counts, unless most posts have the like there.
import { type Box, boxesIn, outwardFrom, type Page } from './page.ts'
import { lettersOf, PHRASE_LENGTH, phrasesOf, wordsOf } from './phrases.ts'

export interface Pair {
  readonly old: Page
  readonly ours: Page
  readonly title: string
}

export interface Body {
  readonly text: string
  holds(box: Box): boolean
}

interface Located extends Pair {
  /** How many words of a stretch of the old text there are, and how many of those are in ours. */
  count(start: number, end: number): [all: number, shared: number]
  readonly best?: Box
}

/** What a theme puts a post in. */
const CONTAINER = /^(?:|body|main|article|section|div|td|span|font|center|\w+-[\w-]+)$/
const THEMES_OWN = /^(?:head|header|footer|time|form)$/
const PART_OF_TEXT = /^(?:p|ul|ol|dl|pre|blockquote|figure|h[1-6])$/

function firstFrom(offsets: readonly number[], offset: number): number {
  let [low, high] = [0, offsets.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (offsets[middle] < offset) low = middle + 1
    else high = middle
  }
  return low
}

function locate(pair: Pair): Located {
  const [old, ours] = [wordsOf(pair.old.text), wordsOf(pair.ours.text)]
  const length = Math.max(1, Math.min(PHRASE_LENGTH, ours.hashes.length))
  const [known, isShared] = [new Set(phrasesOf(ours, length)), new Uint8Array(old.hashes.length)]
  for (const [at, phrase] of phrasesOf(old, length).entries()) if (known.has(phrase)) isShared.fill(1, at, at + length)
  const before = [0]
  for (const each of isShared) before.push(before[before.length - 1] + each)
  const count: Located['count'] = (start, end) => {
    const [first, last] = [firstFrom(old.offsets, start), firstFrom(old.offsets, end)]
    return [last - first, before[last] - before[first]]
  }
  let [best, bestScore]: [Box | undefined, number] = [undefined, 0]
  for (const box of boxesIn(pair.old.root)) {
    const [all, shared] = count(box.start, box.end)
    const score = Math.min(shared, ours.hashes.length) / (all + ours.hashes.length)
    if (score > 0 && score >= bestScore) [best, bestScore] = [box, score]
  }
  // The text may be one paragraph or one list, which is not the element that holds the post.
  const around = [...outwardFrom(best)]
  const outside = around.slice(around.findLastIndex(({ tag }) => PART_OF_TEXT.test(tag)) + 1)
  return { ...pair, count, best: outside.find(({ tag }) => CONTAINER.test(tag)) }
}

/** The same for one element of a layout on every page. */
const placeOf = (box: Box): string => [box.shape, ...[...outwardFrom(box.parent)].map(({ tag }) => tag)].join(' ')

function tally(keys: Iterable<string>): (key: string) => number {
  const counts = new Map<string, number>()
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1)
  return (key) => counts.get(key) ?? 0
}

/** The element that most posts are in, among those that hold this one's text. */
function containerOf({ old, best, count }: Located, votes: (place: string) => number): Box {
  const half = best ? count(best.start, best.end)[1] / 2 : -1
  const holders = [...boxesIn(old.root)].filter((box) => CONTAINER.test(box.tag) && count(box.start, box.end)[1] > half)
  // Few pages of a layout of their own are not outvoted by the posts' wrapper around them.
  const support = (box: Box): number => votes(placeOf(box)) + (box === best ? 0.5 : 0)
  return holders.reduce((one, other) => (support(other) > support(one) ? other : one), best ?? old.root)
}

interface Piece {
  readonly start: number
  readonly end: number
  readonly box?: Box
}

/** Its elements that show something, and the loose text between them. */
function piecesOf({ text, pictures }: Page, container: Box): Piece[] {
  const withPictures = new Set(pictures.flatMap(({ box }) => [...outwardFrom(box)]))
  const pieces: Piece[] = []
  let start = container.start
  for (const box of container.children) {
    pieces.push({ start, end: box.start }, { start: box.start, end: box.end, box })
    start = box.end
  }
  pieces.push({ start, end: container.end })
  return pieces.filter(
    ({ start: from, end, box }) => text.slice(from, end).trim() !== '' || (box && withPictures.has(box)),
  )
}

/** The pieces from one end inwards, as far as they are not what our text has at that end. Each has a key for counting. */
function strangersAt(
  side: 'start' | 'end',
  post: Located,
  container: Box,
  pieces: readonly Piece[],
): [Piece, string][] {
  const ours = lettersOf(post.ours.text)
  const strangers: [Piece, string][] = []
  const seen: string[] = []
  for (const piece of side === 'start' ? pieces : pieces.toReversed()) {
    const letters = lettersOf(post.old.text.slice(piece.start, piece.end))
    const isAtEdge = letters !== '' && (side === 'start' ? ours.startsWith(letters) : ours.endsWith(letters))
    const [all, shared] = post.count(piece.start, piece.end)
    const isTheme = THEMES_OWN.test(piece.box?.tag ?? '') || letters === lettersOf(post.title)
    if (isAtEdge || (!isTheme && 2 * shared > all)) break
    const shape = piece.box?.shape ?? ''
    seen.push(shape)
    strangers.push([piece, `${placeOf(container)} ${side} ${shape} ${seen.filter((each) => each === shape).length}`])
  }
  return strangers
}

export function bodiesOf(pairs: readonly Pair[]): Body[] {
  const located = pairs.map(locate)
  const votes = tally(located.flatMap(({ best }) => (best ? [placeOf(best)] : [])))
  const posts = located.map((post) => {
    const container = containerOf(post, votes)
    const pieces = piecesOf(post.old, container)
    const edges = (['start', 'end'] as const).map((side) => strangersAt(side, post, container, pieces))
    return { post, container, pieces, edges }
  })
  const peers = tally(posts.map(({ container }) => placeOf(container)))
  const sightings = tally(posts.flatMap(({ edges }) => edges.flat().map(([, key]) => key)))
  return posts.map(({ post: { old, title }, container, pieces, edges }) => {
    const isTheme = ([{ box, start, end }, key]: [Piece, string]): boolean =>
      THEMES_OWN.test(box?.tag ?? '') ||
      (start < end && lettersOf(old.text.slice(start, end)) === lettersOf(title)) ||
      sightings(key) > Math.max(1, peers(placeOf(container)) / 2)
    const theme = new Set(edges.flat().flatMap((edge) => (isTheme(edge) ? [edge[0]] : [])))
    const kept = pieces.filter((piece) => !theme.has(piece))
    const boxes = new Set(kept.map(({ box }) => box))
    const gapAfter = (index: number): string => (kept[index].end === kept[index + 1]?.start ? '' : ' ')
    return {
      text: kept.map(({ start, end }, index) => old.text.slice(start, end) + gapAfter(index)).join(''),
      holds: (box) => [...outwardFrom(box)].some((each) => boxes.has(each)),
    }
  })
}
