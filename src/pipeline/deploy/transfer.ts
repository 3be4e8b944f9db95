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

/** Links may lead in a circle. */
const MAX_LINK_DEPTH = 3

interface Found {
  readonly paths: string[]
  readonly isAnyBehindLink: boolean
}

/** The files with these marks. A link can lead to anything, however large, so it is followed only while some are missing. */
async function find(destination: Destination, marks: ReadonlySet<string>, files: readonly string[]): Promise<Found> {
  const paths: string[] = []
  const search = async (links?: readonly string[]): Promise<readonly string[]> => {
    if (paths.length >= marks.size || links?.length === 0) return []
    const listing = await destination.list(links)
    for (const path of listing.files) if (marks.has(markOf(path))) paths.push(path)
    return listing.links
  }
  let links = await search()
  const direct = paths.length
  const inUse = new Set(links.length > 0 ? files.flatMap(foldersAbove) : [])
  for (let depth = 0; depth < MAX_LINK_DEPTH; depth++) {
    links = [
      ...(await search(links.filter((link) => inUse.has(link)))),
      ...(await search(links.filter((link) => !inUse.has(link)))),
    ]
  }
  return { paths: paths.sort(), isAnyBehindLink: paths.length > direct }
}

export async function transfer(
  files: readonly string[],
  destination: Destination,
  isDryRun: boolean,
): Promise<Transfer> {
  const before = parseManifest(await destination.readManifest())
  const after = new Set(files.map(markOf))
  const stale = new Set([...before].filter((mark) => !after.has(mark)))
  const { paths: removed, isAnyBehindLink } = await find(destination, stale, files)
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
  // Through a link such as `old -> posts`, an old path and a new one are one file.
  if (isAnyBehindLink) await destination.send(files, false)
  if (stale.size > 0) await destination.writeManifest(formatManifest(after))
  return { sent, removed }
}
