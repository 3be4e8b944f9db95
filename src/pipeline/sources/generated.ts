// Files among the sources that a do file beside them makes.
import { resolve } from 'node:path'
import { attempt } from '../../model/settings/setting.ts'
import type { Job } from '../../redo/interface/job.ts'
import { statIfPresent } from '../../redo/system/files.ts'

const RULE_SUFFIX = /\.do(?:\.ts)?$/

/** Each file that has a do file of its own name, with that do file. */
export function generatedFiles(paths: readonly string[]): Map<string, string> {
  const rules = paths.filter(
    (path) => RULE_SUFFIX.test(path) && !/(?:^|\/)(?:default)?\.do|(?:^|\/)default\.[^/]*$/.test(path),
  )
  return new Map(rules.map((rule) => [rule.replace(RULE_SUFFIX, ''), rule]))
}

/** Removes those of these files whose do file has gone. Gives the ones that stay because the author has edited them. */
export function removeRuleless(job: Job, files: readonly string[]): string[] {
  const hasRule = (file: string): boolean =>
    ['.do', '.do.ts'].some((suffix) => statIfPresent(resolve(job.folder, file + suffix)))
  return files.filter((file) => !hasRule(file) && attempt(() => (job.remove(file), true)) === undefined)
}

/** What is made from the list of posts cannot be one of them, and so is not built to find out. */
export const readsPosts = async (job: Job, rule: string): Promise<boolean> =>
  /REDOPRESS_POSTS|\bimport\s*\{[^}]*\b(?:posts|tags|files)\b[^}]*\}\s*from\s*['"]redopress/.test(await job.read(rule))
