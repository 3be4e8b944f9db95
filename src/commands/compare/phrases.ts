// Texts are recognised by the runs of three words that they share.

/** In scripts without spaces, each character counts as a word. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[^\P{L}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]+|\p{N}+/gu

export const PHRASE_LENGTH = 3

export interface Words {
  readonly hashes: readonly number[]
  /** Where each starts in the text. */
  readonly offsets: readonly number[]
}

export function wordsOf(text: string): Words {
  const [hashes, offsets]: number[][] = [[], []]
  for (const { 0: word, index } of text.matchAll(WORD)) {
    let hash = 0
    for (let at = 0; at < word.length; at++) hash = Math.imul(hash ^ word.charCodeAt(at), 0x01000193)
    hashes.push(hash)
    offsets.push(index)
  }
  return { hashes, offsets }
}

/** A number for the phrase that starts at each word. */
export function phrasesOf({ hashes }: Words, length = PHRASE_LENGTH): number[] {
  const phrases: number[] = []
  for (let start = 0; start + length <= hashes.length; start++) {
    let hash = 0
    for (let at = start; at < start + length; at++) {
      hash = Math.imul((hash << 5) ^ (hash >>> 27) ^ hashes[at], 0x9e3779b1)
    }
    phrases.push(hash >> 1)
  }
  return phrases
}

/** Its letters and digits, in lower case. */
export const lettersOf = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '')
