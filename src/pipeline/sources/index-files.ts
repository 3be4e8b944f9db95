// Reads a folder's `_index` file for what it says of all that lies below: its own state, and its `cascade`.
import { type Data, isMap } from '../../base/fields/fields.ts'
import { decodeText } from '../../base/text/decode.ts'
import type { Job } from '../../redo/interface/job.ts'
import { childOf, folderOf } from '../../redo/system/names.ts'
import { extensionOf, FORMATS, formatOf } from '../reading/formats/table.ts'
import { type Entry, stanceOf } from '../reading/publicity.ts'
import { strayEntries } from '../reading/stray-metadata.ts'
import type { FolderRule } from './folder-rules.ts'
import { FOREIGN_EXTENSIONS } from './sniff.ts'
import { refuseStandIn } from './stand-ins.ts'

const INDEX_FILE = /(?:^|\/)_index(?:\.([a-z]{2,3}(?:-\w+)?))?\.[^./]+$/i

export const isIndexFile = (path: string): boolean =>
  INDEX_FILE.test(path) && (FORMATS.has(extensionOf(path)) || FOREIGN_EXTENSIONS.has(extensionOf(path)))

export interface Context {
  readonly content: string
  readonly rulers: readonly string[]
  timezone(): string
}

export async function globPattern(glob: unknown): Promise<string> {
  const { default: picomatch } = await import('picomatch')
  return picomatch.makeRe(String(glob), { dot: true }).source
}

/** What Hugo's `target` limits a cascade to. Nothing, if it is for no post of the deployed site. */
async function patternsOf(target: Data): Promise<string[] | undefined> {
  for (const [glob, ours] of [
    [target.kind, 'page'],
    [target.environment, 'production'],
  ] as const) {
    if (glob && !new RegExp(await globPattern(glob), 'i').test(ours)) return undefined
  }
  return target.path ? [await globPattern(String(target.path).replace(/^(?![/{*])/, '/'))] : []
}

/** `_index.fr.md` speaks for the French posts only, if the folder has a plain `_index` too. */
function languagePatterns(path: string, rulers: readonly string[]): string[] {
  const language = INDEX_FILE.exec(path)?.[1]
  const isPlain = (other: string): boolean =>
    folderOf(other) === folderOf(path) && isIndexFile(other) && !INDEX_FILE.exec(other)?.[1]
  return language && rulers.some(isPlain) ? [`\\.${language}\\.[^./]+$`] : []
}

/** A section that is dated in the future is scheduled, as a post is. */
const withDateAsDue = (entries: readonly Entry[]): Entry[] =>
  entries.map(([key, value]) => [/^date$/i.test(key) && /^\d{4}-/.test(String(value)) ? 'publishDate' : key, value])

export async function rulesOfIndexFile(
  job: Job,
  path: string,
  { content, rulers, timezone }: Context,
): Promise<FolderRule[]> {
  const file = childOf(content, path)
  const bytes = await job.readBytes(file)
  refuseStandIn(file, bytes)
  const { fields, body } = await (await formatOf(path)).read(decodeText(bytes), file)
  const [folder, only] = [folderOf(path), languagePatterns(path, rulers)]
  const own = [...strayEntries(body, !fields.isEmpty).map(([key, value]): Entry => [key, value]), ...fields.entries()]
  const rules: FolderRule[] = [
    { file, folder, only, isDefault: false, stance: stanceOf(withDateAsDue(own), timezone, true) },
  ]
  const cascades = own.flatMap(([key, value]) => (/^cascade$/i.test(key) ? [value].flat().filter(isMap) : []))
  for (const cascade of cascades) {
    const patterns = await patternsOf([cascade.target, cascade._target].find(isMap) ?? {})
    const stance = stanceOf(Object.entries(cascade), timezone)
    if (patterns) rules.push({ file, folder, only: [...only, ...patterns], isDefault: true, stance })
  }
  return rules
}
