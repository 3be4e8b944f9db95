// The settings that name folders. The engine needs them before any job can run.

export const CONFIG_FILE = 'site.yaml'
export const DEFAULT_THEME = 'default'

/** Jekyll's `_drafts` counts too: when in doubt, withhold. */
const IN_DRAFTS = /(?:^|\/)_?drafts\//i

export const isDraftPath = (path: string): boolean => IN_DRAFTS.test(path) || /(?:^|\/)\.[^/]*$/.test(path)

export const LAYOUT_SETTINGS = {
  content: { type: 'string', default: 'content', description: 'The folder that holds the posts.' },
  output: { type: 'string', default: 'public', description: 'The folder that gets the built site.' },
  theme: { type: 'string', default: DEFAULT_THEME, description: 'A folder in themes/, or an installed package.' },
  features: {
    type: 'array',
    default: [],
    description: 'Folders and installed packages that add rules, templates, files and settings.',
    schema: { type: ['string', 'array'], items: { type: 'string' } },
  },
} as const

export interface Layout {
  /** From the site's root; '' for the root itself. */
  readonly content: string
  readonly output: string
  readonly theme: string
  readonly features: readonly string[]
  /** The folders of the theme and of those features, from the site's root. The first that has a file supplies it. */
  readonly layers: readonly string[]
}
