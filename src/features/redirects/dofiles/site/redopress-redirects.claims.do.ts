// The posts that have aliases or were renamed -> build/.site/redopress-redirects.claims
// @private
import { posix } from 'node:path'
import { type Claim, fileOfUrl, formatTable, type Job, posts, settingsOf, siteFolder } from 'redopress'

export default async function redirectClaims(job: Job): Promise<string> {
  const content = (await settingsOf(job))('content')
  const table: [string, Claim<string>][] = []
  const claim = (from: string, to: string, rank: Claim['rank'], source: string): void => {
    const target = `${siteFolder(job)}/redirects/${fileOfUrl(from)}.redirect`
    table.push([from, { target, rank, file: posix.join(content, source), data: to }])
  }
  // Of two posts with one alias, the older keeps it.
  for (const { aliases = [], url, source } of (await posts(job, { having: 'aliases' })).reverse()) {
    for (const alias of aliases) claim(alias, url, 'alias', source)
  }
  for (const { moves = [], source } of await posts(job, { having: 'moves' })) {
    for (const [from, to] of moves) claim(from, to, 'fallback', source)
  }
  return formatTable(table)
}
