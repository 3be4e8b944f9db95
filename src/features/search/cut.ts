// Cuts a part's words into pieces. For each word of a query, a reader fetches one piece of every part.
import type { Joined } from './join.ts'

/** Before gzip. Smaller pieces save the reader bytes, and cost an edit about a millisecond each. */
const MOST_BYTES = 24_000
/** An edit may rewrite every piece of a part, so in a large site they grow in size and not in number. */
const MOST_SHARES = 64
/** From this many bytes, one cut is as bad as another. */
const LONG_CUT = 8

export interface Piece {
  /** Its words are this or later. */
  readonly from: string
  readonly chunk: Uint8Array
}

export const isInsideCharacter = (word: string, at: number): boolean => (word.charCodeAt(at) & 0xc0) === 0x80

/** How much of a word it takes to come after the word before. */
function cutLength(before: string, word: string): number {
  let length = 1
  while (length <= before.length && before.charCodeAt(length - 1) === word.charCodeAt(length - 1)) length++
  while (length < word.length && isInsideCharacter(word, length)) length++
  return length
}

/** The shortest cut near the middle. So words that start alike stay together, and an edit seldom moves a cut. */
function middleOf(offsets: readonly number[], lengths: readonly number[], start: number, end: number): number {
  const [middle, reach] = [(offsets[start] + offsets[end]) >> 1, (offsets[end] - offsets[start]) >> 2]
  let best = start + 1
  let leastCost = Infinity
  for (let i = start + 1; i < end; i++) {
    const distance = Math.abs(offsets[i] - middle)
    const cost = distance + reach * (distance < reach ? Math.min(lengths[i], LONG_CUT) : LONG_CUT + 1)
    if (cost >= leastCost) continue
    best = i
    leastCost = cost
  }
  return best
}

export function cutUp(joined: Joined): Piece[] {
  const { words, offsets } = joined
  const limit = Math.max(MOST_BYTES, offsets[words.length] / MOST_SHARES)
  const lengths = words.map((word, i) => (i === 0 ? 0 : cutLength(words[i - 1], word)))
  const piecesOf = (start: number, end: number): Piece[] => {
    if (end - start < 2 || offsets[end] - offsets[start] <= limit) {
      return [{ from: words[start]?.slice(0, lengths[start]) ?? '', chunk: joined.chunk(start, end) }]
    }
    const middle = middleOf(offsets, lengths, start, end)
    return [...piecesOf(start, middle), ...piecesOf(middle, end)]
  }
  return piecesOf(0, words.length)
}
