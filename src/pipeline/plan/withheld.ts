// Which posts and files a tree withholds, and why. An ordinary new post changes nothing here.
import { ownFolderOf } from '../../base/links/slugs.ts'
import { type Settings, settingsOf } from '../../model/config.ts'
import { NOTICES } from '../../model/keys.ts'
import { isDraftPath } from '../../model/kinds.ts'
import { byPart, partOfJob, partTarget } from '../../model/parts.ts'
import { treeOf } from '../../model/tree.ts'
import type { Job, Values } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { childOf } from '../../redo/system/names.ts'
import { TableWriter } from '../../redo/tables/tables.ts'
import { SOURCE_KEYS } from '../sources/keys.ts'
import { filesOfDrafts, inFoldersOf } from './draft-files.ts'
import { gather, partsOfSite, timeOf } from './gather.ts'
import { CATALOG_KEYS, type Listing, type Reluctance, WITHHELD_KEYS, withheldTarget } from './keys.ts'

/**
 * The posts that are not due. Asking from the latest down keeps the job from depending on every date.
 */
function scheduledAmong(job: Job, listings: readonly Listing[]): Set<Listing> {
  const dated = listings.flatMap((listing) =>
    listing.dated && listing.created && !listing.draft ? [{ listing, time: Date.parse(listing.created) }] : [],
  )
  dated.sort((a, b) => b.time - a.time)
  const due = dated.findIndex(({ time }) => job.reached(time))
  return new Set((due < 0 ? dated : dated.slice(0, due)).map(({ listing }) => listing))
}

export function reluctantAmong(job: Job, listings: readonly Listing[], setting: Settings): [Listing, Reluctance[]][] {
  const scheduled = scheduledAmong(job, listings)
  return listings.flatMap((listing): [Listing, Reluctance[]][] => {
    const reasons: Reluctance[] = []
    if (listing.draft) reasons.push('draft')
    if (scheduled.has(listing)) reasons.push('scheduled')
    if (listing.kind === 'post' && listing.tags.length === 0 && setting('defaultTag') === false) {
      reasons.push('untagged')
    }
    return reasons.length > 0 ? [[listing, reasons]] : []
  })
}

export async function withheldOf(job: Job, sources: Values, reluctant: [Listing, Reluctance[]][]): Promise<string> {
  const { isPreview } = treeOf(job.target)
  const content = (await settingsOf(job))('content')
  const notices: Problem[] = []
  const notify = (source: string, message: string): void =>
    void notices.push({ file: childOf(content, source), message })
  const those = (reason: Reluctance): Listing[] =>
    reluctant.flatMap(([listing, reasons]) => (reasons.includes(reason) ? [listing] : []))

  for (const { source, draft } of those('untagged')) {
    if (!draft) notify(source, 'it has no tag and defaultTag is false, so it is not built; give it a tag')
  }
  const scheduled = those('scheduled').sort((a, b) => timeOf(a.created) - timeOf(b.created))
  if (!isPreview && scheduled.length > 0) {
    const others = scheduled.length > 1 ? `, the first of ${scheduled.length} scheduled posts` : ''
    notify(scheduled[0].source, `it is withheld until ${scheduled[0].created}${others}; build again then`)
  }
  const own = isPreview
    ? those('untagged').map(({ source }) => source)
    : [...(sources.get(SOURCE_KEYS.drafts) ?? []), ...reluctant.map(([{ source }]) => source)].sort()

  const posts = new Set(own)
  const isInWithheldFolder = inFoldersOf(own)
  for (const source of own.some(ownFolderOf) ? (sources.get(SOURCE_KEYS.posts) ?? []) : []) {
    if (posts.has(source) || !isInWithheldFolder(source)) continue
    posts.add(source)
    notify(
      source,
      'it lies in the folder of a post that is not published, so it is withheld too; move it out to publish it',
    )
  }

  const files = sources.get(SOURCE_KEYS.files) ?? []
  const hidden = new Set(files.filter((file) => (!isPreview && isDraftPath(file)) || isInWithheldFolder(file)))
  const remaining = (): string[] => files.filter((file) => !hidden.has(file))
  const shown = async (): Promise<Listing[]> =>
    (await gather(job, await partsOfSite(job), 'catalog-part', CATALOG_KEYS.listings)).filter(
      ({ source }) => !posts.has(source),
    )
  for (const [file, user] of await filesOfDrafts(job, remaining(), { content, shown, withheld: [...posts] })) {
    hidden.add(file)
    const why = `only ${childOf(content, user)} uses it`
    notify(file, `${why}, so it is withheld with that post; move it to static/ to publish it now`)
  }

  const table = new TableWriter()
  for (const [part, group] of byPart(posts, String)) table.add(WITHHELD_KEYS.posts(part), group)
  const notDue = scheduled.map(({ source }) => source)
  for (const [part, group] of byPart(notDue, String)) table.add(WITHHELD_KEYS.scheduled(part), group)
  return table
    .add(WITHHELD_KEYS.files, [...hidden])
    .add(WITHHELD_KEYS.shownFiles, remaining())
    .add(NOTICES, notices)
    .toString()
}

/** The listings of the job's part that its tree shows. */
export async function shownListings(job: Job): Promise<[shown: Listing[], withheld: Listing[]]> {
  const [tree, part] = [treeOf(job.target), partOfJob(job)]
  const listings = (await job.value(partTarget(tree, part, 'catalog-part'), CATALOG_KEYS.listings)) ?? []
  const withheld = new Set(await job.value(withheldTarget(tree), WITHHELD_KEYS.posts(part)))
  return [listings.filter(({ source }) => !withheld.has(source)), listings.filter(({ source }) => withheld.has(source))]
}
