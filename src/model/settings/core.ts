// The settings that every site has. A feature declares its own in its index.ts.
import { basename } from 'node:path'
import { offsetAt } from '../../base/dates/zone.ts'
import { Fields } from '../../base/fields/fields.ts'
import { tagSlugOf } from '../../base/links/slugs.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { LANGUAGES_SETTING, parseLanguage } from './languages.ts'
import { isDraftPath, CONFIG_FILE, LAYOUT_SETTINGS } from './layout.ts'
import { MARKDOWN_SETTING } from './markdown.ts'
import {
  parsePattern,
  parsePostPattern,
  POST_PATTERN_REMEDY,
  POST_PATTERN_SCHEMA,
  readOutputs,
  termNamesIn,
} from './patterns.ts'
import { readPlugins } from './plugins.ts'
import { attempt, parsed, READERS, type Setting } from './setting.ts'
import { STATIC_SETTING } from './static.ts'
import { readNav, readWords } from './theme.ts'
import { WORD_NAMES } from './words.ts'

/** What a setting's reader may ask beyond its own value. */
export interface Surroundings {
  readonly job: Job
  readonly notices: Problem[]
  /** The settings that are declared above it. */
  readonly earlier: Readonly<Record<string, unknown>>
}

export interface CoreSetting extends Setting {
  /** For more than its type's own check. Gives nothing for a value that is missing or wrong. */
  read?(fields: Fields, name: string, around: Surroundings): unknown
  /** For a reader that works out a default of its own. */
  readonly isAlwaysSet?: true
}

/** Gives nothing for a value that is missing or wrong. */
export function readSetting(fields: Fields, name: string, setting: CoreSetting, around: Surroundings): unknown {
  if (setting.read) return setting.read(fields, name, around)
  if (!setting.parse) return READERS[setting.type](fields, name, setting)
  const value = fields.data(name)
  const refuseAt = (message: string, near?: string): undefined =>
    fields.reject(near ?? fields.keyOf(name) ?? name, message)
  return value === undefined ? undefined : setting.parse(value, refuseAt)
}

const DEFAULT_URL = 'http://localhost/'

