// From the claims to the output folder. Nothing there is touched until every claimed target has been built.
import { outputOf } from '../../model/config.ts'
import { key, keys, PROBLEMS } from '../../model/keys.ts'
import { partTarget } from '../../model/parts.ts'
import { CONFIG, IDLE_RULES, inEachTree, ownOutputsOf, PREVIEW, PUBLIC, type Tree, treeOf } from '../../model/tree.ts'
import { internalsOf } from '../../redo/interface/internals.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, dependencyFailed, formatWarnings } from '../../redo/system/errors.ts'
import { isBelow } from '../../redo/system/names.ts'
import { IDLE_KEY } from '../claims/idle-rules.ts'
import { CLAIM_KEYS, claimsTarget, type Route, fileRoutes, publishedParts, takenOffers } from '../claims/keys.ts'
import { PLAN_KEYS, planTarget } from '../plan/keys.ts'
import { refuseStandInAt } from '../sources/stand-ins.ts'

export const PUBLISHED_FILES = key<string[]>('files')
/** By the name of a file in an output folder: the file that it is a copy of. */
const ORIGIN = keys<string>('')

export const routesTarget = inEachTree('routes')
export const publishedTarget = (tree: Tree): string => `${tree.site}/published`

export async function refuseBadInput(job: Job, tree: Tree): Promise<void> {
  const claims = await job.values(claimsTarget(tree))
  const problems = [...((await job.value(CONFIG, PROBLEMS)) ?? []), ...(claims.get(PROBLEMS) ?? [])]
  const isBroken = claims.get(CLAIM_KEYS.isIncomplete) || (await job.value(planTarget(tree), PLAN_KEYS.broken))?.length
  if (problems.length > 0 || isBroken) throw new BuildError(problems)
}

/** The engine has said what it could not make, but not who asked. */
async function refuseUnknownTargets(job: Job, tree: Tree): Promise<void> {
  const problems = ((await job.value(claimsTarget(tree), CLAIM_KEYS.own)) ?? [])
    .filter(({ target }) => internalsOf(job).isUnknown(target))
    .map(({ url, target, rule }) => ({
      file: rule,
      message: `the claim "${url}" names ${target}, which is no file and has no rule; name it from the site's root`,
    }))
  if (problems.length > 0) throw new BuildError(problems)
}

/** One by one, or hundreds of pages would be half rendered at a time. */
async function stageParts(job: Job, tree: Tree, parts: readonly string[]): Promise<(number | undefined)[]> {
  const staged: (number | undefined)[] = []
  for (const part of parts) staged.push(...(await job.fingerprints([partTarget(tree, part, 'staged-part')])))
  return staged
}

/**
 * Builds all that the output folder will hold a copy of, and reports every failure. Gives the result of `meanwhile`, which
 * starts when only pages are left to make.
 */
export async function stage<T>(job: Job, tree: Tree, meanwhile?: (job: Job) => Promise<T>): Promise<T | undefined> {
  internalsOf(job).ignoreDisk()
  const [parts, routes] = [await publishedParts(job), await fileRoutes(job)]
  // Otherwise each claim that is at fault would add an error of its own.
  if ((await job.value(claimsTarget(tree), CLAIM_KEYS.isUnsound)) === true) await refuseBadInput(job, tree)
  // By index, since taking an array apart runs its iterator, and this list may be long.
  const others = job.fingerprints(routes.map((route) => route[1]))
  // Side by side, so that another thread can write feeds while this one renders pages.
  const [ofParts, ofOthers, result] = await Promise.all([
    stageParts(job, tree, parts),
    others,
    others.then(() => meanwhile?.(job)),
  ])
  await refuseBadInput(job, tree)
  if (ofParts.includes(undefined) || ofOthers.includes(undefined)) {
    await refuseUnknownTargets(job, tree)
    throw dependencyFailed()
  }
  const reworks = (await job.value(claimsTarget(tree), CLAIM_KEYS.reworks)) ?? []
  // Each rule's own text, since it may come to read nothing and still give the same bytes.
  await job.ifchange(reworks.flatMap(({ otherwise }) => otherwise.file ?? []))
  const ignored = reworks.filter(
    ({ target, inputs }) =>
      !internalsOf(job)
        .inputsOf(target)
        .some((input) => inputs.includes(input)),
  )
  if (ignored.length > 0) throw new BuildError(ignored.map(({ otherwise }) => otherwise))
  await takenOffers(job, tree)
  await internalsOf(job).finishWrites()
  return result
}

/** Makes these files of the output folder, and gives their paths there. */
export async function publish(job: Job, routes: readonly Route[]): Promise<string[]> {
  const output = await outputOf(job, treeOf(job.target))
  const files = routes.map((route) => route[0])
  await job.ifchange(files.map((path) => `${output}/${path}`))
  return files
}

/** The staged page or the source that the job's target in an output folder is a copy of, or would be but for its rule. */
export async function originOf(job: Job): Promise<string> {
  const tree = treeOf(job.target)
  const isOwnClaim = isBelow(internalsOf(job).name, ownOutputsOf(tree))
  const from = isOwnClaim
    ? await job.value(claimsTarget(tree), CLAIM_KEYS.replaced(job.target.slice((await outputOf(job, tree)).length + 1)))
    : await job.value(routesTarget(tree), ORIGIN(job.target))
  if (from === undefined) {
    throw new BuildError({
      message: `redo: ${job.target} is no part of the site; check the name against the posts' tags and slugs`,
    })
  }
  if (!isBelow(from, PUBLIC.stages)) await refuseStandInAt(job, from)
  return from
}

/** Brings an output folder up to date, or leaves it as it was. Then repeats the warnings that still hold. */
export async function build(job: Job, which: 'public' | 'preview'): Promise<void> {
  const tree = which === 'preview' ? PREVIEW : PUBLIC
  const internals = internalsOf(job)
  await internals.allOrNothing([await outputOf(job, tree), routesTarget(tree)], () =>
    job.ifchange(publishedTarget(tree)),
  )
  await job.ifchange(`${tree.site}/tidied`)
  const idle = (await job.value(IDLE_RULES, IDLE_KEY)) ?? []
  const unused = idle.filter(({ file = '' }) => !internals.hasTargets(file))
  const warnings = ((await job.read(`${tree.site}/notices`)) + formatWarnings(unused)).trimEnd()
  if (warnings !== '') job.warn(warnings)
}
