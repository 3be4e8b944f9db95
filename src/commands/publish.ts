import { readFileSync, writeFileSync } from 'node:fs'
import { ownFolderOf } from '../base/links/slugs.ts'
import { CONFIG, SOURCES } from '../model/tree.ts'
import { verdictOn } from '../pipeline/reading/publicity.ts'
import { covers, FOLDER_RULES, type FolderRule, rulesIn } from '../pipeline/sources/folder-rules.ts'
import { SOURCE_KEYS } from '../pipeline/sources/keys.ts'
import { writeAll } from '../redo/logs/terminal.ts'
import { BuildError } from '../redo/system/errors.ts'
import { childOf, isBelow } from '../redo/system/names.ts'
import { withoutDraftFlag } from './authoring/draft-flag.ts'
import { DRAFTS, linksLeftBehind, move, movesFor, refuseGenerated } from './authoring/files.ts'
import { type Found, metadataOf } from './authoring/find.ts'
import { parseCommand, print } from './common/command.ts'
import { builtTables, NAMING, postNamed, shown } from './common/site-tables.ts'

export const usage = 'POST'
export const details = `It moves the post out of drafts/, with its own folder if it has one, and removes "draft: true"
or whatever else in its front matter withholds it, but for a password, "private" or a date.
It overwrites nothing and commits nothing.
${NAMING}

  redopress publish tour
  git add content && git commit -m "Publish the tour" && redo deploy`

/** `postFolder` is for a draft that names no folder of its own. */
async function publishedPath({ source, base }: Found): Promise<string> {
  const isLoose = DRAFTS.test(source.split('/')[0]) && (ownFolderOf(source) ?? source).split('/').length === 2
  const folder = isLoose ? ((await builtTables(base, [CONFIG]))[0].get('postFolder') as string | undefined) : undefined
  const parts = childOf(folder ?? '', source).split('/')
  return [...parts.slice(0, -1).filter((part) => !DRAFTS.test(part)), parts[parts.length - 1].replace(/^\.+/, '')].join(
    '/',
  )
}

/** What the `_index` files and data files above this path say of it, the nearest first. */
async function rulesAt(base: string, source: string): Promise<FolderRule[]> {
  const rulers = (await builtTables(base, [SOURCES]))[0].get(SOURCE_KEYS.rulers) ?? []
  const rules = rulers.length > 0 ? rulesIn((await builtTables(base, [FOLDER_RULES]))[0], rulers) : []
  return rules.filter((rule) => covers(rule, source)).sort((a, b) => b.folder.length - a.folder.length)
}

/** The withheld post in whose own folder this one lies. */
async function withheldOwnerOf({ all, root }: Found, source: string): Promise<string | undefined> {
  for (const owner of all.filter((each) => each !== source && isBelow(source, ownFolderOf(each) ?? source))) {
    const post = await metadataOf(readFileSync(`${root}/${owner}`), owner, owner).catch(() => undefined)
    if (post && verdictOn(post, hasCome)) return owner
  }
  return undefined
}

const hasCome = (time: number): boolean => time <= (Number(process.env.SOURCE_DATE_EPOCH) * 1000 || Date.now())

const REMEDIES: Record<string, string> = {
  scheduled: 'it is scheduled, so change its date to publish it now',
  expired: 'remove its expiry date to publish it again',
  draft: 'change that, or move the post out of that folder',
}

export async function run(args: string[]): Promise<number> {
  const [typed] = parseCommand('publish', args, {}, [1, 1]).positionals
  const post = await postNamed('publish', typed, 'draft')
  refuseGenerated(post, 'move or edit')
  const target = await publishedPath(post)
  const [from, to] = [post.source, target].map((source) => `${post.root}/${source}`)
  const bytes = readFileSync(from)
  const published = await withoutDraftFlag(bytes, target, post.file)
  const verdict = verdictOn(await metadataOf(published, target, post.file, await rulesAt(post.base, target)), hasCome)
  const isUnchanged = from === to && published === bytes
  const refuse = (message: string): BuildError => new BuildError({ file: post.file, message })
  // A draft that is dated in the future becomes a scheduled post.
  if (verdict && (isUnchanged || verdict.state !== 'scheduled')) {
    throw refuse(`${verdict.reason}; ${REMEDIES[verdict.state]}`)
  }
  if (isUnchanged) {
    const owner = await withheldOwnerOf(post, target)
    throw refuse(
      owner
        ? `it lies in the folder of ${owner}; publish that, or move it out`
        : 'it is not a draft; "redo deploy" sends it',
    )
  }
  const names = [from, to].map(shown)
  move(movesFor(post, target), post.root)
  if (published !== bytes) writeFileSync(to, published)
  writeAll(2, linksLeftBehind(from, to, post.base).join(''))
  print(
    `${from === to ? `${names[1]} is no longer a draft.` : `Moved ${names[0]} to ${names[1]}.`} Commit it, and run "redo deploy".\n`,
  )
  return 0
}
