// The hook's own clone. It borrows the bare repository's objects, and has a HEAD that no later push can move.
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import { BuildError } from '../../redo/system/errors.ts'
import { readIfPresent } from '../../redo/system/files.ts'
import { KEEP_POINTERS } from './large-files.ts'
import { gitIn, type Server, writeWhole } from './server.ts'

const ORPHAN_WAIT_MS = 3000

/** Written by hand, since `git init` cannot be rerun after a kill. */
function writeGitFolder(server: Server, gitDir: string, commit: string): void {
  for (const folder of ['objects/info', 'refs']) mkdirSync(`${gitDir}/${folder}`, { recursive: true })
  const format = commit.length === 64 ? '1\n[extensions]\nobjectformat = sha256' : '0'
  const files = {
    config: `[core]\nautocrlf = false\nrepositoryformatversion = ${format}\n`,
    // git-lfs cannot follow a relative path, and the file cannot hold a line break.
    'objects/info/alternates': `${server.repository.includes('\n') ? '../../../../..' : server.repository}/objects\n`,
    HEAD: `${commit}\n`,
    shallow: readIfPresent(`${server.repository}/shallow`)?.toString(),
  }
  for (const [name, text] of Object.entries(files)) {
    if (text === undefined) rmSync(`${gitDir}/${name}`, { force: true })
    else if (readIfPresent(`${gitDir}/${name}`)?.toString() !== text) writeWhole(`${gitDir}/${name}`, text)
  }
}

/** For a checkout that may hold files of which Git has lost track. */
async function empty(tree: string): Promise<void> {
  // The Git of a hook that was killed may still be at work.
  for (const end = Date.now() + ORPHAN_WAIT_MS; existsSync(`${tree}/.git/index.lock`) && Date.now() < end;) {
    await sleep(25)
  }
  const clear = (folder: string): void => {
    for (const entry of readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== 'node_modules')) {
      const path = `${folder}/${entry.name}`
      if (entry.isDirectory() && existsSync(`${path}/node_modules`)) clear(path)
      else rmSync(path, { recursive: true, force: true, maxRetries: 5 })
    }
  }
  if (existsSync(tree)) clear(tree)
}

/** Brings the checkout to a commit, touching only the files that differ, and gives its folder. */
export async function checkOut(server: Server, commit: string): Promise<string> {
  // A site with no title is named after its folder.
  const tree = `${server.folder}/checkout/${basename(server.repository)
    .replace(/\.git$/, '')
    .replace(/^\.*$/, 'site')}`
  const unfinished = `${server.folder}/checking-out`
  const modules = (): string | undefined => readIfPresent(`${tree}/.gitmodules`)?.toString()
  const update = (): void => {
    writeGitFolder(server, `${tree}/.git`, commit)
    gitIn(tree, ...KEEP_POINTERS, '--git-dir=.git', 'read-tree', '--reset', '-u', '--no-recurse-submodules', commit)
  }
  if (existsSync(unfinished)) await empty(tree)
  writeFileSync(unfinished, '')
  const modulesBefore = modules()
  update()
  // Git leaves a removed submodule's files behind.
  if (modulesBefore !== undefined && modules() !== modulesBefore) await empty(tree).then(update)
  if (modules() !== undefined) {
    // A relative URL names a repository beside the bare one.
    const settings = ['-c', `remote.origin.url=${server.repository}`, '-c', 'protocol.file.allow=always']
    gitIn(tree, ...KEEP_POINTERS, ...settings, 'submodule', '--quiet', 'update', '--init', '--recursive', '--force')
  }
  rmSync(unfinished)
  return tree
}

/** The folder of the site nearest to the top of the checkout. */
export function siteIn(tree: string): string {
  if (existsSync(`${tree}/${CONFIG_FILE}`)) return tree
  const depthOf = (path: string): number => path.split('/').length
  const found = (gitIn(tree, 'ls-files', '-z', '--', `*/${CONFIG_FILE}`) ?? '')
    .split('\0')
    .filter(Boolean)
    .sort((a, b) => depthOf(a) - depthOf(b))
  if (found.length === 0) {
    throw new BuildError({
      message: `redopress: the commit has no ${CONFIG_FILE}; add one with "redopress init", and push again`,
    })
  }
  if (found.length > 1 && depthOf(found[0]) === depthOf(found[1])) {
    throw new BuildError({
      file: found[1],
      message: `${found[0]} is a site too, and the hook publishes only one; move the other into a deeper folder`,
    })
  }
  return join(tree, dirname(found[0]))
}
