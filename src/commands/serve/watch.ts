// Watches all that a site is made of. It errs towards too many calls: a build with nothing to do is cheap.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { watch } from 'chokidar'
import { isLeftover } from '../../model/kinds.ts'
import type { Layout } from '../../model/settings/layout.ts'
import { PREVIEW_OUTPUT, PUBLIC } from '../../model/tree.ts'
import { STATE_FOLDER } from '../../redo/interface/project.ts'
import { messageOf } from '../../redo/system/errors.ts'
import { isBelow } from '../../redo/system/names.ts'

/** The parts of a Git folder that say where HEAD is. */
const HEAD_FILES = /^(?:HEAD|packed-refs|refs|refs\/heads(?:\/.*(?<!\.lock))?|reftable(?:\/tables\.list)?)$/

function gitFoldersOf(folder: string): string[] {
  const { status, stdout } = spawnSync('git', ['rev-parse', '--git-dir', '--git-common-dir'], {
    cwd: folder,
    encoding: 'utf8',
  })
  return status === 0
    ? stdout
        .trim()
        .split('\n')
        .map((path) => resolve(folder, path))
    : []
}

export interface Watching {
  onChange(path: string): void
  onError(message: string): void
}

/** Resolves, once changes are being seen, to the function that stops it. */
export async function watchSite(
  base: string,
  { content, output, layers }: Layout,
  { onChange, onError }: Watching,
): Promise<() => Promise<void>> {
  const generated = [PUBLIC.stages, output, PREVIEW_OUTPUT, STATE_FOLDER].map((folder) => resolve(base, folder))
  const posts = resolve(base, content)
  const gitFolders = gitFoldersOf(existsSync(posts) ? posts : base)
  const isIgnored = (path: string): boolean => {
    // In a worktree, one Git folder lies inside the other.
    const owners = [...gitFolders, ...(/^.*?\/\.git(?=\/|$)/.exec(path) ?? [])].filter(
      (folder) => path === folder || isBelow(path, folder),
    )
    if (owners.length > 0) return !owners.some((folder) => path === folder || HEAD_FILES.test(relative(folder, path)))
    return (
      generated.some((folder) => path === folder || isBelow(path, folder)) ||
      basename(path) === 'node_modules' ||
      isLeftover(basename(path))
    )
  }
  const notice = (path: string): void => {
    // The build itself writes a file that has a do file, and must not set off the next build.
    if (!isIgnored(path) && !existsSync(`${path}.do`) && !existsSync(`${path}.do.ts`)) onChange(path)
  }
  const roots = new Set([
    base,
    ...[
      posts,
      ...gitFolders,
      ...layers.filter((layer) => !layer.includes('node_modules/')).map((layer) => resolve(base, layer)),
    ].filter((folder) => !isBelow(folder, base) || folder.includes('/.git/')),
  ])
  const watcher = watch([...roots], { ignored: isIgnored, ignoreInitial: true, atomic: false })
    .on('all', (_event, path) => notice(path))
    // Its own events come later, and leave out a second save within 50 ms.
    .on('raw', (_event, name: string | null, details) => {
      const { watchedPath = base } = details as { watchedPath?: string }
      notice(name === null || basename(watchedPath) === name ? watchedPath : join(watchedPath, name))
    })
    .on('error', (error) => {
      const folder = dirname((error as { path?: string }).path ?? base)
      onError(`redopress serve: cannot watch ${folder} (${messageOf(error)}); changes there may be missed`)
    })
  await new Promise<void>((done) => watcher.once('ready', done))
  return () => watcher.close()
}
