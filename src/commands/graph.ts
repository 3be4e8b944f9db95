import { openToRead } from '../redo/build/top-level.ts'
import { dot } from '../redo/queries/dot.ts'
import { parseCommand, print } from './common/command.ts'
import { sites } from './common/site-project.ts'
import { targetName } from './common/target-name.ts'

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
