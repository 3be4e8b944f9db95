// The files that belong to withheld posts.
import { posix, resolve } from 'node:path'
import { ownFolderOf } from '../../base/links/slugs.ts'
import { decodePercents } from '../../base/links/urls.ts'
import { decodeText } from '../../base/text/decode.ts'
import { isDraftPath } from '../../model/kinds.ts'
import { MAX_POST_BYTES } from '../../model/limits.ts'
import { sourceKey } from '../../model/links.ts'
import type { Job } from '../../redo/interface/job.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { childOf, folderOf } from '../../redo/system/names.ts'
import type { Listing } from './keys.ts'

/** Whether a path lies in the own folder of one of these posts. */
export function inFoldersOf(sources: Iterable<string>): (path: string) => boolean {
  const folders = new Set([...sources].map(ownFolderOf))
  folders.delete(undefined)
  return (path) => {
    for (let folder = folderOf(path); folders.size > 0 && folder !== ''; folder = folderOf(folder)) {
      if (folders.has(folder)) return true
    }
    return false
  }
}

/** The rest of a path, read backwards from its last part: one with no spaces, or one with some. */
const FOLDERS_BEFORE = [/(?<=([^\s"'<>()[\]{}|=:,]{0,300}))/y, /(?<=([^\n"'<>()[\]{}|=:]{0,300}))/y]

/** Whether the text has this file's path in it, however its format writes links. */
function mentions(text: string, source: string, file: string): boolean {
  const leaf = posix.basename(file)
  for (let at = text.indexOf(leaf); at >= 0; at = text.indexOf(leaf, at + 1)) {
    const spellings = FOLDERS_BEFORE.map((pattern) => {
      pattern.lastIndex = at
      return (pattern.exec(text)?.[1] ?? '') + leaf
    })
    if (
      spellings.some((path) =>
        /^@?\//.test(path) ? path.endsWith(`/${file}`) : posix.join(posix.dirname(source), path) === file,
      )
    ) {
      return true
    }
  }
  return false
}

async function textOf(job: Job, file: string): Promise<string> {
  if ((statIfPresent(resolve(job.folder, file))?.size ?? 0) > MAX_POST_BYTES) return ''
  return decodeText(await job.readBytes(file))
    .replace(/(?:%[\da-f]{2})+/gi, decodePercents)
    .normalize('NFC')
}

export interface Audience {
  readonly content: string
  shown(): Promise<readonly Listing[]>
  readonly withheld: readonly string[]
}

/** The files that only withheld posts use, each with such a post. */
export async function filesOfDrafts(
  job: Job,
  files: readonly string[],
  { content, shown, withheld }: Audience,
): Promise<Map<string, string>> {
  const found = new Map<string, string>()
  const candidates = withheld.length > 0 ? files.filter((file) => !isDraftPath(file)) : []
  for (const source of candidates.length > 0 ? withheld : []) {
    const text = await textOf(job, childOf(content, source))
    for (const file of candidates) {
      if (!found.has(file) && mentions(text, source, file.normalize('NFC'))) found.set(file, source)
    }
  }
  if (found.size === 0) return found
  const listings = await shown()
  const linked = new Set(listings.flatMap((listing) => listing.links ?? []))
  const isInShownFolder = inFoldersOf(listings.map(({ source }) => source))
  for (const file of found.keys()) if (linked.has(sourceKey(file)) || isInShownFolder(file)) found.delete(file)
  // A published post may use one in a way that is no link, such as a cover named in its front matter.
  for (const { source } of listings) {
    const text = found.size > 0 ? await textOf(job, childOf(content, source)) : ''
    for (const file of found.keys()) if (mentions(text, source, file.normalize('NFC'))) found.delete(file)
  }
  return found
}
