// Which posts are not public now, and why. The build and `redopress list` both ask here.
import { ownFolderOf } from '../../base/links/slugs.ts'
import { type Settings, settingsOf } from '../../model/config.ts'
import { localise } from '../../model/languages.ts'
import { SOURCES } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { childOf, folderOf } from '../../redo/system/names.ts'
import { dueOf, reasonOfDraftPath, verdictOn } from '../reading/publicity.ts'
import { SOURCE_KEYS } from '../sources/keys.ts'
import { gather, partsOfSite } from './gather.ts'
import { CATALOG_KEYS, type Listing, type Reluctance } from './keys.ts'

const UNTAGGED = 'it has no tag and defaultTag is false'

/** Gives for a path the one of these posts in whose own folder it lies. */
export function folderOwnerAmong(sources: Iterable<string>): (path: string) => string | undefined {
  const owners = new Map([...sources].map((source) => [ownFolderOf(source), source]))
  owners.delete(undefined)
  return (path) => {
    for (let folder = folderOf(path); owners.size > 0 && folder !== ''; folder = folderOf(folder)) {
      if (owners.has(folder)) return owners.get(folder)
    }
    return undefined
  }
}

/** Asking from the latest down keeps the job from depending on every date. */
function clockFor(job: Job, listings: readonly Listing[]): (time: number) => boolean {
  const times = listings.flatMap((listing) => (listing.draft ? [] : (dueOf(listing) ?? []))).map(Date.parse)
  const latest = times.sort((a, b) => b - a).find((time) => job.reached(time)) ?? -Infinity
  return (time) => time <= latest || job.reached(time)
}

export function reluctantAmong(job: Job, listings: readonly Listing[], setting: Settings): Reluctance[] {
  const reached = clockFor(job, listings)
  return listings.flatMap((listing): Reluctance[] => {
    const { source, kind, tags, draft } = listing
    // A site's own rule may have set `draft`.
    const withheld = draft ? (listing.withheld ?? 'it is marked as a draft') : undefined
    const verdict = verdictOn(withheld === listing.withheld ? listing : { ...listing, withheld }, reached)
    const isUntagged = (kind === 'post' && tags.length === 0 && setting('defaultTag') === false) || undefined
    if (verdict) {
      return [{ source, ...verdict, due: verdict.state === 'scheduled' ? dueOf(listing) : undefined, isUntagged }]
    }
    return isUntagged ? [{ source, state: 'withheld', reason: UNTAGGED, isUntagged }] : []
  })
}

export const reluctantPosts = async (job: Job): Promise<Reluctance[]> =>
  gather(job, await partsOfSite(job), 'catalog-part', CATALOG_KEYS.reluctant)

/** Those of these withheld posts whose folders go with them. One that a published translation shares stays. */
export async function closingPosts(job: Job, withheld: readonly string[]): Promise<string[]> {
  const owners = withheld.filter(ownFolderOf)
  const codes = owners.length > 0 ? (await settingsOf(job))('languages') : undefined
  if (!codes) return owners
  const isWithheld = new Set(withheld)
  const lodgers = (await job.value(SOURCES, SOURCE_KEYS.lodgers)) ?? []
  const shown = new Set(
    lodgers.filter((source) => !isWithheld.has(source)).map((source) => localise(source, codes).path),
  )
  return owners.filter((source) => !shown.has(localise(source, codes).path))
}

/** By source. The preview leaves out only what has no place. */
export async function withheldPosts(job: Job, isPreview: boolean): Promise<Map<string, Reluctance>> {
  const [sources, content] = [await job.values(SOURCES), (await settingsOf(job))('content')]
  const drafts = isPreview ? [] : (sources.get(SOURCE_KEYS.drafts) ?? [])
  const own = [
    ...drafts.map((source): Reluctance => ({ source, state: 'draft', reason: reasonOfDraftPath(source) })),
    ...(await reluctantPosts(job)).filter(({ isUntagged }) => !isPreview || isUntagged),
  ].sort((a, b) => (a.source < b.source ? -1 : 1))
  const posts = new Map(own.map((each) => [each.source, each]))
  const ownerOf = folderOwnerAmong(await closingPosts(job, [...posts.keys()]))
  for (const source of own.some((each) => ownFolderOf(each.source)) ? (sources.get(SOURCE_KEYS.lodgers) ?? []) : []) {
    const owner = posts.has(source) ? undefined : ownerOf(source)
    const reason = `it lies in the folder of a post that is not published, ${childOf(content, owner ?? '')}`
    if (owner) posts.set(source, { source, state: 'withheld', reason })
  }
  return posts
}
