// What a further thread does with a call of `job.compute`.
import { isAbsolute } from 'node:path'
import type { Call, Outcome } from '../thread/messages.ts'

/** The program's own modules whose functions a thread may run, by the names that they gave to `noteExports`. */
export type OwnModules = Readonly<Record<string, () => Promise<object>>>

export async function answerCall({ module, name, args, files }: Call, own: OwnModules): Promise<Outcome | undefined> {
  const loader = isAbsolute(module) ? await import('./loader.ts') : undefined
  const exports = (await (loader ? loader.importFile(module) : own[module]())) as Record<
    string,
    (...args: unknown[]) => unknown
  >
  const start = performance.now()
  const value = await exports[name](...args)
  const milliseconds = performance.now() - start
  // The job would not come to depend on a file that only this thread has imported.
  const known = new Set(files)
  return loader?.filesOf(module).some((file) => !known.has(file)) ? undefined : { value, milliseconds }
}
