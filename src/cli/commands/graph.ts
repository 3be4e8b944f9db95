import { dot } from '../../redo/commands/dot.ts'
import { openToRead } from '../../redo/commands/top-level.ts'
import { parseCommand, print } from '../command.ts'
import { sites } from '../site-project.ts'
import { targetName } from '../target-name.ts'

export const usage = '[TARGET]'
export const details = `A large graph is folded by stage.

  redopress graph | dot -Tsvg >graph.svg
  redopress graph build/hello.md.converted`

export function run(args: string[]): number {
  const { positionals } = parseCommand('graph', args, {}, [0, 1])
  const state = openToRead(sites, [])
  print(
    dot(
      state,
      positionals.map((target) => targetName(state, target)),
    ),
  )
  return 0
}
