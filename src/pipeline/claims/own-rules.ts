// The claims that a site makes by having a do file of the right name.
import { urlOfPlace } from '../../base/links/urls.ts'
import type { Claim } from '../../model/claim.ts'
import { CONFIG_KEYS, lineOfSetting, settingsOf } from '../../model/config.ts'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import { CONFIG, ownOutputsOf, treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { isBelow } from '../../redo/system/names.ts'
import { layersOf, ruleFoldersOf } from '../settings/layers.ts'
import { generatedFiles } from '../sources/generated.ts'
import { filesBelow } from '../sources/walk.ts'
import type { ClaimsTable, Wish } from './read.ts'

/** Each rule that is named after its target, by that name, from the nearest layer that has it. */
async function namedRules(job: Job, part: 'site' | 'output'): Promise<Map<string, string>> {
  const found = new Map<string, string>()
  for (const folder of ruleFoldersOf(await layersOf(job)).map((each) => `${each}/${part}`)) {
    for (const [name, rule] of generatedFiles(filesBelow(job, folder))) {
      if (!found.has(name)) found.set(name, `${folder}/${rule}`)
    }
  }
  return found
}

/** The core's, those of the built-in features that are on, and each `dofiles/site/NAME.claims.do`. */
export async function claimsTables(job: Job): Promise<ClaimsTable[]> {
  const features = (await job.value(CONFIG, CONFIG_KEYS.builtInFeatures)) ?? []
  const builtInNames = ['posts', 'files', ...features].map((name) => `redopress-${name}.claims`)
  const tables = new Map(builtInNames.map((name) => [name, CONFIG_FILE]))
  for (const [name, rule] of await namedRules(job, 'site')) if (/^[^/]+\.claims$/.test(name)) tables.set(name, rule)
  return [...tables].map(([name, rule]) => [`${treeOf(job.target).site}/${name}`, rule])
}

/** Each rule in `dofiles/output/` claims its own path. */
export async function outputRuleClaims(job: Job): Promise<[url: string, claim: Claim, rule: string][]> {
  const folder = ownOutputsOf(treeOf(job.target))
  return [...(await namedRules(job, 'output'))].map(([path, rule]) => [
    urlOfPlace(path),
    { target: `${folder}/${path}` },
    rule,
  ])
}

/** The text of each of these rules that is a theme's or a feature's, by its file. */
export async function layersRuleTexts(job: Job, rules: readonly Wish[]): Promise<Map<string, string>> {
  const texts = new Map<string, string>()
  for (const { file } of rules) if (!isBelow(file, 'dofiles/output')) texts.set(file, await job.read(file))
  return texts
}

/** Said once here, and not by each post's target. */
export async function outputsWithoutRule(job: Job): Promise<Problem[]> {
  const suffixes = Object.keys((await settingsOf(job))('outputs'))
  if (suffixes.length === 0) return []
  const names = ['.', ...ruleFoldersOf(await layersOf(job))]
    .flatMap((folder) => job.list(folder))
    .map(({ name }) => name)
  const matched = names.flatMap((name) => /^default(\..+)\.do(?:\.ts)?$/.exec(name)?.[1] ?? [])
  const line = await lineOfSetting(job, 'outputs')
  return suffixes
    .filter((suffix) => !matched.some((each) => `.${suffix}`.endsWith(each)))
    .map((suffix) => ({
      file: CONFIG_FILE,
      line,
      message: `no rule makes the output "${suffix}"; add dofiles/default.${suffix}.do`,
    }))
}
