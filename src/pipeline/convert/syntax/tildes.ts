// GFM strikes through whatever lies between two single tildes, as in `3~5 days or 7~9`. Here they must be round words.
import type { Code, Construct, Extension, State } from 'micromark-util-types'
import { WIDE_PUNCTUATION } from '../../../base/text/scripts.ts'

const TILDE = 126
const BEFORE_WORD = new RegExp(`[\\s([{*_"'>|:“‘«–—${WIDE_PUNCTUATION}]`)
const AFTER_WORD = new RegExp(`[\\s)\\]}*_"'<|.,:;!?”’»–—…\\[\\\\${WIDE_PUNCTUATION}]`)

/** `~/notes`, `=~`, `(~$5)`, and a range between two things in quotes or brackets. */
const AMID_PUNCTUATION = /.~\/|=~|[([（]~[$€£¥+.-]|["'*_」』）】》]~["'*_[「『（【《]/s

/** Whether a single tilde between these two characters is only a tilde. */
const isText = (before: string, after: string): boolean =>
  (!BEFORE_WORD.test(before) && !AFTER_WORD.test(after)) || AMID_PUNCTUATION.test(`${before}~${after}`)

/** After a space a tilde closes nothing, and after a backtick `~/` is taken to be code. */
const MAY_CLOSE = /(?<=[^\s~])~(?!~)(?!(?<=`~)\/)/

/** Whether GFM might pair a tilde that is only a tilde. */
export function hasTildeAsText(markdown: string): boolean {
  for (let at = markdown.indexOf('~'); at >= 0; at = markdown.indexOf('~', at + 1)) {
    const [before = ' ', after = ' '] = [markdown[at - 1], markdown[at + 1]]
    if (before !== '~' && after !== '~' && isText(before, after)) return MAY_CLOSE.test(markdown)
  }
  return false
}

/** micromark's codes for line ends and tabs are negative. */
const characterOf = (code: Code): string => (code === null || code < 0 ? ' ' : String.fromCharCode(code))

const tildeAsText: Construct = {
  name: 'tildeAsText',
  tokenize(effects, ok, nok): State {
    const before = this.previous
    const after: State = (code) =>
      (before !== TILDE && code !== TILDE && isText(characterOf(before), characterOf(code)) ? ok : nok)(code)
    return (code) => {
      effects.enter('data')
      effects.consume(code)
      effects.exit('data')
      return after
    }
  },
}

export const TILDES_AS_TEXT: Extension = { text: { [TILDE]: tildeAsText } }
