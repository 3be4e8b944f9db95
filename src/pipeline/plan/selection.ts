// Which posts and files a tree shows, and why it withholds the others.
import { isDraftPath } from '../../model/kinds.ts'
import { type Settings, treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { childOf } from '../../redo/system/names.ts'
import type { Listing } from './catalog.ts'
import { filesOfDrafts, inFoldersOf, scheduledAmong } from './visibility.ts'

export interface Candidates {
  /** The posts that were read. */
  readonly listings: readonly Listing[]
  /** Paths in the content folder. */
  readonly posts: readonly string[]
  readonly files: readonly string[]
}

export interface Selection {
  readonly shown: Listing[]
  readonly files: string[]
  /** Sources of posts and files, with a listing where the post was read. */
  readonly withheld: Map<string, Listing | undefined>
  /** Soonest first. */
  readonly scheduled: Listing[]
}

/** Tells the author about a file in the content folder. */
export type Notify = (source: string, message: string, line?: number) => void

function untaggedAmong(listings: readonly Listing[], setting: Settings, notify: Notify): Listing[] {
  const isUntagged = ({ kind, tags }: Listing): boolean => kind === 'post' && tags.length === 0
  const untagged = listings.filter((listing) => isUntagged(listing) && setting('defaultTag') === false)
  for (const { source, draft } of untagged) {
    if (!draft) notify(source, 'it has no tag and defaultTag is false, so it is not built; give it a tag')
  }
  return untagged
}

function announceNext(scheduled: readonly Listing[], notify: Notify): void {
  if (scheduled.length === 0) return
  const [{ source, created }] = scheduled
  const others = scheduled.length > 1 ? `, the first of ${scheduled.length} scheduled posts` : ''
  notify(source, `it is withheld until ${created}${others}; build again then`)
}

export async function select(job: Job, candidates: Candidates, setting: Settings, notify: Notify): Promise<Selection> {
  const { listings, posts, files } = candidates
  const scheduled = scheduledAmong(job, listings)
  const withheld: Selection['withheld'] = new Map()
  for (const listing of untaggedAmong(listings, setting, notify)) withheld.set(listing.source, listing)
  if (!treeOf(job.target).isPreview) {
    for (const source of posts.concat(files).filter(isDraftPath)) withheld.set(source, undefined)
    for (const listing of listings.filter(({ draft }) => draft).concat(scheduled)) withheld.set(listing.source, listing)
    announceNext(scheduled, notify)
  }

  const withheldPosts = posts.filter((source) => withheld.has(source))
  const isInWithheldFolder = inFoldersOf(withheldPosts)
  for (const listing of listings.filter(({ source }) => !withheld.has(source) && isInWithheldFolder(source))) {
    withheld.set(listing.source, listing)
    const why = 'it lies in the folder of a post that is not published'
    notify(listing.source, `${why}, so it is withheld too; move it out to publish it`)
  }
  for (const file of files.filter(isInWithheldFolder)) withheld.set(file, undefined)

  const shown = listings.filter(({ source }) => !withheld.has(source))
  const remaining = (): string[] => files.filter((file) => !withheld.has(file))
  const content = setting('content')
  for (const [file, user] of await filesOfDrafts(job, remaining(), { content, shown, withheld: withheldPosts })) {
    withheld.set(file, undefined)
    const why = `only ${childOf(content, user)} uses it`
    notify(file, `${why}, so it is withheld with that post; move it to static/ to publish it now`)
  }
  return { shown, files: remaining(), withheld, scheduled }
}
