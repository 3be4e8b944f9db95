// Checks site.yaml. A wrong value is noted and replaced by its default, so that one run can report bad posts too.
import { basename } from 'node:path'
import { offsetAt } from '../../base/dates/zone.ts'
import { type Fields, isMap } from '../../base/fields/fields.ts'
import { GARBLED, garbledLineOf } from '../../base/text/decode.ts'
import { nearest } from '../../base/text/nearest.ts'
import { type Config, CONFIG_FILE } from '../../model/config.ts'
import { tagSlugOf } from '../../model/slugs.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { formatTable } from '../../redo/tables/tables.ts'
import { configFields, readLayout } from './layout.ts'
import { readPlugins } from './plugins.ts'
import { readNav, readWords } from './theme-settings.ts'

const DEFAULT_URL = 'http://localhost/'
const PLACEHOLDERS = ['tag', 'slug', 'year', 'month', 'day', 'path']

/** Reads text and passes it through `parse`, which gives nothing, or throws, for a wrong value. */
function checked<T>(
  fields: Fields,
  name: string,
  parse: (text: string) => T | undefined,
  remedy: string,
): T | undefined {
  const text = fields.text(name)
  if (text === undefined) return undefined
  return (
    attempt(() => parse(text)) ??
    fields.reject(fields.keyOf(name) ?? name, `"${text}" is not a valid ${name}; ${remedy}`)
  )
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch {
    return undefined
  }
}

