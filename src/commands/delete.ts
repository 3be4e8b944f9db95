import { createInterface } from 'node:readline'
import { count } from '../base/text/words.ts'
import { writeAll } from '../redo/logs/terminal.ts'
import { BuildError } from '../redo/system/errors.ts'
import { isBelow } from '../redo/system/names.ts'
import { filesIn, filesOfPost, folderOwnedBy, refuseGenerated, remove } from './authoring/files.ts'
import type { Found } from './authoring/find.ts'
import { isCommitted } from './authoring/git.ts'
import { parseCommand, print } from './common/command.ts'
import { NAMING, postNamed, shown } from './common/site-tables.ts'

export const usage = 'POST [--yes] [--force]'
export const details = `It asks first, deletes the post's own folder with it, and commits nothing.
${NAMING}

  -y, --yes     do not ask
  -f, --force   also delete work that no commit holds, which cannot be undone

  redopress delete tour
  redopress delete content/drafts/idea.md --force --yes`

/** A folder that holds other posts stays. */
function pathsOf({ root, source, all }: Found): string[] {
  const folder = folderOwnedBy(source)
  return folder === undefined || all.some((other) => other !== source && isBelow(other, folder))
    ? filesOfPost(`${root}/${source}`)
    : [`${root}/${folder}`]
}

async function isConfirmed(question: string): Promise<boolean> {
  writeAll(2, `${question} [y/N] `)
  const lines = createInterface({ input: process.stdin, terminal: false })
  const { value: answer = '' } = (await lines[Symbol.asyncIterator]().next()) as { value?: string }
  lines.close()
  if (!process.stdin.isTTY) writeAll(2, '\n')
  return /^y(?:es)?$/i.test(answer.trim())
}

export async function run(args: string[]): Promise<number> {
  const { positionals, values } = parseCommand(
    'delete',
    args,
    { yes: { type: 'boolean', short: 'y' }, force: { type: 'boolean', short: 'f' } },
    [1, 1],
  )
  const post = await postNamed('delete', positionals[0])
  refuseGenerated(post, 'delete')
  const paths = pathsOf(post)
  const files = paths.flatMap(filesIn)
  const what =
    files.length > paths.length
      ? `${shown(paths[0])}/ and its ${count(files.length, 'file')}`
      : files.map(shown).join(' and ')
  const isSafe = paths.every((path) => isCommitted(path, filesIn(path)))
  if (!isSafe && !values.force) {
    throw new BuildError({
      file: post.file,
      message: `no commit holds the latest work in ${what}; commit it first, or add --force to lose it`,
    })
  }
  if (!values.yes && !(await isConfirmed(`Delete ${what}${isSafe ? '' : ', which Git cannot bring back'}?`))) {
    throw new BuildError({ message: 'redopress delete: nothing was deleted; answer "y", or add --yes' })
  }
  remove(paths, post.root)
  print(`Deleted ${what}.\n`)
  return 0
}
