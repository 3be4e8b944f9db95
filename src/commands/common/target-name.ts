import { decodePercents, fileAt, placeOf } from '../../base/links/urls.ts'
import { CONFIG } from '../../model/tree.ts'
import { Kind } from '../../redo/graph/graph.ts'
import type { Engine } from '../../redo/jobs/engine.ts'
import { BuildError } from '../../redo/system/errors.ts'
import { isOutside } from '../../redo/system/names.ts'

/** The name of a target that was typed as a path, or in a site as a page's URL. */
export function targetName(run: Engine, typed: string): string {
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
