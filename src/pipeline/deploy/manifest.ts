// The list, kept at the destination, of the files that we put there. It lets even a new clone delete only those.
import { hash } from 'node:crypto'
import { TransferError } from './destination.ts'

export const MANIFEST = '.redopress-manifest'
const HEADER = 'redopress manifest 1\n'

/** The list may be served, so it holds hashes: a path could give away an unlisted post. */
export const markOf = (path: string): string => hash('sha256', path.normalize('NFC'), 'hex').slice(0, 24)

export const formatManifest = (marks: Iterable<string>): string =>
  HEADER +
  [...new Set(marks)]
    .sort()
    .map((mark) => `${mark}\n`)
    .join('')

/** A damaged list names nothing. */
export function parseManifest(text: string): Set<string> {
  if (text.startsWith(HEADER)) return new Set(text.slice(HEADER.length).split('\n').filter(Boolean))
  if (/^redopress manifest \d+\n/.test(text)) {
    throw new TransferError(`a newer redopress wrote its ${MANIFEST}, so this one needs an upgrade`)
  }
  return new Set()
}
