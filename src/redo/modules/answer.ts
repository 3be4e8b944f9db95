// What a further thread does with a call of `job.compute`.
import { isAbsolute } from 'node:path'
import { now } from '../system/clock.ts'
import type { Call, Outcome } from '../thread/messages.ts'

/** Loads one of the program's own modules, by the name that was given to `noteExports`. */
export type OwnModules = (name: string) => unknown

export async function answerCall({ module, name, args, files }: Call, own: OwnModules): Promise<Outcome | undefined> {
  const loader = isAbsolute(module) ? await import('./loader.ts') : undefined
  const exports = (await (loader ? loader.importFile(module) : own(module))) as Record<
    string,
    (...args: unknown[]) => unknown
  >
  const start = now()
  const value = await exports[name](...args)
  const milliseconds = now() - start
  // The job would not come to depend on a file that only this thread has imported.
  const known = new Set(files)
  return loader?.filesOf(module).some((file) => !known.has(file)) ? undefined : { value, milliseconds }
}
