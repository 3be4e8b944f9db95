import { homedir } from 'node:os'
import { resolve } from 'node:path'
import { CONFIG_FILE } from '../config/config.ts'
import { holds, RESERVED } from '../config/layout.ts'
import { BuildError, errorCode, messageOf } from '../redo/errors.ts'
import type { Job } from '../redo/job.ts'
import { realPath } from '../redo/names.ts'
import { CONFIG, PUBLIC, settingsOf } from '../site/tree.ts'
import { count } from '../text/words.ts'
import { deployToFolder } from './folder.ts'

/** Sends the built site to `destination`. */
export async function send(job: Job, destination: string): Promise<void> {
  const setting = await settingsOf(job)
  const line = await job.value<number>(CONFIG, 'deployLine')
  const problem = (message: string): BuildError => new BuildError({ file: CONFIG_FILE, line, message })
  if (/^[^/]*:/.test(destination)) throw problem(`"${destination}" is not a folder, and only folders can be deployed to; start the path with / or ./`)

  const real = (path: string): string => realPath(resolve(job.folder, path))
  const to = real(destination.replace(/^~(?=\/|$)/, homedir()))
  const output = real(setting('output'))
  if (to === output) return
  if (holds(to, job.folder) || [setting('content'), setting('output'), ...RESERVED].some((folder) => holds(real(folder), to) || holds(to, real(folder)))) {
    throw problem(`deploying to "${destination}" would mix the site with its sources; choose a folder outside them`)
  }
  const files = (await job.value<string[]>(`${PUBLIC.site}/published`, 'files')) ?? []
  try {
    const { sent, removed } = deployToFolder(output, files, to)
    if (sent.length + removed.length > 0) job.warn(`deployed to ${destination}: ${count(sent.length, 'file')} sent, ${removed.length} removed`)
  } catch (error) {
    if (errorCode(error) === undefined) throw error
    throw problem(`cannot deploy to "${destination}" (${messageOf(error)}); mend that, and run "redo deploy" again`)
  }
}
