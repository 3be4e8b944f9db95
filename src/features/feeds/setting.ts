// The `feeds` setting: further feeds, at paths of the author's choice.

export interface Podcast {
  readonly title?: string
  readonly description?: string
  readonly author?: string
  readonly email?: string
  readonly image?: string
  /** A category of Apple's, and perhaps one of its subcategories. */
  readonly category?: readonly string[]
  readonly explicit: boolean
  readonly type?: string
}

export interface OwnFeed {
  /** It may hold `{tag}`, or `{list}`. */
  readonly path: string
  readonly format: string
  readonly tag?: string
  /** The URL of the list that it follows, from its language's home page. */
  readonly list?: string
  /** It is for this language alone, and its path counts from the site's root. */
  readonly language?: string
  /** In place of `feedSize`. */
  readonly size?: number
  readonly podcast?: Podcast
}

type Data = Record<string, unknown>
type Refuse = (message: string, near?: string) => undefined

const FORMATS = ['atom', 'rss', 'json']
const TEXTS = ['title', 'description', 'author', 'email', 'image', 'type']
const PATH = /^(?:\/(?!\.\.?(?:\/|$))[^/{}?#\\\p{Cc}]+)+$/u
const EXAMPLE = '{path: /index.xml, format: rss}'

const isMap = (value: unknown): value is Data => typeof value === 'object' && value !== null && !Array.isArray(value)

const encodePath = (path: string): string => path.toWellFormed().split('/').map(encodeURIComponent).join('/')

export const isYes = (value: unknown): boolean => /^(?:true|yes|y|on|1|explicit)$/i.test(String(value))

/** With its keys in lower case. */
function mapOf(value: Data, known: readonly string[], refuse: Refuse): Data {
  const entries = Object.entries(value).filter(([, each]) => each !== null && each !== '')
  for (const [key] of entries.filter(([each]) => !known.includes(each.toLowerCase()))) {
    refuse(`"${key}" means nothing here; use ${known.join(', ')}`, key)
  }
  return Object.fromEntries(entries.map(([key, each]) => [key.toLowerCase(), each]))
}

function podcastOf(value: unknown, refuse: Refuse): Podcast | undefined {
  if (!isMap(value)) return isYes(value) ? { explicit: false } : undefined
  const { category, explicit, ...texts } = mapOf(value, [...TEXTS, 'category', 'explicit'], refuse)
  return {
    ...Object.fromEntries(Object.entries(texts).map(([key, text]) => [key, String(text)])),
    category:
      category === undefined
        ? undefined
        : [category].flat().flatMap((each) =>
            String(each)
              .trim()
              .split(/\s*[>/]\s*/),
          ),
    explicit: isYes(explicit),
  }
}

function feedOf(value: unknown, refuse: Refuse): OwnFeed | undefined {
  if (!isMap(value)) return refuse(`each of "feeds" must be a map; write it like ${EXAMPLE}`)
  const typed = mapOf(value, ['path', 'format', 'tag', 'list', 'language', 'size', 'podcast'], refuse)
  const path = String(typed.path ?? '')
    .replace(/^\/?/, '/')
    .replace(/\{(?:tag|list)\}/gi, (name) => name.toLowerCase())
    .normalize('NFC')
  const podcast = podcastOf(typed.podcast, refuse)
  const format = String(typed.format ?? (podcast ? 'rss' : (/\.(atom|rss|json)$/i.exec(path)?.[1] ?? ''))).toLowerCase()
  if (!PATH.test(path.replace(/\{tag\}|\{list\}(?=\/)/g, 'x'))) {
    return refuse(`"${path}" is not the path of a file in the site; write the feed like ${EXAMPLE}`)
  }
  if (!FORMATS.includes(format)) return refuse(`the feed ${path} needs a format; set it to atom, rss or json`)
  if (podcast && format !== 'rss') return refuse(`the podcast ${path} is not RSS; set its format to rss`)
  const [tag, list, language] = [typed.tag, typed.list, typed.language].map((each) => each?.toString())
  const size = /^all$/i.test(String(typed.size)) ? Number.MAX_SAFE_INTEGER : (typed.size as number | undefined)
  if (size !== undefined && !(Number.isSafeInteger(size) && size > 0)) {
    return refuse(`the feed ${path} has no valid size; give a whole number from 1, or all`)
  }
  if ((tag !== undefined || path.includes('{tag}')) && (list !== undefined || path.includes('{list}'))) {
    return refuse(`the feed ${path} has both a tag and a list; keep one`)
  }
  return {
    path,
    format,
    tag,
    list: list && encodePath(`/${list}/`.replace(/\/+/g, '/').normalize('NFC')),
    language,
    size,
    podcast,
  }
}

export const FEEDS = {
  type: 'array',
  description: `Feeds besides the built-in ones, such as ${EXAMPLE}.`,
  schema: {
    items: {
      type: 'object',
      required: ['path'],
      properties: {
        path: { type: 'string' },
        format: { enum: FORMATS },
        tag: { type: 'string' },
        list: { type: 'string' },
        language: { type: 'string' },
        size: { anyOf: [{ type: 'integer', minimum: 1 }, { const: 'all' }] },
        podcast: { type: ['object', 'boolean'] },
      },
    },
  },
  parse: (value: unknown, refuse: Refuse): OwnFeed[] => [value].flat().flatMap((each) => feedOf(each, refuse) ?? []),
} as const

/** `list` is a URL from the language's home page. */
export const urlOfFeed = (root: string, path: string, tagSlug: string, list: string): string =>
  `${root}${path.split('{tag}').join(tagSlug).split('{list}').map(encodePath).join(list)}`.replace(/\/+/g, '/')
