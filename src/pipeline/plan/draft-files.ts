// The files that go with withheld posts: by where they lie, or because nothing that is published names them.
import { resolve } from 'node:path'
import { noFields } from '../../base/fields/fields.ts'
import { withoutExtension } from '../../base/links/slugs.ts'
import { decodeText } from '../../base/text/decode.ts'
import { settingsOf } from '../../model/config.ts'
import { key, keys, NOTICES } from '../../model/keys.ts'
import { isDraftPath } from '../../model/kinds.ts'
import { MAX_POST_BYTES } from '../../model/limits.ts'
import { byPart } from '../../model/parts.ts'
import { SOURCES, type Tree, treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { childOf, folderOf } from '../../redo/system/names.ts'
import { TableWriter } from '../../redo/tables/tables.ts'
import { publicityOf, stanceOf, verdictOn } from '../reading/publicity.ts'
import { featuresFor } from '../settings/features.ts'
import { covers, type FolderRule, rulesOf } from '../sources/folder-rules.ts'
import { isIndexFile } from '../sources/index-files.ts'
import { SOURCE_KEYS } from '../sources/keys.ts'
import { isPublishable } from '../sources/publishable.ts'
import { FileNames, Naming } from './mentions.ts'
import { closingPosts, folderOwnerAmong, withheldPosts } from './withheld-posts.ts'

/** A file that is withheld, unless something that is published names it as surely. */
export interface Suspect {
  readonly naming: Naming
  /** The withheld post or file that names it. */
  readonly user?: string
  /** Only what lies in this folder can speak for it. */
  readonly within?: string
}

export const draftFilesTarget = (tree: Tree): string => `${tree.site}/draft-files`

export const DRAFT_FILE_KEYS = {
  /** Those that are withheld whoever names them. */
  hidden: key<string[]>('hidden'),
  suspects: key<[file: string, Suspect][]>('suspects'),
  /** The files that have the name of a suspect, and so may be meant in its place. */
  namesakes: key<string[]>('namesakes'),
  /** The files that may name others, and are not hidden. */
  namers: key<string[]>('namers'),
  /** By part. */
  withheldPosts: keys<string[]>('posts:'),
}

const MAY_NAME_FILES = /\.(?:s?css|x?html?|svg|m?js|mdx|rst|adoc|textile)$/i

export async function textOf(job: Job, file: string): Promise<string> {
  await job.ifchange(file)
  const isTooLong = (statIfPresent(resolve(job.folder, file))?.size ?? 0) > MAX_POST_BYTES
  return isTooLong ? '' : decodeText(await job.readBytes(file))
}

/** The rules that withhold now, with a notice for each. */
function closingRules(job: Job, rules: readonly FolderRule[], notices: Problem[]): FolderRule[] {
  return rules.filter(({ file, stance, isDefault }) => {
    const reason = verdictOn(publicityOf(stance), (time) => job.reached(time))?.reason
    const remedy = isDefault ? 'set "draft: false" in a post to publish it' : 'change that to publish them'
    if (reason) {
      notices.push({ file, message: `${reason}, so the posts and files that it covers are withheld; ${remedy}` })
    }
    return reason !== undefined
  })
}

/** Whether the defaults that features give would withhold a post at this path. */
async function isWithheldByDefaults(job: Job, file: string): Promise<boolean> {
  const features = await featuresFor(job, 'reading')
  if (features.length === 0) return false
  const { Arrangement } = await import('../augment/arrangement.ts')
  const inherited = await new Arrangement(job, await settingsOf(job), file, noFields(file)).stancesOfDefaults(features)
  return (
    verdictOn(
      publicityOf(
        stanceOf([], () => 'UTC'),
        inherited,
      ),
      (time) => job.reached(time),
    ) !== undefined
  )
}

/** Editors keep the pictures of `d.md` in `d.assets/` or `d_files/`, and export it as `d.md.pdf`. */
function namedAfter(posts: readonly string[]): (file: string) => string | undefined {
  const owners = new Map(
    posts.flatMap((post) =>
      [post, `${withoutExtension(post)}.assets`, `${withoutExtension(post)}_files`].map((name) => [name, post]),
    ),
  )
  return (file) => owners.get(withoutExtension(file)) ?? owners.get(folderOf(file))
}

export async function draftFilesOf(job: Job): Promise<string> {
  const [{ isPreview }, setting, sources] = [treeOf(job.target), await settingsOf(job), await job.values(SOURCES)]
  const content = setting('content')
  const posts = [...(await withheldPosts(job, isPreview)).keys()]
  const [files = [], rulers = []] = [sources.get(SOURCE_KEYS.files), sources.get(SOURCE_KEYS.rulers)]
  // One of these may be made from the list of posts, and so cannot be read yet.
  const generated = new Set(sources.get(SOURCE_KEYS.generated))
  const notices: Problem[] = []
  const rules = isPreview ? [] : closingRules(job, await rulesOf(job, rulers), notices)
  const [folderOwnerOf, ownerByName] = [folderOwnerAmong(await closingPosts(job, posts)), namedAfter(posts)]

  const hidden = new Set<string>()
  const suspects = new Map<string, Suspect>()
  for (const file of files) {
    const covering = rules.filter((rule) => covers(rule, file, setting('languages')))
    const isClosed =
      (!isPreview && isDraftPath(file)) || folderOwnerOf(file) || covering.some(({ isDefault }) => !isDefault)
    const isJudged = !isClosed && !generated.has(file) && !isDraftPath(file)
    if (
      isClosed ||
      (isJudged && !(await isPublishable(job, childOf(content, file), () => setting('timezone'), notices)))
    ) {
      hidden.add(file)
    } else if (covering.length > 0) {
      const { file: ruler, folder } = covering[0]
      suspects.set(file, { naming: Naming.ByName, within: ruler.endsWith('/') ? undefined : folder })
    } else if (await isWithheldByDefaults(job, file)) suspects.set(file, { naming: Naming.ByName })
    else if (ownerByName(file)) suspects.set(file, { naming: Naming.ByName, user: ownerByName(file) })
  }

  const mayName = (file: string): boolean => MAY_NAME_FILES.test(file) && !generated.has(file)
  const indexFiles = rulers.filter(isIndexFile)
  const isClosedIndex = (path: string): boolean =>
    isDraftPath(path) || rules.some((rule) => !rule.isDefault && covers(rule, path))
  const users = new Set([
    ...posts,
    ...[...hidden, ...suspects.keys()].filter(mayName),
    ...indexFiles.filter(isClosedIndex),
  ])
  const names = new FileNames(users.size > 0 ? files : [])
  // The set grows as it is read: a draft's style sheet names files too.
  for (const user of hidden.size < files.length ? users : []) {
    for (const [file, naming] of names.in(await textOf(job, childOf(content, user)), user)) {
      const known = suspects.get(file)
      if (hidden.has(file) || isDraftPath(file) || file === user || naming <= (known?.naming ?? 0)) continue
      suspects.set(file, { naming, user, within: known?.within })
      if (mayName(file)) users.add(file)
    }
  }

  const leafOf = (file: string): string => file.slice(file.lastIndexOf('/') + 1).toLowerCase()
  const leaves = new Set([...suspects.keys()].map(leafOf))
  const table = new TableWriter()
  for (const [part, group] of byPart(posts, String)) table.add(DRAFT_FILE_KEYS.withheldPosts(part), group)
  return table
    .add(DRAFT_FILE_KEYS.hidden, [...hidden])
    .add(DRAFT_FILE_KEYS.suspects, [...suspects])
    .add(
      DRAFT_FILE_KEYS.namesakes,
      files.filter((file) => leaves.has(leafOf(file))),
    )
    .add(DRAFT_FILE_KEYS.namers, [
      ...files.filter((file) => mayName(file) && !hidden.has(file)),
      ...indexFiles.filter((path) => !isClosedIndex(path)),
    ])
    .add(NOTICES, notices)
    .toString()
}
