import { HAN_AND_KANA } from './scripts.ts'

/** Scripts that put no space between words: also Thai, Lao, Tibetan, Burmese and Khmer. */
const UNSPACED = `[${HAN_AND_KANA}\\u0e00-\\u0fff\\u1000-\\u109f\\u1780-\\u17ff]`
const ANY_UNSPACED = new RegExp(UNSPACED)
/** In pieces, since a segmenter takes quadratic time over a long text. */
const UNSPACED_RUN = new RegExp(`(?:${UNSPACED}[\\udc00-\\udfff]?){1,500}`, 'g')
const SPACED_WORD = /[\p{L}\p{N}]\S*/gu

let segmenter: Intl.Segmenter | undefined

export function countWords(text: string): number {
  let count = 0
  const countRun = (run: string): string => {
    // The dictionary goes by the script. Naming a locale keeps the machine's out of it.
    segmenter ??= new Intl.Segmenter('en', { granularity: 'word' })
    for (const { segment } of segmenter.segment(run)) if (/[\p{L}\p{N}]/u.test(segment)) count++
    return ' '
  }
  const spaced = ANY_UNSPACED.test(text) ? text.replace(UNSPACED_RUN, countRun) : text
  while (SPACED_WORD.test(spaced)) count++
  return count
}
