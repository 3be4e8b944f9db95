// Metadata that is a flat run of keys and values: header lines, Org keywords and <meta> tags.
import { type Data, Fields, foldKey, refuseLongBlock, splitWords } from './fields.ts'
import type { Repeat } from './repeats.ts'

export interface Pair {
  readonly key: string
  readonly value: string
  readonly line: number
}

const atCommas = (text: string): string[] => text.split(',')

/** Keys that gather all their lines into one list, each with the way that one line splits. */
const LISTS = new Map([
  ...['tags', 'categories', 'aliases', 'redirectfrom'].map((key) => [key, splitWords] as const),
  ...['tag', 'category', 'authors'].map((key) => [key, atCommas] as const),
  ['author', (text: string): string[] => [text]],
])

const SINGLE = new Set(
  `title slug date created updated modified lastmod id draft published unlisted
  link permalink url path summary description contenttype`.split(/\s+/),
)

/** Other lines of one key become a list, unless the key can have only one value: then the last counts. */
export function pairFields(file: string, pairs: readonly Pair[]): Fields {
  const block = {
    file,
    text: pairs.map(({ key, value }) => `${key}: ${value}\n`).join(''),
    firstLine: pairs[0]?.line ?? 1,
    lines: new Map<string, number>(),
  }
  refuseLongBlock(block)
  const groups = new Map<string, Pair[]>()
  const repeats: Repeat[] = []
  for (const pair of pairs) {
    const name = foldKey(pair.key)
    const group = groups.get(name) ?? []
    if (SINGLE.has(name) && group.length > 0) {
      if (group[0].value === pair.value) continue
      repeats.push({ key: pair.key, value: group.pop()?.value, line: pair.line })
    }
    group.push(pair)
    groups.set(name, group)
  }
  const entries = [...groups].map(([name, group]): [string, unknown] => {
    const [values, split] = [group.map(({ value }) => value), LISTS.get(name)]
    block.lines.set(group[0].key, group[0].line)
    if (split) return [group[0].key, values.flatMap((value) => split(value.replace(/^\[(.*)\]$/, '$1,')))]
    return [group[0].key, values.length > 1 ? values : values[0]]
  })
  const typed = ([key, value]: [string, unknown]): [string, unknown] => [
    key,
    value === 'true' || (value !== 'false' && value),
  ]
  return new Fields(block, Object.fromEntries(entries) as Data, () => Object.fromEntries(entries.map(typed)), repeats)
}
