// What a post's front matter and path say, checked.
import { dayInPath, daysInPath, parseDate } from '../../base/dates/parse.ts'
import { type Fields, foldKey } from '../../base/fields/fields.ts'
import { nameOf, slugify } from '../../base/links/slugs.ts'
import { decodePercents } from '../../base/links/urls.ts'
import { isDraftPath, type PostKind } from '../../model/kinds.ts'
import { MAX_URL_SEGMENT_BYTES } from '../../model/limits.ts'
import type { Post } from '../../model/post.ts'
import { BuildError } from '../../redo/system/errors.ts'
import { readAuthors } from './authors.ts'
import type { Document } from './format.ts'
import { type Inherited, isDoubtful, publicityOf, reasonOfDraftPath, type Stance, stanceOf } from './publicity.ts'
import { softDate } from './soft-dates.ts'
import { strayEntries } from './stray-metadata.ts'
import { isTooLong, oneLine, readTags, whole } from './terms.ts'

function readSlug(fields: Fields, source: string, warnings: string[]): string {
  const typed = fields.verbatim('slug')
  const slug = slugify(typed ?? nameOf(source))
  if (slug === '' || isTooLong(slug)) {
    fields.reject(
      fields.keyOf('slug') ?? 'slug',
      `the slug needs a letter or digit, and at most ${MAX_URL_SEGMENT_BYTES} bytes; set "slug" to a few words`,
    )
  } else if (typed?.includes('/') && !fields.keyOf('permalink', 'url', 'path')) {
    const remedy = `for a URL with folders, set "permalink", as in /${typed.replace(/^\/+|\/+$/g, '')}/`
    warnings.push(
      `${fields.lineOf(fields.keyOf('slug') ?? 'slug')}: a slug cannot hold "/", so it is "${slug}"; ${remedy}`,
    )
  }
  return slug
}

