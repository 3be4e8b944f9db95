// Most front matter is a few lines of `key: text` and `key: [a, b]`, which need no parser.
// This takes only blocks for which that is sure. test/reading/short-cuts.test.js compares it with js-yaml.
import type { Data } from './fields.ts'

/** Far below the limits, so that a block needs no check against them. */
const MAX_LENGTH = 4000

const LINE = /([A-Za-z][\w-]*): +(?:"([^"\\\n]*)"|\[([^\n[\]{}:#"']*)\]|([A-Za-z\d/\xa1-\ud7ff][^\n#]*))\n/y
/** What YAML refuses or does not keep as it is: control characters, tabs, and rare spaces and marks. */
const UNUSUAL = /[^\n\x20-\x7e\xa1-\ud7ff]/
const ITEM = /^ *([A-Za-z\d\xa1-\ud7ff](?:.*[^ ])?) *$/

/** Gives nothing for a block that has to go through the parser. */
export function readPlainYaml(text: string): Data | undefined {
  if (text.length > MAX_LENGTH || UNUSUAL.test(text)) return undefined
  const data: Data = {}
  for (LINE.lastIndex = text.startsWith('\n') ? 1 : 0; LINE.lastIndex < text.length;) {
    const line = LINE.exec(text)
    if (!line) return undefined
    const { 1: key, 2: quoted, 3: list, 4: bare } = line
    const items = (list as string | undefined)?.split(',').map((item) => ITEM.exec(item)?.[1])
    if (key in data || items?.includes(undefined) || (bare !== undefined && /: |[: ]$/.test(bare))) return undefined
    data[key] = quoted ?? items ?? bare
  }
  return data
}
