// The files in which other generators keep front matter for a folder or a post. Only what withholds or unlists is read.
import { posix } from 'node:path'
import { isMap } from '../../base/fields/fields.ts'
import { yamlFields } from '../../base/fields/yaml.ts'
import { decodeText } from '../../base/text/decode.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError } from '../../redo/system/errors.ts'
import { childOf, folderOf } from '../../redo/system/names.ts'
import { type Entry, stanceOf } from '../reading/publicity.ts'
import type { FolderRule } from './folder-rules.ts'
import { type Context, globPattern } from './index-files.ts'

export const JEKYLL_CONFIG = '_config.yml'

const ELEVENTY_SUFFIX = /(?:\.11tydata\.(?:[cm]?js|ya?ml)|(?:\.11tydata)?\.json)$/
const LUME_FILE = /(?:^|\/)_data\.(?:json|ya?ml)$/
/** `trip.json` may be any data, with a `status` of its own. */
const ELEVENTY_KEYS = /^(?:draft|published|permalink|eleventy\w+)$/

/** Quartz leaves it out. It stands among the rulers as `private/`, since no file speaks for it. */
export const isPrivateFolder = (name: string): boolean => /^_?private$/i.test(name)

function isOfFolder(path: string, content: string): boolean {
  const stem = posix.basename(path).replace(ELEVENTY_SUFFIX, '')
  return LUME_FILE.test(path) || stem === posix.basename(folderOf(path) || content)
}

/** The post that a data file is for, less its extension. */
export const stemRuledBy = (path: string, content: string): string | undefined =>
  ELEVENTY_SUFFIX.test(path) && !isOfFolder(path, content) ? path.replace(ELEVENTY_SUFFIX, '') : undefined

export function dataFilesAmong(files: readonly string[], posts: readonly string[], content: string): string[] {
  const candidates = files.filter((file) => ELEVENTY_SUFFIX.test(file) || LUME_FILE.test(file))
  const stems = new Set(candidates.length > 0 ? posts.map((post) => post.replace(/\.[^./]*$/, '')) : [])
  return candidates.filter((file) => isOfFolder(file, content) || stems.has(stemRuledBy(file, content) ?? ''))
}

/** Code is never run, so only what it says in so many words counts. So it is with a file that cannot be parsed. */
const literalsIn = (text: string): Entry[] =>
  [
    ...text
      .replace(/^\s*(?:\/\/|#).*|\/\*[^]*?\*\//gm, '')
      .matchAll(/(?<![\w.])(\w{1,40})["']?\s*:\s*(true|false)\s*(?:[,}]|$)/gm),
  ].map(([, key, value]) => [key, value])

function entriesIn(file: string, text: string): Entry[] {
  if (/js$/.test(file)) return literalsIn(text)
  try {
    return yamlFields({ file, text, firstLine: 1, allowsRepeats: true }).entries()
  } catch (error) {
    if (!(error instanceof BuildError)) throw error
    return /^\s*\[/.test(text) || text.length > 100_000 ? [] : literalsIn(text)
  }
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')

/** Jekyll's `defaults`, the last first. */
async function jekyllRules(file: string, entries: readonly Entry[], timezone: () => string): Promise<FolderRule[]> {
  const rules: FolderRule[] = []
  for (const { scope, values } of [entries.find(([key]) => key === 'defaults')?.[1]].flat().filter(isMap)) {
    if (!isMap(values)) continue
    const { path, type } = isMap(scope) ? scope : ({} as Record<string, unknown>)
    const folder = String(path ?? '').replace(/^\.?\/+|^\.$|\/+$/g, '')
    const only = folder === '' ? [] : [await globPattern(`/${folder}{,/**}`)]
    if (type) only.push(type === 'pages' ? '^(?!.*/_).*\\.(?:md|markdown|html)$' : `/_${escaped(String(type))}/`)
    rules.unshift({ file, folder: '', only, isDefault: true, stance: stanceOf(Object.entries(values), timezone) })
  }
  return rules
}

export async function rulesOfDataFile(job: Job, path: string, { content, timezone }: Context): Promise<FolderRule[]> {
  const [file, folder] = [childOf(content, path), folderOf(path)]
  if (path.endsWith('/')) {
    const objections = [{ key: 'private', reason: 'it is named as private', effect: 'secret' } as const]
    return [{ file, folder, isDefault: true, stance: { objections } }]
  }
  const entries = entriesIn(file, decodeText(await job.readBytes(file)))
  if (path === JEKYLL_CONFIG) return jekyllRules(file, entries, timezone)
  const isSurelyMetadata = /\.11tydata\./.test(path) || LUME_FILE.test(path)
  const stance = stanceOf(
    entries.filter(([key]) => isSurelyMetadata || ELEVENTY_KEYS.test(key)),
    timezone,
  )
  const stem = stemRuledBy(path, content)
  return [{ file, folder, only: stem ? [`^/${escaped(stem)}(?:\\.11tydata)?\\.[^./]+$`] : [], isDefault: true, stance }]
}
