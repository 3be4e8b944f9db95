// Writes the post-update hook.
import { mkdirSync } from 'node:fs'
import { basename, delimiter, dirname, isAbsolute, join, resolve } from 'node:path'
import { quoteForShell } from '../../base/text/words.ts'
import { holds } from '../../pipeline/settings/layout.ts'
import { UsageError } from '../../redo/system/errors.ts'
import { lstatIfPresent, readIfPresent } from '../../redo/system/files.ts'
import { installation } from '../../redo/system/installation.ts'
import { realPath } from '../../redo/system/names.ts'
import { Releases } from './releases.ts'
import { type Server, writeWhole } from './server.ts'

const OPENING = '#!/bin/sh\n# Written by "redopress hook", which replaces this file when it is run again.\n'

/** ssh and cron give a bare PATH, so the hook gets that of the person who installed it. */
function script({ repository }: Server): string {
  const path = new Set([dirname(process.execPath), ...(process.env.PATH ?? '').split(delimiter).filter(isAbsolute)])
  return `${OPENING}PATH=${quoteForShell([...path].join(delimiter))}\${PATH:+:$PATH}
export PATH
repository=${quoteForShell(repository)}
git --git-dir="$repository" update-server-info
exec node ${quoteForShell(`${installation.folder}/bin/redopress.cjs`)} hook --run -- "$repository" "$@"
`
}

function refuse(message: string): never {
  throw new UsageError(`redopress hook: ${message}`)
}

function hookPathOf(server: Server): string {
  const folder = realPath(resolve(server.repository, server.git('rev-parse', '--git-path', 'hooks') ?? 'hooks'))
  if (!holds(server.repository, folder)) {
    refuse(
      `Git takes its hooks from ${folder}, which other repositories may share; run "git config core.hooksPath hooks" in this one`,
    )
  }
  const path = `${folder}/post-update`
  if (lstatIfPresent(path) && !readIfPresent(path)?.toString().startsWith(OPENING)) {
    refuse(`${path} is someone else's hook; move it away first`)
  }
  return path
}

/** Checks everything before it writes anything. Gives the path of the hook. */
export async function install(server: Server, to: string, branch: string | undefined): Promise<string> {
  // The web root itself is to be a link, so only the folders above it are resolved.
  const webRoot = join(realPath(dirname(resolve(to))), basename(resolve(to)))
  const { repository } = server
  if (holds(webRoot, repository) || holds(repository, webRoot)) {
    refuse('the web root and the repository overlap, so sources could be served; keep them apart')
  }
  if (branch !== undefined && server.git('check-ref-format', `refs/heads/${branch}`) === undefined) {
    refuse(`"${branch}" cannot be the name of a branch; give one such as main`)
  }
  const path = hookPathOf(server)
  const releases = new Releases(webRoot)
  const obstacle = releases.obstacle(repository)
  if (obstacle) refuse(`${obstacle}; move that away, or choose another --to`)
  await server.alone('installing the hook', () => {
    releases.claim(repository)
    const saved = server.savedSettings()
    server.save({
      webRoot,
      branch: branch ?? saved?.branch,
      heldAt: saved?.webRoot === webRoot ? saved.heldAt : undefined,
    })
    mkdirSync(dirname(path), { recursive: true })
    writeWhole(path, script(server), 0o755)
  })
  server.git('update-server-info')
  return path
}
