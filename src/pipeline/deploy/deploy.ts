import { rmSync } from 'node:fs'
import { homedir } from 'node:os'
import { resolve } from 'node:path'
import { count } from '../../base/text/words.ts'
import { lineOfSetting, type Settings, settingsOf } from '../../model/config.ts'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import { PUBLIC } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, errorCode, messageOf } from '../../redo/system/errors.ts'
import { realPath } from '../../redo/system/names.ts'
import { holds, RESERVED } from '../settings/layout.ts'
import { type Destination, TransferError } from './destination.ts'
import { folderDestination } from './folder.ts'
import { PUBLISHED_FILES, publishedTarget } from './publish.ts'
import { isRemote, rsyncDestination } from './rsync.ts'
import { type Transfer, transfer } from './transfer.ts'

/** Gives nothing if the destination is the output folder itself. */
function open(job: Job, destination: string, setting: Settings): Destination | undefined {
  const real = (path: string): string => realPath(resolve(job.folder, path))
  const output = real(setting('output'))
  if (isRemote(destination)) return rsyncDestination(output, destination, job.temp)
  const to = real(destination.replace(/^~(?=\/|$)/, () => homedir()))
  if (to === output) return undefined
  const workings = [setting('content'), setting('output'), ...RESERVED].map(real)
  if (holds(to, job.folder) || workings.some((folder) => holds(folder, to) || holds(to, folder))) {
    throw new TransferError('it would mix the site with its sources, so it must lie outside them')
  }
  return folderDestination(output, to)
}

function describe({ sent, removed }: Transfer, destination: string, isDryRun: boolean): string {
  if (!isDryRun) return `deployed to ${destination}: ${count(sent.length, 'file')} sent, ${removed.length} removed`
  const lines = [...sent.toSorted().map((path) => `send ${path}`), ...removed.map((path) => `remove ${path}`)]
  return [
    ...lines,
    `dry run to ${destination}: ${count(sent.length, 'file')} to send, ${removed.length} to remove`,
  ].join('\n')
}

/** Sends the built site to `destination`. */
export async function sendTo(job: Job, destination: string, isDryRun: boolean): Promise<void> {
  const setting = await settingsOf(job)
  const files = (await job.value(publishedTarget(PUBLIC), PUBLISHED_FILES)) ?? []
  try {
    const opened = open(job, destination, setting)
    const result = opened ? await transfer(files, opened, isDryRun) : { sent: [], removed: [] }
    if (isDryRun || result.sent.length + result.removed.length > 0) job.warn(describe(result, destination, isDryRun))
  } catch (error) {
    if (!(error instanceof TransferError) && errorCode(error) === undefined) throw error
    const [reason, ...more] = messageOf(error).split('\n')
    const message = [
      `cannot deploy to "${destination}": ${reason.replace(/\.$/, '')}; mend that, and run "redo deploy" again`,
      ...more,
    ].join('\n  ')
    throw new BuildError({ file: CONFIG_FILE, line: await lineOfSetting(job, 'deploy'), message })
  } finally {
    rmSync(job.temp, { recursive: true, force: true })
  }
}
