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
  /** It may hold `{tag}`. */
  readonly path: string
  readonly format: string
  readonly tag?: string
  readonly podcast?: Podcast
}

type Data = Record<string, unknown>
type Refuse = (message: string, near?: string) => undefined

const FORMATS = ['atom', 'rss', 'json']
const TEXTS = ['title', 'description', 'author', 'email', 'image', 'type']
const PATH = /^(?:\/(?!\.\.?(?:\/|$))[^/{}?#\\\p{Cc}]+)+$/u
const EXAMPLE = '{path: /index.xml, format: rss}'

const isMap = (value: unknown): value is Data => typeof value === 'object' && value !== null && !Array.isArray(value)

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
  const typed = mapOf(value, ['path', 'format', 'tag', 'podcast'], refuse)
  const path = String(typed.path ?? '')
    .replace(/^\/?/, '/')
    .replace(/\{tag\}/gi, '{tag}')
    .normalize('NFC')
  const podcast = podcastOf(typed.podcast, refuse)
  const format = String(typed.format ?? (podcast ? 'rss' : (/\.(atom|rss|json)$/i.exec(path)?.[1] ?? ''))).toLowerCase()
  if (!PATH.test(path.replaceAll('{tag}', 'x'))) {
    return refuse(`"${path}" is not the path of a file in the site; write the feed like ${EXAMPLE}`)
  }
  if (!FORMATS.includes(format)) return refuse(`the feed ${path} needs a format; set it to atom, rss or json`)
  if (podcast && format !== 'rss') return refuse(`the podcast ${path} is not RSS; set its format to rss`)
  return { path, format, tag: typed.tag === undefined ? undefined : String(typed.tag), podcast }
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
        podcast: { type: ['object', 'boolean'] },
      },
    },
  },
  parse: (value: unknown, refuse: Refuse): OwnFeed[] => [value].flat().flatMap((each) => feedOf(each, refuse) ?? []),
} as const

export const urlOfFeed = (root: string, path: string, tagSlug: string): string =>
  root + path.split('{tag}').join(tagSlug).slice(1).split('/').map(encodeURIComponent).join('/')
