// A site's own claims must not publish what the site withholds.
import { settingsOf } from '../../model/config.ts'
import { partOf } from '../../model/parts.ts'
import { PUBLIC, treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { childOf, isBelow } from '../../redo/system/names.ts'
import { WITHHELD_KEYS, withheldTarget } from '../plan/keys.ts'
import type { ClaimsReader } from './read.ts'

/** The paths in the content folder that a target may be, or be a stage of. */
function sourcesBehind(target: string, content: string): string[] {
  if (!isBelow(target, PUBLIC.stages)) {
    return content === '' ? [target] : isBelow(target, content) ? [target.slice(content.length + 1)] : []
  }
  const { site, stages } = treeOf(target)
  const path = target.slice(stages.length + 1)
  return isBelow(target, site) ? [] : [...path.matchAll(/\.(?=[^/]*$)/g)].map(({ index }) => path.slice(0, index))
}

export async function claimsOnWithheld(job: Job, claims: ClaimsReader['own']): Promise<Problem[]> {
  const content = (await settingsOf(job))('content')
  const suspects = claims.flatMap(([{ url, target }, rule]) =>
    sourcesBehind(target, content).map((source) => ({ url, rule, source })),
  )
  if (suspects.length === 0) return []
  const table = await job.values(withheldTarget(treeOf(job.target)))
  const parts = [...new Set(suspects.map(({ source }) => partOf(source)))]
  const keys = [WITHHELD_KEYS.files, ...parts.map((part) => WITHHELD_KEYS.posts(part))]
  const withheld = new Set(keys.flatMap((key) => table.get(key) ?? []))
  return suspects
    .filter(({ source }) => withheld.has(source))
    .map(({ url, rule, source }) => ({
      file: rule,
      message: `the claim "${url}" would publish ${childOf(content, source)}, which is withheld; drop the claim, or publish that first`,
    }))
}
