import { Fields } from '../../base/fields/fields.ts'
import { readMap, refuse } from './setting.ts'

const FLAVORS = ['github', 'goldmark', 'obsidian'] as const

export interface MarkdownChoices {
  readonly flavor: (typeof FLAVORS)[number]
}

function readMarkdown(fields: Fields, name: string): MarkdownChoices | undefined {
  const typed = readMap(fields, name)
  if (!typed) return undefined
  const flavor = FLAVORS.find((each) => each === String(typed.flavor ?? 'github').toLowerCase())
  return flavor ? { flavor } : refuse(fields, name, `"${name}" needs a flavor; give one of ${FLAVORS.join(', ')}`)
}

export const MARKDOWN_SETTING = {
  type: 'object',
  default: { flavor: 'github' },
  description: 'How Markdown is read.',
  read: readMarkdown,
  schema: {
    additionalProperties: false,
    properties: { flavor: { description: 'Whose Markdown the posts are written in.', enum: FLAVORS } },
  },
} as const
