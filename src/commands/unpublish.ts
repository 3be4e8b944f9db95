import { dirname, relative } from 'node:path'
import { isDraftPath } from '../model/kinds.ts'
import { nearestWith } from '../redo/interface/project.ts'
import { writeAll } from '../redo/logs/terminal.ts'
import { BuildError } from '../redo/system/errors.ts'
import { childOf, isBelow } from '../redo/system/names.ts'
import { folderOwnedBy, linksLeftBehind, move, movesFor, refuseGenerated } from './authoring/files.ts'
import type { Found } from './authoring/find.ts'
import { parseCommand, print } from './common/command.ts'
import { NAMING, postNamed, shown } from './common/site-tables.ts'

export const usage = 'POST'
export const details = `It moves the post into drafts/, with its own folder if it has one. It overwrites nothing and commits nothing.
${NAMING}

  redopress unpublish tour
  redo deploy`

/** A post in a nested repository goes to that repository's drafts/, since Git cannot move it out. */
function draftPath({ root, source }: Found): string {
  const repository = nearestWith('.git', dirname(`${root}/${folderOwnedBy(source) ?? source}`))
  const mount = repository !== undefined && isBelow(repository, root) ? relative(root, repository) : ''
  return childOf(mount, `drafts/${relative(`${root}/${mount}`, `${root}/${source}`)}`)
}

export async function run(args: string[]): Promise<number> {
  const [typed] = parseCommand('unpublish', args, {}, [1, 1]).positionals
  const post = await postNamed('unpublish', typed, 'published')
  refuseGenerated(post, 'move')
  if (isDraftPath(post.source)) {
    throw new BuildError({ file: post.file, message: 'it is a draft already; "redopress publish" does the opposite' })
  }
  const target = draftPath(post)
  const [from, to] = [post.source, target].map((source) => `${post.root}/${source}`)
  const names = [from, to].map(shown)
  move(movesFor(post, target), post.root)
  writeAll(2, linksLeftBehind(from, to, post.base).join(''))
  print(`Moved ${names[0]} to ${names[1]}. Commit that, and run "redo deploy" to take it down.\n`)
  return 0
}
