// Where two texts first part. Spacing is no difference.

import { nameToEmoji } from 'gemoji'

export interface Parting {
  /** The last words that they share. */
  readonly after: string
  readonly old: string
  readonly new: string
}

const [BEFORE, AFTER] = [30, 60]

/** What a script sets in the browser. As in Pandoc, a price is not that. */
const TEX = /\$\$[^$]+\$\$|\\\[.{1,5000}?\\\]|\\\(.{1,5000}?\\\)|\$(?=\S)[^$]+(?<=\S)\$(?!\d)/g

function plain(text: string): string {
  return (
    text
      .normalize('NFC')
      // A plugin or a script may have drawn these.
      .replace(/:([\w+-]+):/g, (whole, name: string) => (Object.hasOwn(nameToEmoji, name) ? nameToEmoji[name] : whole))
      .replaceAll('\ufe0f', '')
      .replace(/\\[()[\]]/g, '$$$$')
      .replace(/ +/g, ' ')
      .trim()
  )
}

export function partingOf(oldText: string, newText: string): Parting | undefined {
  const [old, ours] = [plain(newText.includes('[math]') ? oldText.replace(TEX, '[math]') : oldText), plain(newText)]
  let [i, j] = [0, 0]
  for (; ; i++, j++) {
    if (old[i] === ' ') i++
    if (ours[j] === ' ') j++
    if (old[i] !== ours[j]) break
    if (i >= old.length) return undefined
  }
  // Both are shown from the start of the word.
  const back = /[\p{sc=Latin}\d]{0,20}$/u.exec(old.slice(Math.max(0, i - 20), i))?.[0] ?? ''
  if (ours.endsWith(back, j)) [i, j] = [i - back.length, j - back.length]
  const cut = (text: string, start: number, end: number): string =>
    text.slice(Math.max(0, start), end).toWellFormed().trim()
  return { after: cut(old, i - BEFORE, i), old: cut(old, i, i + AFTER), new: cut(ours, j, j + AFTER) }
}
