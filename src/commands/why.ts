import { openToRead } from '../redo/build/top-level.ts'
import { why } from '../redo/queries/why.ts'
import { parseCommand, print } from './common/command.ts'
import { sites } from './common/site-project.ts'
import { targetName } from './common/target-name.ts'

export const usage = 'TARGET'
export const details = `It prints the chain from the change to the target, and builds nothing.

  redopress why public/notes/hello.html
  redopress why /notes/hello.html`

export function run(args: string[]): number {
  const [target] = parseCommand('why', args, {}, [1, 1]).positionals
  const state = openToRead(sites, [])
  print(why(state, targetName(state, target)))
  return 0
}
