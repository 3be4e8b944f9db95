// Finds signs in the prose of converted HTML, whose attributes are all in double quotes.

const ATTRIBUTES = '(?: [^\\s=>]+(?:="[^"]*")?)'
const NOT_PROSE = [
  `<(pre|code|kbd|samp|script|style|textarea|math|svg)\\b[^]*?(?:</\\1>|$)`,
  '<!--[^]*?(?:-->|$)',
  // An address that is its own link's text, and a name that may be shown as it was typed.
  '<a href="[^"]*">(?:https?://|www\\.)[^<]*',
  '<a data-wiki="[^"]*" data-brackets="">[^<]*',
  `<[a-z][^\\s>]*${ATTRIBUTES}+>`,
].join('|')

/** Its second group is a sign in prose. */
export const inProse = (signs: string): RegExp => new RegExp(`${NOT_PROSE}|(${signs})`, 'g')
