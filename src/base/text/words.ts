export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`

/** By UTF-16 unit, so that no order depends on the machine's locale. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0)

/** What two spellings of one name have in common. */
export const foldCase = (text: string): string => text.normalize('NFC').toLowerCase()

export const quoteForShell = (text: string): string =>
  /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`
