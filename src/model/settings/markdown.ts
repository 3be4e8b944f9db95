import { type Fields, foldKey, NO, YES } from '../../base/fields/fields.ts'
import { nearest } from '../../base/text/nearest.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { readMap, refuse } from './setting.ts'

const SWITCHES = {
  typography: 'Curls quotes, and makes dashes and ellipses.',
  attributes: 'Reads {#id .class} after headings, blocks, links and pictures.',
  definitions: 'Reads definition lists.',
  callouts: 'Makes a callout of a quote that begins with [!NOTE] or the like.',
  captions: "Takes the words after a code block's language for its title.",
  html: 'With false, HTML that is typed in Markdown is left out.',
  emoji: 'Turns :smile: into its emoji.',
  diagrams: 'Draws each mermaid block as SVG.',
} as const

type Switch = keyof typeof SWITCHES

/** With the switches that are on in that tool. */
const FLAVORS = {
  github: [],
  kramdown: ['typography', 'attributes', 'definitions'],
  goldmark: ['typography', 'attributes', 'definitions'],
  zola: ['attributes'],
  obsidian: ['callouts'],
} satisfies Record<string, Switch[]>

const FLAVOR_NAMES = Object.keys(FLAVORS) as (keyof typeof FLAVORS)[]
const KEYS = ['flavor', ...Object.keys(SWITCHES)]

export interface MarkdownChoices extends Readonly<Partial<Record<Switch, boolean>>> {
  readonly flavor: keyof typeof FLAVORS
  /** Whether site.yaml has the setting at all. */
  readonly isGiven?: true
}

function readMarkdown(fields: Fields, name: string, around: { notices: Problem[] }): MarkdownChoices | undefined {
  const typed = readMap(fields, name)
  if (!typed) return undefined
  const valueOf = (wanted: string): unknown => Object.entries(typed).find(([key]) => foldKey(key) === wanted)?.[1]
  const flavor = FLAVOR_NAMES.find((each) => each === String(valueOf('flavor') ?? 'github').toLowerCase())
  if (!flavor) return refuse(fields, name, `"${name}" needs a flavor; give one of ${FLAVOR_NAMES.join(', ')}`)
  const switches: Record<string, boolean> = Object.fromEntries(FLAVORS[flavor].map((each) => [each, true]))
  for (const [key, value] of Object.entries(typed)) {
    if (!KEYS.includes(foldKey(key))) {
      around.notices.push(fields.at(key, `"${key}" is not a key of "${name}"; did you mean "${nearest(key, KEYS)}"?`))
    } else if (foldKey(key) !== 'flavor' && value !== null) {
      const text = typeof value === 'object' ? JSON.stringify(value).slice(0, 100) : String(value)
      if (YES.test(text) || NO.test(text)) switches[foldKey(key)] = YES.test(text)
      else fields.reject(key, `"${key}" is "${text}"; write true or false`)
    }
  }
  return { flavor, ...switches, isGiven: true }
}

export const MARKDOWN_SETTING = {
  type: 'object',
  default: { flavor: 'github' },
  description: 'How Markdown is read.',
  read: readMarkdown,
  schema: {
    additionalProperties: false,
    properties: {
      flavor: { description: 'Whose Markdown the posts are written in.', enum: FLAVOR_NAMES },
      ...Object.fromEntries(
        Object.entries(SWITCHES).map(([name, description]) => [name, { type: 'boolean', description }]),
      ),
    },
  },
} as const