/** A place in the site, with no leading slash. */
function sitePath(fields: Fields, key: string, typed: string): string | undefined {
  const path = decodePercents(typed)
    .normalize('NFC')
    .replace(/\/{2,}/g, '/')
    .replace(/^\.?\//, '')
  if (/(?:^|\/):[a-z]|\{(?:tag|slug|year|month|day|path)\}/.test(path)) {
    return fields.reject(key, `"${typed}" holds a placeholder; write the path itself, or set "permalink" in site.yaml`)
  }
  const isUnsafe =
    /^[a-z][a-z\d+.-]*:\/|[\\\p{Cc}]/iu.test(path) ||
    path.split('/').some((segment) => /^\.(?:\.?|git)$/i.test(segment) || isTooLong(segment))
  return isUnsafe ? fields.reject(key, `"${typed}" is not a path inside the site; write it like /2024/hello/`) : path
}

function readPlace(fields: Fields, warnings: string[]): Pick<Post, 'permalink' | 'aliases' | 'urlLine'> {
  // `permalink: false` is Eleventy's way to withhold a post.
  const isRefused = /^false$/i.test(String(fields.raw('permalink')))
  const key = fields.keyOf(...(isRefused ? [] : ['permalink']), 'url', 'path')
  const typed = key && fields.text(key)
  if (typed?.includes('?')) {
    warnings.push(
      `${fields.lineOf(key as string)}: a query cannot be a file, so the "?" in "${typed}" is part of a name; write a path`,
    )
  }
  const aliasAt = (name: string, alias: string): string[] => {
    const path = sitePath(fields, name, alias)
    if (!/[?#]/.test(alias)) return path === undefined ? [] : [path]
    const what = alias.includes('?') ? 'a query' : 'a fragment'
    warnings.push(
      `${fields.lineOf(name)}: ${what} cannot be a file, so "${alias}" is not redirected; do that on your server`,
    )
    return []
  }
  const aliasesIn = (name: string): string[] =>
    fields.list(whole, name)?.flatMap((alias) => aliasAt(fields.keyOf(name) ?? name, alias)) ?? []
  const aliases = aliasesIn('aliases').concat(aliasesIn('redirect_from'))
  const urlKey = key ?? fields.keyOf('slug')
  return {
    permalink: typed ? sitePath(fields, key, typed) : undefined,
    aliases: aliases.length > 0 ? aliases : undefined,
    urlLine: urlKey ? fields.lineOf(urlKey) : undefined,
  }
}

function readLink(fields: Fields): string | undefined {
  const link = fields.text('link')
  if (link === undefined || (/^(?:https?|gemini|gopher|ftp):\/\//i.test(link) && URL.canParse(link))) return link
  return fields.reject(
    fields.keyOf('link') ?? 'link',
    `"${link}" is not a web address; write it like https://example.org/page`,
  )
}

function readParams(fields: Fields): Post['params'] {
  const math = fields.yesOrNo('math')
  const entries = fields.unusedKeys().map((key): [string, unknown] => [key, fields.data(key)])
  if (math !== undefined) entries.push(['math', math])
  if (entries.length === 0) return undefined
  // `Cover` is `cover` too, as the known keys are in any case.
  const lowered = entries
    .filter(([key]) => /^[A-Z]/.test(key))
    .map(([key, value]) => [/[a-z][A-Z]/.test(key) ? key[0].toLowerCase() + key.slice(1) : key.toLowerCase(), value])
  const params = [...entries.filter(([key]) => !/^[A-Z]/.test(key)), ...lowered].filter(
    ([key]) => foldKey(key as string) !== 'proto',
  )
  return params.length > 0 ? (Object.fromEntries(params) as Post['params']) : undefined
}

/** What the post itself says of being public, in its metadata or in what was meant to be that. */
export function readStance(
  { fields, body, bodyLine }: Pick<Document, 'fields' | 'body' | 'bodyLine'>,
  timezone: () => string,
  warnings: string[] = [],
): Stance {
  for (const key of ['draft', 'published']) fields.keyOf(key)
  fields.flag('unlisted')
  const stance = stanceOf(fields.entries(), timezone)
  for (const { key, reason } of stance.objections.every(isDoubtful) ? stance.objections.slice(0, 1) : []) {
    const remedy = 'set "draft" to true or false, as a key at the top level'
    warnings.push(`${fields.lineOf(key)}: ${reason}, so the post is withheld to be safe; ${remedy}`)
  }
  const stray = stance.isSettled || stance.objections.length > 0 ? [] : strayEntries(body, !fields.isEmpty)
  if (stray.length === 0) return stance
  const objection = stanceOf(
    stray.map(([key, value]) => [key, value]),
    timezone,
  ).objections.find(({ effect }) => effect !== 'due')
  if (!objection) return stance
  const line = bodyLine + (stray.find(([key]) => key === objection.key)?.[2] ?? 0)
  const reason = `${objection.reason} in what looks like front matter`
  warnings.push(
    `${line}: ${reason}, so the post is withheld to be safe; start the file with that, between lines of ---, or set "draft" to false`,
  )
  return { ...stance, objections: [{ ...objection, reason, effect: 'doubt' }] }
}

export interface Surroundings {
  readonly inherited?: readonly Inherited[]
  /** The keys that group posts apart from their tags. */
  readonly groupingKeys?: readonly string[]
  /** The source less its language. */
  readonly path?: string
  /** Whether the `permalink` setting holds a part of the date. */
  readonly hasDatedUrls?: () => boolean
}

/** Throws every problem of the file at once. `timezone` is asked for only if there is a date to read. */
export function readMetadata(
  { fields, body, bodyLine, type, title, warnings: found = [] }: Document,
  source: string,
  kind: PostKind,
  timezone: () => string,
  { inherited = [], groupingKeys, path = source, hasDatedUrls }: Surroundings = {},
): Post {
  const warnings = [...found]
  for (const { key, line } of fields.repeats.slice(0, 10)) {
    warnings.push(`${line ?? fields.lineOf(key, 'last')}: "${key}" is set twice, and the last value counts; keep one`)
  }
  const stance = readStance({ fields, body, bodyLine }, timezone, warnings)
  const publicity = publicityOf(stance, inherited)
  const withheld = isDraftPath(source) ? reasonOfDraftPath(source) : publicity.withheld
  const date = (...names: string[]): string | undefined =>
    fields.keyOf(...names) ? fields.date(timezone(), ...names) : undefined
  const place = readPlace(fields, warnings)
  const day = dayInPath(source) ?? (place.permalink && dayInPath(place.permalink))
  const isInUrl = kind === 'post' && place.permalink === undefined ? hasDatedUrls : undefined
  const created =
    date('date', 'created', 'publishDate', 'pubDate') ??
    stance.due ??
    (day ? parseDate(day, timezone()) : softDate(fields, 'createdAt', { warnings, timezone, isInUrl }))
  const [unreal] = created === undefined ? daysInPath(source).filter((each) => source.includes(each)) : []
  if (unreal) {
    warnings.push(`1: the day ${unreal} in its path does not exist, so Git dates the post; correct it, or set "date"`)
  }
  // A section is named after its folder.
  const named = kind === 'section' ? path.replace('/_index.', '/index.') : path
  // One literal with every key, so that all posts have one shape and copies of them are quick.
  const post: { -readonly [Key in keyof Post]: Post[Key] } = {
    source,
    kind,
    title: oneLine(fields.verbatim('title') ?? title ?? nameOf(named)),
    slug: readSlug(fields, named, warnings),
    tags: readTags(fields, groupingKeys),
    authors: readAuthors(fields).map((author) =>
      oneLine(author)
        .replace(/<[^<>\s@]+@[^<>\s]+>$/, '')
        .trim(),
    ),
    created,
    modified:
      date('updated', 'lastmod', 'modified', 'last_modified_at') ??
      softDate(fields, 'updatedAt', { warnings, timezone }),
    dated: created !== undefined || undefined,
    id: fields.text('id'),
    idLine: fields.text('id') === undefined ? undefined : fields.lineOf(fields.keyOf('id') ?? 'id'),
    draft: withheld !== undefined || undefined,
    withheld,
    due: publicity.due === created ? undefined : publicity.due,
    expires: publicity.expires,
    unlisted: publicity.unlisted,
    link: readLink(fields),
    permalink: place.permalink,
    aliases: place.aliases,
    urlLine: place.urlLine,
    summary: fields.text('summary', 'description', 'excerpt'),
    params: undefined,
    warnings: undefined,
    bodyLine,
    type,
    body,
    formerSources: undefined,
    revisions: undefined,
  }
  if (fields.problems.length > 0) {
    throw new BuildError(fields.problems.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)))
  }
  post.params = readParams(fields)
  post.warnings = warnings.length > 0 ? warnings : undefined
  return post
}
