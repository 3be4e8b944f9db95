// The order of a deploy, which is safe to stop at any point.
import { foldCase } from '../../base/text/words.ts'
import type { Destination } from './destination.ts'
import { foldersAbove } from './files.ts'
import { formatManifest, markOf, parseManifest } from './manifest.ts'

export interface Transfer {
  readonly sent: readonly string[]
  readonly removed: readonly string[]
}

/**
 * Whether a path is in the way of one of these files: as its folder, within it, or as its name where case is ignored.
 */
function blocksAnyOf(files: readonly string[]): (path: string) => boolean {
  const names = new Set(files.map(foldCase))
  const folders = new Set([...names].flatMap(foldersAbove))
  return (path) =>
    folders.has(foldCase(path)) || [path, ...foldersAbove(path)].some((each) => names.has(foldCase(each)))
}

export async function transfer(
  files: readonly string[],
  destination: Destination,
  isDryRun: boolean,
): Promise<Transfer> {
  const before = parseManifest(await destination.readManifest())
  const after = new Set(files.map(markOf))
  const stale = new Set([...before].filter((mark) => !after.has(mark)))
  const removed = stale.size > 0 ? (await destination.list()).filter((path) => stale.has(markOf(path))).sort() : []
  const isInTheWay = removed.length > 0 ? blocksAnyOf(files) : (): boolean => false
  const [early, late] = [removed.filter(isInTheWay), removed.filter((path) => !isInTheWay(path))]
  if (isDryRun) {
    // What cannot be sent until a file has made way for it is certainly new.
    const waits = blocksAnyOf(early)
    return {
      sent: [
        ...files.filter(waits),
        ...(await destination.send(
          files.filter((path) => !waits(path)),
          true,
        )),
      ],
      removed,
    }
  }

  // Both lists until the end, so that whatever a failed deploy leaves is still known as ours.
  if (after.size + stale.size > before.size) await destination.writeManifest(formatManifest([...before, ...after]))
  if (early.length > 0) await destination.remove(early)
  const sent = await destination.send(files, false)
  // Last, when no page links to them any more.
  if (late.length > 0) await destination.remove(late)
  if (stale.size > 0) await destination.writeManifest(formatManifest(after))
  return { sent, removed }
}
