// The text of imported.yaml. Each post has one line, so that more can be added beside an author's edits.
import yaml from 'js-yaml'
import type { Data } from '../../../base/fields/fields.ts'
import { compareText } from '../../../base/text/words.ts'
import type { Move } from './move.ts'
import { mapOf } from './old-site.ts'

export const PINS_FILE = 'imported.yaml'

const HEAD = `# What single posts keep from the old site: front matter that wins over their own. You may edit it.
# An entry follows its post through a rename that Git has recorded.
format: 1
posts:
`

const lineOf = (source: string, pins: Data): string =>
  `  ${JSON.stringify(source)}: ${yaml.dump(pins, { flowLevel: 0, lineWidth: -1, skipInvalid: true }).trim()}`

function parsed(text: string): Data {
  try {
    return mapOf(yaml.load(text, { schema: yaml.CORE_SCHEMA }))
  } catch {
    return {}
  }
}

/** `existing` keeps every value that it has. */
export function formatPins(move: Move, existing: string): string {
  const known = mapOf(parsed(existing).posts)
  const lines = (existing || HEAD).trimEnd().split('\n')
  const places = new Map(
    lines.flatMap((line, i) =>
      /^ {2}\S.*\}$/.test(line) ? Object.keys(parsed(line)).map((source) => [source, i]) : [],
    ),
  )
  for (const [source, pins] of [...move.pins].sort(([a], [b]) => compareText(a, b))) {
    const [had, at] = [mapOf(known[source]), places.get(source)]
    const differing = Object.keys(pins).filter((key) => JSON.stringify(had[key]) !== JSON.stringify(pins[key]))
    const kept = differing.filter((key) => key in had || (source in known && at === undefined))
    for (const key of kept) {
      move.left(
        { file: PINS_FILE, line: (at ?? 0) + 1 },
        `the old site gives ${source} "${key}: ${JSON.stringify(pins[key])}"; set that here, unless you changed it`,
      )
    }
    if (!(source in known)) lines.push(lineOf(source, pins))
    else if (at !== undefined && differing.length > kept.length) lines[at] = lineOf(source, { ...pins, ...had })
  }
  return `${lines.join('\n')}\n`
}