function parseUrl(text: string): string | undefined {
  const url = new URL(text)
  const isPlain = /^https?:$/.test(url.protocol) && !url.search && !url.hash && !url.username
  return isPlain ? url.origin + url.pathname.replace(/\/*$/, '/') : undefined
}

function parseZone(text: string): string {
  if (/^(?:utc|z)$/i.test(text)) return 'UTC'
  offsetAt(0, text)
  return text
}

const parseLanguage = (text: string): string =>
  /^[a-z]{2}$/.test(text) ? text : Intl.getCanonicalLocales(text.replaceAll('_', '-'))[0]

const parseCount = (text: string): number | undefined =>
  /^\d{1,6}$/.test(text) && Number(text) > 0 ? Number(text) : undefined

function parsePattern(text: string, allowed: readonly string[], needed: readonly string[]): string | undefined {
  const used = [...text.matchAll(/\{(\w+)\}/g)].map(([, name]) => name.toLowerCase())
  const isSafe = !/[{}?#\\\p{Cc}]|(?:^|\/)(?:\.\.?(?:\/|$)|:)|:\//u.test(text.replace(/\{\w+\}/g, 'x'))
  return isSafe && used.every((name) => allowed.includes(name)) && needed.some((name) => used.includes(name))
    ? text.replace(/\{\w+\}/g, (name) => name.toLowerCase())
    : undefined
}

function readUrlPattern(fields: Fields, name: string): string | undefined {
  const isPattern = (text: string): boolean => /^https?:\/\/\S*\{path\}\S*$/.test(text) && URL.canParse(text)
  return checked(
    fields,
    name,
    (text) => (isPattern(text) ? text : undefined),
    'write an address with {path}, such as https://example.org/blog/blob/main/{path}',
  )
}

function readDefaultTag(fields: Fields): string | false {
  if (fields.yesOrNo('defaultTag') === false) return false
  return (
    checked(fields, 'defaultTag', (text) => (tagSlugOf(text) ? text : undefined), 'give a word, or false') ?? 'posts'
  )
}

function readParams(fields: Fields): Config['params'] {
  const params = fields.data('params') ?? {}
  return isMap(params)
    ? params
    : (fields.reject(
        fields.keyOf('params') ?? 'params',
        '"params" must be a map; indent "key: value" lines below it',
      ) ?? {})
}

function readMarkdown(fields: Fields): Config['markdown'] {
  const typed = fields.data('markdown') ?? {}
  const flavor = isMap(typed) ? (typed.flavor ?? 'github') : undefined
  if (flavor === 'github' || flavor === 'goldmark' || flavor === 'obsidian') return { flavor }
  fields.reject(fields.keyOf('markdown') ?? 'markdown', '"markdown" needs a flavor; give github, goldmark or obsidian')
  return { flavor: 'github' }
}

function readUrl(fields: Fields, job: Job, notices: Problem[]): string {
  const remedy = 'write it like https://example.org/blog/'
  const typed = checked(fields, 'url', parseUrl, remedy)
  const override = job.env('REDOPRESS_URL')
  const url = override ? attempt(() => parseUrl(override)) : typed
  if (override && !url) {
    fields.problems.push({ message: `REDOPRESS_URL is "${override}", which is not a site's address; ${remedy}` })
  } else if (!url && !fields.keyOf('url')) {
    notices.push({
      file: CONFIG_FILE,
      message: `no url is set, so feeds and the sitemap point to ${DEFAULT_URL}; add "url: https://example.org/"`,
    })
  }
  return url ?? DEFAULT_URL
}

function readConfig(fields: Fields, job: Job, notices: Problem[]): Config {
  const globs = (name: string): string[] => fields.list((text) => [text], name) ?? []
  const language = checked(fields, 'language', parseLanguage, 'give a language tag such as en or pt-BR') ?? 'en'
  return {
    ...readLayout(fields, job.folder),
    title: fields.verbatim('title') ?? basename(job.env('REDOPRESS_SITE') ?? job.folder),
    description: fields.text('description'),
    author: fields.list((text) => [text], 'author')?.join(', ') || undefined,
    language,
    url: readUrl(fields, job, notices),
    id: checked(
      fields,
      'id',
      (text) => (URL.canParse(text) && !/\s/.test(text) ? text : undefined),
      'give a URI such as tag:example.org,2024:blog',
    ),
    timezone: checked(fields, 'timezone', parseZone, 'give an IANA name such as Europe/Paris') ?? 'UTC',
    deploy: fields.text('deploy'),
    permalink:
      checked(
        fields,
        'permalink',
        (text) => parsePattern(text, PLACEHOLDERS, ['slug', 'path']),
        'write a path with {slug} or {path}, and any of {tag}, {year}, {month} and {day}',
      ) ?? '/{tag}/{slug}.html',
    tagPath:
      checked(
        fields,
        'tagPath',
        (text) => parsePattern(text, ['tag'], ['tag']),
        'write a folder with {tag}, such as /tags/{tag}/',
      ) ?? '/{tag}/',
    defaultTag: readDefaultTag(fields),
    pages: globs('pages'),
    ignore: globs('ignore'),
    pageSize: checked(fields, 'pageSize', parseCount, 'give a whole number from 1') ?? 50,
    feedSize: checked(fields, 'feedSize', parseCount, 'give a whole number from 1') ?? 20,
    params: readParams(fields),
    nav: readNav(fields),
    words: readWords(fields, language, notices),
    sourceUrl: readUrlPattern(fields, 'sourceUrl'),
    historyUrl: readUrlPattern(fields, 'historyUrl'),
    plugins: readPlugins(fields),
    markdown: readMarkdown(fields),
    math: fields.flag('math') ?? false,
    search: fields.flag('search') ?? false,
    images: fields.flag('images') ?? false,
    gemini: fields.flag('gemini') ?? false,
  }
}

/** One key per setting, so that a job depends only on those that it reads. */
export async function config(job: Job): Promise<string> {
  const bytes = await job.readBytes(CONFIG_FILE)
  const [fields, line] = [configFields(bytes), garbledLineOf(bytes)]
  const notices: Problem[] = line ? [{ file: CONFIG_FILE, line, message: GARBLED }] : []
  const settings = readConfig(fields, job, notices)
  for (const key of fields.unusedKeys()) {
    notices.push(
      fields.at(
        key,
        `"${key}" is not a setting; did you mean "${nearest(key, Object.keys(settings))}"? Data for templates goes under "params"`,
      ),
    )
  }
  // These can fail in a later job, which then names the line.
  const lines = (['deploy', 'images', 'search'] as const)
    .filter((name) => settings[name])
    .map((name) => [`${name}Line`, fields.lineOf(fields.keyOf(name) ?? name)])
  return formatTable({ ...settings, ...Object.fromEntries(lines), problems: fields.problems, notices })
}
