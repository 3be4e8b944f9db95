// Every NAME.claims, and the rules in dofiles/output/ -> build/.site/all-claims
// Which target gets each URL.
// @private
import { settingsOf } from '../../src/model/config.ts'
import { mergeClaims } from '../../src/pipeline/claims/merge.ts'
import {
  claimsTables,
  layersRuleTexts,
  outputRuleClaims,
  outputsWithoutRule,
} from '../../src/pipeline/claims/own-rules.ts'
import { partOfClaims, wholeAmong } from '../../src/pipeline/claims/pages.ts'
import { ClaimsReader } from '../../src/pipeline/claims/read.ts'
import { claimsOnWithheld } from '../../src/pipeline/claims/withheld.ts'
import type { Job } from '../../src/redo/interface/job.ts'

export default async function allClaims(job: Job): Promise<string> {
  const reader = new ClaimsReader(job, (await settingsOf(job))('output'))
  const ofPosts = await reader.read(await claimsTables(job), partOfClaims)
  reader.problems.push(...(await outputsWithoutRule(job)), ...(await claimsOnWithheld(job, reader.own)))
  const claimed = reader.wishes.length
  for (const [url, claim, rule] of await outputRuleClaims(job)) reader.add(url, claim, rule)
  const rules = reader.wishes.slice(claimed)
  const whole = await wholeAmong(
    job,
    ofPosts.flatMap((table) => partOfClaims(table) ?? []),
    reader.wishes,
  )
  await reader.readAsFirst(ofPosts.filter((table) => !whole.includes(partOfClaims(table) ?? '')))
  return mergeClaims(reader, rules.length, await layersRuleTexts(job, rules), whole)
}
