import { dirname, posix } from 'node:path'
import { type FrontMatter, type Job, type Key, settingsOf, siteFolder } from 'redopress'

type Data = Record<string, unknown>

const isMap = (value: unknown): value is Data => typeof value === 'object' && value !== null && !Array.isArray(value)

/** Hugo aims one at a path from the content folder, with a leading slash and no extension. */
function isAimedAt(front: FrontMatter, target: unknown): boolean {
  if (!isMap(target)) return true
  const { path, kind } = target
  const glob = typeof path === 'string' ? path.replace(/^\/?/, '/') : undefined
  return (
    (typeof kind !== 'string' || kind.includes('page')) && (!glob || front.matches(glob) || front.matches(`${glob}.*`))
  )
}

/** Gives a post the `cascade` of an `_index` file above it. That is a map, or a list of maps in which the first wins. */
export async function applyCascade(front: FrontMatter, job: Job, source: string): Promise<void> {
  const params = await job.value(`${dirname(siteFolder(job))}/${source}.augmented`, 'params' as Key<Data>)
  const file = posix.join((await settingsOf(job))('content'), source)
  for (const { _target, target = _target, params: nested, ...values } of [params?.cascade]
    .flat()
    .filter(isMap)
    .reverse()) {
    if (isAimedAt(front, target)) front.addDefaults({ ...(isMap(nested) && nested), ...values }, { file })
  }
}
