// The posts that have aliases or were renamed, and the `redirects` setting -> build/.site/redopress-redirects.claims
// @private
import { posix } from 'node:path'
import { type Claim, fileOfUrl, formatTable, type Job, posts, settingsOf, siteFolder } from 'redopress'
import type { settings } from '../../index.ts'

export default async function redirectClaims(job: Job): Promise<string> {
  const setting = await settingsOf<typeof settings>(job)
  const own = new Map(setting('redirects'))
  const fileOf = (source: string): string => posix.join(setting('content'), source)
  const table: [string, Claim<string>][] = []
  const claim = (from: string, to: string, rank: Claim['rank'], file: string): void => {
    if (rank !== 'replace' && own.has(from)) return
    const target = `${siteFolder(job)}/redirects/${fileOfUrl(from)}.redirect`
    table.push([from, { target, rank, file, data: to }])
  }
  // Of two posts with one alias, the older keeps it.
  for (const { aliases = [], url, source } of (await posts(job, { having: 'aliases' })).reverse()) {
    for (const alias of aliases) claim(alias, url, 'alias', fileOf(source))
  }
  for (const { moves = [], source } of await posts(job, { having: 'moves' })) {
    for (const [from, to] of moves) claim(from, to, 'fallback', fileOf(source))
  }
  for (const [from, to] of own) claim(from, to, 'replace', 'site.yaml')
  return formatTable(table)
}
