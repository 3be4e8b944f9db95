// Whether a post is public: the ways in which people say so, and what follows from each. In doubt it is withheld.
import { DateError, parseDate } from '../../base/dates/parse.ts'
import { type Fields, foldName, isMap, NO, YES } from '../../base/fields/fields.ts'
import { matchesAtSigns } from '../../base/text/signs.ts'
import type { Post } from '../../model/post.ts'

/**
 * - `draft` withholds whatever else is said.
 * - `status` withholds, and `doubt` does so with a warning, unless `draft: false` settles it.
 * - `secret` is a doubt that `redopress publish` leaves to the author.
 * - `due` and `expires` are times.
 */
type Effect = 'draft' | 'status' | 'doubt' | 'secret' | 'unlisted' | 'due' | 'expires'

interface Way {
  /** Separated by spaces. `build.render` lies in the map `build`. */
  readonly keys: string
  readonly when: RegExp
  readonly effect: Effect
  /** In an `_index` file it is about the folder's own page, and not about the posts there. */
  readonly isOfOwnPage?: true
  /** Git dates a post from the commit that removed this. Never set it on another row: dates and ids would change. */
  readonly datesPost?: true
}

const oneOf = (words: string): RegExp => new RegExp(`^(?:${words.replaceAll(' ', '|')})$`, 'i')
const noneOf = (words: string): RegExp => new RegExp(`^(?!${oneOf(`${words} null ~ `).source})`, 'i')

const NEITHER = noneOf('true yes y on t 1 false no n off f 0')
/** Exports write a year 0 or 1 for "never". */
const TIME = noneOf('false no never none nil 0 000[01]-.*')
const STATUS = 'status postStatus wp:status'

const WAYS: readonly Way[] = [
  { keys: 'draft', when: YES, effect: 'draft' },
  { keys: 'draft', when: NEITHER, effect: 'doubt' },
  // Jekyll and Hexo. To Hugo it is a date.
  { keys: 'published', when: NO, effect: 'draft' },
  { keys: 'published', when: NEITHER, effect: 'due' },
  // Pelican, WordPress and Ghost.
  { keys: 'status', when: oneOf('draft private'), effect: 'status', datesPost: true },
  { keys: `${STATUS} state`, when: oneOf('drafts? private auto-draft unpublished'), effect: 'doubt' },
  {
    keys: STATUS,
    when: oneOf('pending future scheduled trash(?:ed)? deleted spam inherit skip sent'),
    effect: 'doubt',
  },
  { keys: `${STATUS} visibility`, when: oneOf('unlisted'), effect: 'unlisted' },
  { keys: STATUS, when: oneOf('hidden'), effect: 'unlisted' },
  { keys: 'visibility', when: noneOf('public visible published? unlisted everyone all true'), effect: 'secret' },
  {
    keys: 'password postPassword wp:postPassword params.password extra.password',
    when: noneOf('false'),
    effect: 'secret',
  },
  // Quartz, Obsidian and its plugins, and slips of the hand.
  { keys: 'private', when: oneOf('true yes on 1'), effect: 'secret', datesPost: true },
  { keys: 'private isPrivate secret protected encrypted params.private extra.private', when: YES, effect: 'secret' },
  { keys: 'drafts isDraft darft unpublished', when: oneOf('true yes on 1'), effect: 'doubt', datesPost: true },
  { keys: 'publish isPublished', when: oneOf('false no off 0'), effect: 'doubt', datesPost: true },
  { keys: 'publish dgPublish public isPublic', when: NO, effect: 'doubt' },
  // A line added at the end of TOML falls into the last table.
  { keys: 'extra.draft params.draft taxonomies.draft', when: oneOf('true'), effect: 'doubt', datesPost: true },
  { keys: 'extra.draft params.draft build.draft eleventyComputed.draft', when: YES, effect: 'doubt' },
  // Hugo and Zola. `_build` is the same key as `build`.
  { keys: 'render', when: oneOf('false no off never link'), effect: 'doubt', isOfOwnPage: true },
  { keys: 'build.render', when: oneOf('false no off never link'), effect: 'doubt', isOfOwnPage: true },
  { keys: 'headless', when: YES, effect: 'doubt', isOfOwnPage: true },
  { keys: 'build.list', when: oneOf('false no off never local'), effect: 'unlisted', isOfOwnPage: true },
  { keys: 'publishDate pubDate', when: TIME, effect: 'due' },
  { keys: 'expiryDate unpublishDate expirationDate', when: TIME, effect: 'expires' },
  // Eleventy, and Pelican's way to write no file.
  { keys: 'permalink eleventyComputed.permalink', when: oneOf('false'), effect: 'doubt', isOfOwnPage: true },
  { keys: 'saveAs', when: /^$/, effect: 'doubt', isOfOwnPage: true },
  { keys: 'eleventyExcludeFromCollections', when: YES, effect: 'unlisted' },
  { keys: 'eleventyComputed.eleventyExcludeFromCollections', when: YES, effect: 'unlisted' },
  // Jekyll's paginator, and plugins of Hexo.
  { keys: 'hidden hide', when: YES, effect: 'unlisted', isOfOwnPage: true },
  { keys: 'unlisted', when: YES, effect: 'unlisted' },
]

