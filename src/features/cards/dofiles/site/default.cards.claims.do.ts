// One group of posts -> build/.site/card-parts/GROUP.cards.claims
// @private
import { posix } from 'node:path'
import { type Claim, formatTable, type Job, posts, type Problem, settingsOf } from 'redopress'
import { cardTarget, URL_KEY, WARNING } from '../../names.ts'

export default async function groupClaims(job: Job): Promise<string> {
  const sources = (await posts(job, { group: posix.basename(job.base) })).flatMap(({ kind, source }) =>
    kind === 'post' ? [source] : [],
  )
  const content = (await settingsOf(job))('content')
  const [claims, warnings]: [[string, Claim][], Problem[]] = [[], []]
  for (const source of sources) {
    const [target, file] = [cardTarget(job, source), posix.join(content, source)]
    const card = await job.values(target)
    const [url, message] = [card.get(URL_KEY), card.get(WARNING)]
    if (url) claims.push([url, { target: `${target}.png`, rank: 'generated', file }])
    if (message) warnings.push({ file, message })
  }
  return formatTable([...claims, ['warnings', warnings]])
}
