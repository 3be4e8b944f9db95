import { readFileSync, writeFileSync } from 'node:fs'
import { writeAll } from '../redo/logs/terminal.ts'
import { BuildError } from '../redo/system/errors.ts'
import { withoutDraftFlag } from './authoring/draft-flag.ts'
import { DRAFTS, linksLeftBehind, move, movesFor, refuseGenerated } from './authoring/files.ts'
import { type Found, metadataOf } from './authoring/find.ts'
import { parseCommand, print } from './common/command.ts'
import { NAMING, postNamed, shown } from './common/site-tables.ts'

export const usage = 'POST'
export const details = `It moves the post out of drafts/, with its own folder if it has one, and removes "draft: true".
It overwrites nothing and commits nothing.
${NAMING}

  redopress publish tour
  git add content && git commit -m "Publish the tour" && redo deploy`

function publishedPath({ source }: Found): string {
  const parts = source.split('/')
  return [...parts.slice(0, -1).filter((part) => !DRAFTS.test(part)), parts[parts.length - 1].replace(/^\.+/, '')].join(
    '/',
  )
}

export async function run(args: string[]): Promise<number> {
  const [typed] = parseCommand('publish', args, {}, [1, 1]).positionals
  const post = await postNamed('publish', typed, 'draft')
  refuseGenerated(post, 'move or edit')
  const target = publishedPath(post)
  const [from, to] = [post.source, target].map((source) => `${post.root}/${source}`)
  const bytes = readFileSync(from)
  const published = await withoutDraftFlag(bytes, target, post.file)
  const { created } = await metadataOf(published, target, post.file)
  if (from === to && published === bytes) {
    const isScheduled = created !== undefined && Date.parse(created) > Date.now()
    throw new BuildError({
      file: post.file,
      message: isScheduled
        ? 'it is scheduled, not a draft; change its date to publish it now'
        : 'it is not a draft; "redo deploy" sends it',
    })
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