const WAYS_BY_KEY = new Map<string, [inner: string | undefined, way: Way][]>()
for (const way of WAYS) {
  for (const [key, inner] of way.keys.split(' ').map((path) => path.split('.'))) {
    WAYS_BY_KEY.set(foldName(key), [...(WAYS_BY_KEY.get(foldName(key)) ?? []), [inner, way]])
  }
}

export const isAboutPublicity = (key: string): boolean => WAYS_BY_KEY.has(foldName(key))

export type Entry = readonly [key: string, value: unknown]

/** One thing that withholds. */
export interface Objection {
  readonly key: string
  /** Such as `it has "status: trash"`. It never holds a password. */
  readonly reason: string
  readonly effect: Effect
}

/** What some metadata says of being public. */
export interface Stance {
  readonly objections: readonly Objection[]
  /** It has `draft: false`. */
  readonly isSettled?: boolean
  readonly unlisted?: boolean
  readonly due?: string
  readonly expires?: string
}

function textsOf(value: unknown, inner?: string): string[] {
  if (inner !== undefined) {
    const entries = isMap(value) ? Object.entries(value) : []
    return entries.flatMap(([key, child]) => (foldName(key) === foldName(inner) ? textsOf(child) : []))
  }
  if (Array.isArray(value)) return value.flatMap((item) => textsOf(item))
  return [isMap(value) ? JSON.stringify(value) : String(value ?? '').trim()]
}

function timeIn(text: string, timezone: () => string): string | undefined {
  try {
    return parseDate(text, timezone())
  } catch (error) {
    if (error instanceof DateError) return undefined
    throw error
  }
}

/** `03/04/2020` is ambiguous, but has surely come once that year is over. */
function endOfYearIn(text: string, timezone: () => string): string | undefined {
  const year = /\b[12]\d{3}\b/.exec(text)?.[0]
  return year && timeIn(`${year}-12-31 23:59:59`, timezone)
}

type Time = string | undefined
const later = (a: Time, b: Time): Time => (!a || (b && Date.parse(b) > Date.parse(a)) ? b : a)
const sooner = (a: Time, b: Time): Time => (!a || (b && Date.parse(b) < Date.parse(a)) ? b : a)

/** A key may be among the entries twice, and then the more private value counts. */
export function stanceOf(entries: readonly Entry[], timezone: () => string, isOfSection = false): Stance {
  const objections: Objection[] = []
  let isSettled = false
  let unlisted: boolean | undefined
  let due: Time
  let expires: Time
  for (const { 0: key, 1: value } of entries) {
    const ways = WAYS_BY_KEY.get(foldName(key))
    if (!ways) continue
    const [name, isNo] = [foldName(key), typeof value !== 'object' && NO.test(String(value))]
    if (name === 'draft') isSettled = isNo
    if (name === 'unlisted' && isNo) unlisted = false
    const known = objections.length
    for (const [inner, { when, effect, isOfOwnPage }] of ways) {
      const text = isOfSection && isOfOwnPage ? undefined : textsOf(value, inner).find((each) => when.test(each))
      if (text === undefined) continue
      const time = effect === 'due' || effect === 'expires' ? timeIn(text, timezone) : undefined
      // `published` need not be meant as a date at all.
      const start =
        effect === 'due' ? (time ?? (name === 'published' ? undefined : endOfYearIn(text, timezone))) : undefined
      if (effect === 'unlisted') unlisted = name === 'unlisted' || unlisted !== false
      else if (start) due = later(due, start)
      else if (time) expires = sooner(expires, time)
      else if (objections.length === known) {
        const path = inner ? `${key}.${inner}` : key
        const said = /password/i.test(path) ? `a "${path}"` : `"${path}: ${text.slice(0, 100)}"`
        const isTime = effect === 'due' || effect === 'expires'
        objections.push({ key, reason: `it has ${said}${isTime ? ', which is no date' : ''}`, effect })
      }
    }
  }
  const holds = ({ key, effect }: Objection): boolean => !isSettled || effect === 'draft' || foldName(key) === 'draft'
  return { objections: objections.filter(holds), isSettled, unlisted, due, expires }
}

