import type { Key } from 'redopress'

export const FILE = 'imported.yaml'
export const TABLE = 'build/.site/imported'

/** Front matter, by a post's path in the content folder. */
export const pinsOf = (source: string): Key<Record<string, unknown>> => `post:${source.normalize('NFC')}`
export const HAS_PINS = 'hasPins' as Key<boolean>
