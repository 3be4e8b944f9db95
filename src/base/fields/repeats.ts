// A key that is set twice. Parsers refuse it, so the later one is marked as another key, and they are joined afterwards.

/** From a private-use area, so that no key has it. */
export const REPEAT_MARK = '\ue000'

/** Each costs a parse. */
export const MAX_REPEATS = 20

/** A value that a later one has replaced. */
export interface Repeat {
  readonly key: string
  readonly value: unknown
  /** The line of the later one, where the reader knows it. */
  readonly line?: number
  readonly isNested?: boolean
}

/** The data with the last value of each marked key. The others go to `repeats`. */
export function withLastValues<T>(data: T, repeats: Repeat[] = [], isNested = false): T {
  if (typeof data !== 'object' || data === null) return data
  if (Array.isArray(data)) return data.map((item) => withLastValues(item, repeats, true)) as T
  const last = new Map<string, unknown>()
  for (const [marked, value] of Object.entries(data)) {
    const key = marked.replaceAll(REPEAT_MARK, '')
    if (last.has(key)) repeats.push({ key, value: last.get(key), isNested })
    last.delete(key)
    last.set(key, withLastValues(value, repeats, true))
  }
  return Object.fromEntries(last) as T
}
