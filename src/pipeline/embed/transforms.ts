// The convert stage, with what features add to it.
import { mendAnchors } from '../../base/links/anchors.ts'
import { settingsOf } from '../../model/config.ts'
import type { Conversion } from '../../model/feature.ts'
import type { Post } from '../../model/post.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, type Problem } from '../../redo/system/errors.ts'
import { convertBody } from '../convert/to-html.ts'
import { featuresFor } from '../settings/features.ts'
import { conversionOf } from './conversion.ts'

/** The line of the typed body that has the same text as one of a changed body, or else the same number. */
function typedLine(line: number, changed: Post, typed: Post): number {
  const lines = changed.body.split('\n').slice(0, line - changed.bodyLine + 1)
  const namesakes = (all: string[]): number[] => all.flatMap((text, i) => (text === lines.at(-1) ? [i] : []))
  const index = namesakes(typed.body.split('\n')).at(namesakes(lines).length - 1)
  return index === undefined ? line : typed.bodyLine + index
}

export async function toHtml(post: Post, job: Job): Promise<string> {
  const transforms = (await featuresFor(job, 'converting')).map((feature) => feature.transforms)
  if (transforms.length === 0) return convertBody(post, job, mendAnchors)
  let { body } = post
  for (const each of transforms) body = (await each?.body?.(body, post, job)) ?? body
  const innermost = (changed: Post): Promise<string> =>
    convertBody(changed, job, String).catch((error: unknown) => {
      if (!(error instanceof BuildError)) throw error
      const isInBody = ({ file, line }: Problem): boolean => line !== undefined && file?.endsWith(post.source) === true
      throw new BuildError(
        error.problems.map((each) =>
          isInBody(each) ? { ...each, line: typedLine(each.line ?? 1, changed, post) } : each,
        ),
      )
    })
  const setting = await settingsOf(job)
  const convert = transforms.reduceRight<Conversion['next']>(
    (next, each) => async (changed) =>
      each?.convert?.(changed, conversionOf(job, post, setting, next)) ?? next(changed),
    innermost,
  )
  let html = mendAnchors(await convert({ ...post, body }))
  for (const each of transforms) html = (await each?.html?.(html, post, job)) ?? html
  return html
}