/** Whether the author should be asked to make it plain. */
export const isDoubtful = ({ effect }: Objection): boolean => effect !== 'draft' && effect !== 'status'

/** What another file says of a post. A default yields to the post's own `draft: false`. */
export interface Inherited {
  readonly file: string
  readonly stance: Stance
  readonly isDefault: boolean
}

export type Publicity = Pick<Post, 'withheld' | 'unlisted' | 'due' | 'expires'>

/** `inherited` has the nearest first. */
export function publicityOf(own: Stance, inherited: readonly Inherited[] = []): Publicity {
  let { isSettled, unlisted, due, expires } = own
  let withheld: string | undefined = own.objections[0]?.reason
  for (const { file, stance, isDefault } of inherited) {
    if (!(isDefault && isSettled)) withheld ??= stance.objections[0]?.reason.replace(/^it\b/, () => file)
    if (isDefault) isSettled ||= stance.isSettled
    unlisted ??= stance.unlisted
    due = isDefault ? (due ?? stance.due) : later(due, stance.due)
    expires = isDefault ? (expires ?? stance.expires) : sooner(expires, stance.expires)
  }
  return { withheld, unlisted: unlisted || undefined, due, expires }
}

export const reasonOfDraftPath = (source: string): string =>
  /(?:^|\/)\.[^/]*$/.test(source) ? 'its name begins with a dot' : 'it lies in a folder of drafts'

/** Why something is not public now. */
export interface Verdict {
  readonly state: 'draft' | 'scheduled' | 'expired' | 'withheld'
  readonly reason: string
}

type Timed = Publicity & Partial<Pick<Post, 'created' | 'dated'>>

/** The time before which it is withheld. */
export const dueOf = ({ due, dated, created }: Timed): Time => later(due, dated ? created : undefined)

export function verdictOn(post: Timed, reached: (time: number) => boolean): Verdict | undefined {
  if (post.withheld) return { state: 'draft', reason: post.withheld }
  if (post.expires && reached(Date.parse(post.expires))) {
    return { state: 'expired', reason: `it expired at ${post.expires}` }
  }
  const due = dueOf(post)
  return due && !reached(Date.parse(due)) ? { state: 'scheduled', reason: `it is withheld until ${due}` } : undefined
}

// What follows decides the dates and ids that Git gives, so it may never give another result.

const MAY_DATE_POST =
  /[:=](?<=(?:draft|published|status)["']?[ \t]*.)(?<!draft.(?=\s*false\b)|published.(?=\s*true\b))|=\s*["']?(?:draft|published|status)\b/iy

/** Spares most versions a closer look. */
export const mayDatePost = (text: string): boolean => matchesAtSigns(text, ':=', MAY_DATE_POST)

/** Whether a committed version was a draft. `fields` is left out if they are not strictly valid. */
export function wasDraft(text: string, fields?: Fields): boolean {
  if (!fields) return /^(?:draft[ \t]*[:=][ \t]*true|published[ \t]*[:=][ \t]*false)/im.test(text)
  const [draft, published] = [fields.yesOrNo('draft'), fields.yesOrNo('published')]
  if ((draft ?? published) !== undefined) return (draft ?? false) !== false || (published ?? true) !== true
  const says = (path: string, when: RegExp): boolean => {
    const [key, inner] = path.split('.')
    const outer = fields.peek(key)
    const value = inner ? isMap(outer) && outer[inner] : outer
    return typeof value !== 'object' && when.test(String(value))
  }
  return WAYS.some(({ keys, when, datesPost }) => datesPost && keys.split(' ').some((path) => says(path, when)))
}
