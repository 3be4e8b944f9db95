// Reads what a post wants to show of other files. What the site withholds is made from the converted posts, so the
// same is worked out here for one file, from the stage before.
import { posix, relative, resolve } from 'node:path'
import { ownFolderOf } from '../../base/links/slugs.ts'
import { settingsOf } from '../../model/config.ts'
import { isDraftPath } from '../../model/kinds.ts'
import { parsePost, type Post } from '../../model/post.ts'
import { SOURCES, treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { childOf, folderOf, isBelow, isOutside, realPath } from '../../redo/system/names.ts'
import { reluctantAmong } from '../plan/withheld-posts.ts'
import { publicityOf, stanceOf, verdictOn } from '../reading/publicity.ts'
import { covers, rulesOf } from '../sources/folder-rules.ts'
import { SOURCE_KEYS } from '../sources/keys.ts'
import { isPublishable } from '../sources/publishable.ts'
import { sourceAt } from '../sources/source.ts'
import { readSource } from '../sources/text.ts'
import { findSource } from './names.ts'

async function augmented(job: Job, source: string): Promise<Post> {
  const target = `${treeOf(job.target).stages}/${source}.augmented`
  return parsePost(await job.read(target), target)
}

/** `path` is in the content folder. */
async function isWithheld(job: Job, path: string, asker: Post): Promise<boolean> {
  if (isDraftPath(path)) return true
  const setting = await settingsOf(job)
  const isReluctant = async (source: string): Promise<boolean> =>
    reluctantAmong(job, [await augmented(job, source)], setting).length > 0
  for (let folder = folderOf(path); folder !== ''; folder = folderOf(folder)) {
    const owner = await findSource(job, `/${folder}`, asker)
    if (owner && ownFolderOf(owner) === folder && (await isReluctant(owner))) return true
  }
  if (await sourceAt(job, path)) return isReluctant(path)
  const sources = await job.values(SOURCES)
  if (sources.get(SOURCE_KEYS.copies)?.some(([copy]) => copy === path)) return true
  const timezone = (): string => setting('timezone')
  const rules = (await rulesOf(job, sources.get(SOURCE_KEYS.rulers))).filter((rule) => covers(rule, path))
  // A default that withholds the posts around a file leaves it to those of them that are published.
  const binding = rules.filter((rule) => !rule.isDefault || !covers(rule, asker.source))
  if (verdictOn(publicityOf(stanceOf([], timezone), binding), (time) => job.reached(time))) return true
  return !(await isPublishable(job, childOf(setting('content'), path), timezone, []))
}

/** A post that only the preview shows may show anything that the preview does. */
const isKeptFrom = async (job: Job, path: string, asker: Post): Promise<boolean> =>
  (await isWithheld(job, path, asker)) && !(await isWithheld(job, asker.source, asker))

export async function includePost(job: Job, source: string, asker: Post): Promise<Post | undefined> {
  if (!(await sourceAt(job, source)) || (await isKeptFrom(job, source, asker))) return undefined
  return augmented(job, source)
}

/** Its errors are plain ones, to which the caller adds the post's file and line. */
export async function includeFile(job: Job, typed: string, asker: Post): Promise<string | undefined> {
  const setting = await settingsOf(job)
  const [file, content] = [posix.normalize(typed), setting('content')]
  const outside = new Error(`${typed} lies outside the site, so it cannot be included; copy it into the site`)
  if (isOutside(file) && !isBelow(file, content)) throw outside
  if (file.includes('\0') || posix.isAbsolute(file)) throw outside
  const isMade = job.exists(`${file}.do`) || job.exists(`${file}.do.ts`)
  if (!isMade && !(job.exists(file) && statIfPresent(resolve(job.folder, file))?.isFile())) return undefined
  const real = relative(realPath(job.folder), realPath(resolve(job.folder, file)))
  const realContent = relative(realPath(job.folder), realPath(resolve(job.folder, content)))
  if (isOutside(real) && !isBelow(real, realContent)) throw outside
  for (const [path, folder] of [
    [file, content],
    [real, realContent],
  ]) {
    const within = folder === '' ? path : isBelow(path, folder) ? path.slice(folder.length + 1) : undefined
    const isClosed =
      /(?:^|\/)\.[^/]*\//.test(within ?? path) ||
      ['build', 'preview', setting('output')].some((each) => isBelow(path, each)) ||
      (within === undefined
        ? isDraftPath(path) ||
          /(?:^|\/)private\//i.test(path) ||
          !(await isPublishable(job, path, () => setting('timezone'), []))
        : await isKeptFrom(job, within, asker))
    if (isClosed) throw new Error(`${typed} is withheld, so it cannot be included; publish it, or copy the text`)
  }
  const [text] = await readSource(job, file, false)
  const hasComments =
    text.includes('%%') && /\.(?:md|markdown)$/i.test(file) && setting('markdown').flavor === 'obsidian'
  if (!hasComments) return text
  const { commentsIn, withoutComments } = await import('../reading/obsidian-comments.ts')
  return withoutComments(text, await commentsIn(text))
}
