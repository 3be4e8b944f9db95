import { decodePercents, fileAt, placeOf } from '../links/urls.ts'
import { BuildError } from '../redo/errors.ts'
import { Kind } from '../redo/graph.ts'
import { isOutside } from '../redo/names.ts'
import type { Run } from '../redo/run.ts'
import { CONFIG } from '../site/tree.ts'

/** The name of a target that was typed as a path, or in a site as a page's URL. */
export function targetName(run: Run, typed: string): string {
  const isTarget = (name: string): boolean => run.graph.find(Kind.File, name)?.isTarget === true
  const name = run.names.of(typed, run.startFolder)
  if (isTarget(name) || !isTarget(CONFIG) || !run.disk.stat(run.graph.file(CONFIG))) return name
  const config = run.freshness.table(run.graph.file(CONFIG))
  const subPath = decodePercents(new URL(config.get('url') as string).pathname)
  const path = decodePercents(typed.replace(/^https?:\/\/[^/]*|[?#].*/g, ''))
  const paths = [path, ...(`${path}/`.startsWith(subPath) ? [path.slice(subPath.length)] : [])]
  const candidates = paths
    .flatMap((each) => [each.replace(/^\//, ''), fileAt(placeOf(each))])
    .map((file) => `${config.get('output') as string}/${file}`)
  const page = candidates.find(isTarget)
  if (page !== undefined || (!isOutside(name) && !typed.includes('://'))) return page ?? name
  throw new BuildError({
    message: `redopress: ${typed} is neither a target nor a page of the site as it was last built; check it, or run redo first`,
  })
}
