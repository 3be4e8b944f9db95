import { parseCommand, print, siteBase } from './common/command.ts'
import { compareSites, isAnyLacking } from './compare/comparison.ts'
import { reportOf } from './compare/report.ts'
import { openSites } from './compare/sites.ts'

export const usage = 'DIR [--all] [--json]'
export const details = `DIR is the site as its old generator built it. This site is built first.
It lists the posts, pictures, pages, files, feeds and feed ids that are lacking, and exits 1 if any is.
It also shows where each post's text first parts from the old one, and ends with one line of counts.

  --all    lists more than the first 20 of each kind, and what is not counted
  --json   an object with all of that

  redopress compare _site`

export async function run(args: string[]): Promise<number> {
  const options = { all: { type: 'boolean' }, json: { type: 'boolean' } } as const
  const { values, positionals } = parseCommand('compare', args, options, [1, 1])
  const comparison = compareSites(await openSites('compare', positionals[0], siteBase('compare'), true))
  print(values.json ? `${JSON.stringify(comparison, undefined, 2)}\n` : reportOf(comparison, values.all ?? false))
  return isAnyLacking(comparison) ? 1 : 0
}
