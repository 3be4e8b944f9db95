// The convert stage, with what features add to it.
import { mendAnchors } from '../../base/links/anchors.ts'
import { CONFIG_KEYS, settingsIn } from '../../model/config.ts'
import type { Conversion, Transforms } from '../../model/feature.ts'
import type { Post } from '../../model/post.ts'
import { CONFIG } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, type Problem } from '../../redo/system/errors.ts'
import { convertBody } from '../convert/to-html.ts'
import { loadFeatures } from '../settings/features.ts'
import { conversionOf } from './conversion.ts'

/** The line of the typed body that has the same text as one of a changed body, or else the most of its words. */
function typedLine(line: number, changed: Post, typed: Post): number {
  const [lines, typedLines] = [changed.body.split('\n').slice(0, line - changed.bodyLine + 1), typed.body.split('\n')]
  const namesakes = (all: string[]): number[] => all.flatMap((text, i) => (text === lines.at(-1) ? [i] : []))
  const index = namesakes(typedLines).at(namesakes(lines).length - 1)
  if (index !== undefined) return typed.bodyLine + index
  const words =
    lines
      .at(-1)
      ?.match(/\S{1,40}/g)
      ?.slice(0, 50) ?? []
  const scores = typedLines.map((text) => words.filter((word) => text.includes(word)).join('').length)
  const best = scores.reduce((most, score) => Math.max(most, score))
  return best === 0 ? line : typed.bodyLine + scores.indexOf(best)
}

async function throughFeatures(post: Post, job: Job, transforms: readonly (Transforms | undefined)[]): Promise<string> {
  const config = await job.values(CONFIG)
  let { body } = post
  for (const each of transforms) body = (await each?.body?.(body, post, job)) ?? body
  const innermost = (changed: Post): Promise<string> =>
    convertBody(changed, job, config, String).catch((error: unknown) => {
      if (!(error instanceof BuildError)) throw error
      const isInBody = ({ file, line }: Problem): boolean => line !== undefined && file?.endsWith(post.source) === true
      throw new BuildError(
        error.problems.map((each) =>
          isInBody(each) ? { ...each, line: typedLine(each.line ?? 1, changed, post) } : each,
        ),
      )
    })
  const setting = settingsIn(config)
  const convert = (other: Post): Promise<string> => throughFeatures(other, job, transforms)
  const outermost = transforms.reduceRight<Conversion['next']>(
    (next, each) => async (changed) =>
      each?.convert?.(changed, conversionOf(job, post, setting, { next, convert })) ?? next(changed),
    innermost,
  )
  return outermost({ ...post, body })
}

export async function toHtml(post: Post, job: Job): Promise<string> {
  const config = await job.values(CONFIG)
  const features = config.get(CONFIG_KEYS.features('converting')) ?? []
  if (features.length === 0) return convertBody(post, job, config, mendAnchors)
  const transforms = (await loadFeatures(job, features)).map((feature) => feature.transforms)
  let html = mendAnchors(await throughFeatures(post, job, transforms))
  for (const each of transforms) html = (await each?.html?.(html, post, job)) ?? html
  return html
}
