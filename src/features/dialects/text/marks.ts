// What is put into Markdown to be found again in its HTML. Unicode keeps these characters for such use.

const SIGNS = `"'-.<>`
const FIRST = 0xfdd0

/** Shows as nothing, but keeps a line from being blank, or from starting with what follows. */
export const FILLER = '\ufdd8'
export const DEFINITION = '\ufdd9'
export const NO_HEAD = '\ufdda'
export const CONTENTS = '\ufddb'

/** Stand-ins for the signs that typography must leave. */
export const protect = (text: string): string =>
  text.replace(/["'.<>-]/g, (sign) => String.fromCharCode(FIRST + SIGNS.indexOf(sign)))

/** The same for a sign in Markdown, which must stay punctuation on both sides for the emphasis beside it. */
export const protectInMarkdown = (text: string): string => [...text].map((sign) => `,${protect(sign)}\ufddc,`).join('')

export const withoutPadding = (html: string): string => html.replace(/,([\ufdd0-\ufdd5])\ufddc,/g, '$1')

export const unmark = (html: string): string =>
  html.replace(/[\ufdd0-\ufddb]/g, (mark) => (SIGNS[mark.charCodeAt(0) - FIRST] ?? '').replace('<', '&lt;'))

/** A number in characters that no heading's id keeps. */
export const markOf = (number: number): string =>
  number.toString(15).replace(/./g, (digit) => String.fromCharCode(0xfde0 + parseInt(digit, 15)))

export const MARK = '[\\ufde0-\\ufdee]+'

export const numberOf = (mark: string): number =>
  [...mark].reduce((sum, each) => sum * 15 + each.charCodeAt(0) - 0xfde0, 0)
