// Which way a quote curls. kramdown and goldmark each have rules of their own, and English marks in every language.

export interface Quote {
  readonly sign: string
  /** One character, and up to five of the same block. */
  readonly before: string
  readonly after: string
  /** Whether it comes straight after markup or another sign. */
  readonly isFirst: boolean
  readonly startsSpan: boolean
}

export type Curl = (quote: Quote) => string

const opening = (sign: string): string => (sign === '"' ? '“' : '‘')
const closing = (sign: string): string => (sign === '"' ? '”' : '’')

export const kramdownQuotes: Curl = ({ sign, before, after, isFirst }) => {
  if (!isFirst && !/\s/.test(before)) return /[\\[{(-]/.test(before) ? opening(sign) : closing(sign)
  if (sign === "'" && /^\d\ds/.test(after)) return '’'
  if (!isFirst || /^[_*]{1,2}\S/.test(after) || (/["']/.test(before) && before !== sign && /^\w/.test(after))) {
    return opening(sign)
  }
  return /^(?:[!-%'-/:-@[-^`{-~](?!\.\.|\w)|\s|s\b|$)/.test(after) ? closing(sign) : opening(sign)
}

const PUNCTUATION = /^[\p{P}\p{S}]/u

/** It counts the quotes that are open through the whole post, and leaves one that would close nothing. */
export function goldmarkQuotes(): Curl {
  const open: Record<string, number> = { '"': 0, "'": 0 }
  return ({ sign, before, after: following }) => {
    const after = following.replace(/(?<=\n)[^]*/, '')
    const [isSpaceBefore, isSpaceAfter] = [/\s/.test(before), /^\s|^$/.test(after)]
    const [isMarkBefore, isMarkAfter] = [PUNCTUATION.test(before), PUNCTUATION.test(after)]
    const mayOpen = !isSpaceAfter && (!isMarkAfter || isSpaceBefore || isMarkBefore)
    const mayClose = !isSpaceBefore && (!isMarkBefore || isSpaceAfter || isMarkAfter)
    const opens = mayOpen && !mayClose
    if (sign === "'") {
      const isApostrophe =
        (opens && /^\d\ds(?![\p{L}\d])/u.test(after)) ||
        (/[\s\p{P}]/u.test(before) && /^[tenl]/.test(after)) ||
        (/[\p{L}\d]/u.test(before) && /^\p{L}/u.test(after)) ||
        (opens
          ? /^(?:[smtd]|ve|ll|re)(?![^\s!-/:-@[-`{-~])/.test(after)
          : (after.length > 1 || after > '\x7f') && !/^\d/.test(after))
      if (isApostrophe) return '’'
    }
    if (opens) return ++open[sign] ? opening(sign) : sign
    const closes = mayClose && (!mayOpen || /^\p{P}(?![^\s!-/:-@[-`{-~])/u.test(after))
    if (!closes || open[sign] === 0 || (sign === '"' && after[0] === '"' && /\d/.test(before))) return sign
    open[sign]--
    return closing(sign)
  }
}

/** The outer pair and the inner, by language. French keeps its marks a thin space from the words. */
const MARKS: readonly (readonly [languages: RegExp, marks: readonly string[]])[] = [
  [/^(?:de|fr|it)-(?:ch|li)\b/, [...'«»‹›']],
  [/^(?:de|cs|sk|sl|is|et|lt|bg|sr|hr)\b/, [...'„“‚‘']],
  [/^fr\b/, ['«\u202f', '\u202f»', '“', '”']],
  [/^(?:ru|uk|be)\b/, [...'«»„“']],
  [/^(?:es|it|ca|el|fa|ar|pt-pt)\b/, [...'«»“”']],
  [/^n[bno]\b/, [...'«»‘’']],
  [/^(?:pl|ro)\b/, [...'„”«»']],
  [/^hu\b/, [...'„”»«']],
  [/^(?:sv|fi|he)\b/, [...'””’’']],
  [/^da\b/, [...'»«›‹']],
  [/^(?:ja|zh-(?:hant|tw|hk))\b/, [...'「」『』']],
]

export function ownQuotes(language: () => string): Curl {
  const open: Record<string, boolean> = {}
  let marks: readonly string[] | undefined
  return ({ sign, before, after, startsSpan }) => {
    const isInWord = /[a-z\d\u00c0-\u1fff]/i.test(before)
    if (sign === "'" && (isInWord ? /^\p{L}/u.test(after) : /^(?:\d\ds?|tis|twas|em|til|n)\b/.test(after))) return '’'
    const mayOpen = /^\S/.test(after) && !isInWord
    const opens =
      mayOpen && (startsSpan || /[\s([{–—/-]/.test(before) || (!open[sign] && !/^[\s.,;:!?)]|^s\b/.test(after)))
    // Feet and inches.
    if (!opens && !open[sign] && /\d/.test(before)) return sign
    if (!opens && !open[sign] && sign === "'") return '’'
    open[sign] = opens
    marks ??= MARKS.find(([languages]) => languages.test(language().toLowerCase()))?.[1] ?? [...'“”‘’']
    return marks[(sign === '"' ? 0 : 2) + (opens ? 0 : 1)]
  }
}
