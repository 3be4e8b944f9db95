// The entry of every command in `bin`.
import rules, { modules } from 'builtin:dofiles'
import { FEATURES } from '../features/index.ts'
import { builtIn } from '../pipeline/settings/built-in.ts'
import { redo } from '../redo/build/top-level.ts'
import { writeAll } from '../redo/logs/terminal.ts'
import { COMMANDS } from '../redo/queries/arguments.ts'
import { BuildError, detailOf, UsageError } from '../redo/system/errors.ts'
import type { Call, Outcome } from '../redo/thread/messages.ts'
import { HANDED_OVER } from './common/hand-over.ts'
import { sites } from './common/site-project.ts'

export * as api from '../index.ts'

Object.assign(builtIn, { features: FEATURES, rules })

/** For the build of the package. */
export const schema = async (): Promise<string> => (await import('../pipeline/settings/schema.ts')).settingsSchema()

/** For the threads that compute. */
export const answer = async (call: Call): Promise<Outcome | undefined> =>
  (await import('../redo/modules/answer.ts')).answerCall(call, (name) =>
    name === 'markdown' ? import('../pipeline/convert/markdown.ts') : modules.get(name)?.(),
  )

async function dispatch(command: string, args: string[]): Promise<number> {
  if (command === 'redopress') {
    return COMMANDS.includes(args[0])
      ? dispatch(args[0], args.slice(1))
      : (await import('./redopress.ts')).redopress(args)
  }
  const mayNeedAdvice = command === 'redo' && args.some((arg) => !HANDED_OVER.includes(arg))
  return mayNeedAdvice && (await import('./redo-advice.ts')).advise(args)
    ? 0
    : redo(command, args, sites, { endsProcess: true })
}

function reportFailure(command: string, error: unknown): number {
  const isExpected = error instanceof UsageError || error instanceof BuildError
  writeAll(2, isExpected ? `${error.message}\n` : `${command}: ${detailOf(error)}\n`)
  return error instanceof UsageError ? 2 : 1
}

export async function main(command: string): Promise<void> {
  // If the event loop runs dry, a do file has awaited something that will never happen.
  const onStall = (): void =>
    writeAll(2, `${command}: a do file waits for a promise that nothing will settle; run with -d to see which\n`)
  process.once('beforeExit', onStall).exitCode = 1
  process.exitCode = await dispatch(command, process.argv.slice(2)).catch((error: unknown) =>
    reportFailure(command, error),
  )
  process.off('beforeExit', onStall)
  // A do file or a plugin may have left a timer or a connection open.
  if (command !== 'redopress' || [...COMMANDS, 'build'].includes(process.argv[2])) process.exit()
}