function parseUrl(text: string): string | undefined {
  const url = new URL(text)
  const isPlain = /^https?:$/.test(url.protocol) && !url.search && !url.hash && !url.username
  return isPlain ? url.origin + url.pathname.replace(/\/*$/, '/') : undefined
}

function readUrl(fields: Fields, name: string, { job, notices }: Surroundings): string {
  const remedy = 'write it like https://example.org/blog/'
  const typed = parsed(parseUrl, remedy)(fields, name)
  const override = job.env('REDOPRESS_URL')
  const url = override ? attempt(() => parseUrl(override)) : typed
  if (override && !url) {
    fields.problems.push({ message: `REDOPRESS_URL is "${override}", which is not a site's address; ${remedy}` })
  } else if (!url && !fields.keyOf(name)) {
    const message = `no url is set, so feeds and the sitemap point to ${DEFAULT_URL}; add "url: https://example.org/"`
    notices.push({ file: CONFIG_FILE, message })
  }
  return url ?? DEFAULT_URL
}

function parseZone(text: string): string {
  if (/^(?:utc|z)$/i.test(text)) return 'UTC'
  offsetAt(0, text)
  return text
}

const readList = (fields: Fields, name: string): readonly string[] | undefined => fields.list((text) => [text], name)

const LIST = {
  type: 'array',
  read: readList,
  schema: { type: ['string', 'array'], items: { type: 'string' } },
} as const

const REPOSITORY_URL = {
  type: 'string',
  read: parsed(
    (text) => (/^https?:\/\/\S*\{path\}\S*$/.test(text) && URL.canParse(text) ? text : undefined),
    'write an address with {path}, such as https://example.org/blog/blob/main/{path}',
  ),
  schema: { pattern: '^https?://\\S*\\{path\\}\\S*$' },
} as const

const LINKS = { type: 'object', additionalProperties: { type: ['string', 'number'] } }

export const CORE_SETTINGS = {
  title: {
    type: 'string',
    description: "The site's name. By default, its folder's.",
    read: (fields, name, { job }) => fields.verbatim(name) ?? basename(job.env('REDOPRESS_SITE') ?? job.folder),
    isAlwaysSet: true,
    schema: { type: ['string', 'number'] },
  },
  description: { type: 'string', description: 'One line about the site, for the home page and the feeds.' },
  author: {
    ...LIST,
    description: 'Shown in the footer, and named by the feeds.',
    read: (fields, name) => readList(fields, name)?.join(', ') || undefined,
  },
  language: {
    type: 'string',
    default: 'en',
    description: "A language tag, for dates, the theme's words and the direction of text.",
    read: parsed(parseLanguage, 'give a language tag such as en or pt-BR'),
    schema: { pattern: '^[A-Za-z]{2,8}([-_][A-Za-z0-9]{1,8})*$' },
  },
  languages: LANGUAGES_SETTING,
  url: {
    type: 'string',
    description: "The site's address, which may have a sub-path. REDOPRESS_URL overrides it.",
    read: readUrl,
    isAlwaysSet: true,
    schema: { pattern: '^https?://[^?#]+$' },
  },
  id: {
    type: 'string',
    description: "The feeds' permanent id, as a URI. Never change it.",
    read: parsed(
      (text) => (URL.canParse(text) && !/\s/.test(text) ? text : undefined),
      'give a URI such as tag:example.org,2024:blog',
    ),
    schema: { pattern: '^[A-Za-z][A-Za-z0-9+.-]*:\\S+$' },
  },
  timezone: {
    type: 'string',
    default: 'UTC',
    description: 'An IANA name, for dates typed without an offset and for display.',
    read: parsed(parseZone, 'give an IANA name such as Europe/Paris'),
  },
  ...LAYOUT_SETTINGS,
  static: STATIC_SETTING,
  deploy: { type: 'string', description: 'Where "redo deploy" sends the site: a folder, or user@host:path for rsync.' },
  permalink: {
    type: 'string',
    default: '/{tag}/{slug}.html',
    description:
      "A post's URL: {slug}, {name}, {title} or {path}, with any of {tag}, {section}, {year}, {month}, {day} and a taxonomy's name.",
    read: (fields, name) =>
      parsed((text) => parsePostPattern(text, termNamesIn(fields)), POST_PATTERN_REMEDY)(fields, name),
    schema: POST_PATTERN_SCHEMA,
  },
  tagPath: {
    type: 'string',
    default: '/{tag}/',
    description: "The folder of a tag's index and feeds.",
    read: parsed((text) => parsePattern(text, ['tag'], ['tag']), 'write a folder with {tag}, such as /tags/{tag}/'),
    schema: { pattern: '\\{tag\\}' },
  },
  defaultTag: {
    type: 'string',
    default: 'posts',
    description: 'The tag of an untagged post. With false, such posts are not built.',
    read: (fields, name) =>
      fields.yesOrNo(name) !== false &&
      parsed((text) => (tagSlugOf(text) ? text : undefined), 'give a word, or false')(fields, name),
    schema: { type: ['string', 'boolean'], not: { const: true } },
  },
  outputs: {
    type: 'object',
    default: {},
    description: 'Further files for each post: the suffix of a rule, and a URL as "permalink" takes one.',
    read: readOutputs,
    schema: { additionalProperties: { type: 'string', ...POST_PATTERN_SCHEMA } },
  },
  pages: { ...LIST, default: [], description: 'Globs of posts that are undated pages, as those in pages/ are.' },
  ignore: { ...LIST, default: [], description: 'Globs of files in the content folder to leave alone.' },
  postFolder: {
    type: 'string',
    description: 'The folder of the content folder into which "redopress publish" moves a draft.',
    read: parsed(
      (text) =>
        !/^[/.]|\/[/.]|[\\\p{Cc}]/u.test(text) && !isDraftPath(`${text}/`) ? text.replace(/\/$/, '') : undefined,
      'write a folder like posts',
    ),
  },
  bylines: {
    type: 'string',
    enum: ['git', 'typed'],
    default: 'git',
    description: "With typed, a post's authors and the time of its update come from its front matter alone.",
  },
  params: { type: 'object', default: {}, description: 'Free data for templates, as site.params.' },
  nav: {
    type: 'array',
    description: 'The links of the menu, each as "Title: address" or with "title" and "url".',
    read: readNav,
    schema: { type: ['array', 'object'], items: LINKS, additionalProperties: LINKS.additionalProperties },
  },
  words: {
    type: 'object',
    description: "Replacements for the theme's words.",
    read: (fields, _name, { earlier, notices }) => readWords(fields, earlier.language as string, notices),
    isAlwaysSet: true,
    schema: {
      additionalProperties: false,
      properties: Object.fromEntries(WORD_NAMES.map((word) => [word, { type: 'string' }])),
    },
  },
  sourceUrl: {
    ...REPOSITORY_URL,
    description: "The address of a post's source, in which {path} is its path in the repository.",
  },
  historyUrl: {
    ...REPOSITORY_URL,
    description: "The address of a post's history, in which {path} is its path in the repository.",
  },
  plugins: {
    type: 'array',
    default: [],
    description: 'remark and rehype plugins, by package name or path, with options.',
    read: readPlugins,
    schema: { type: ['array', 'object', 'string'] },
  },
  markdown: MARKDOWN_SETTING,
  math: { type: 'boolean', default: false, description: 'Turns TeX between dollar signs into MathML.' },
} satisfies Record<string, CoreSetting>
