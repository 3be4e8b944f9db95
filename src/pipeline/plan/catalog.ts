// One part of the catalogue. Only the posts that changed are read again.
import { foldName } from '../../base/fields/fields.ts'
import { mayLinkLocally, replaceLocalLinks } from '../../base/links/scan.ts'
import { settingsOf } from '../../model/config.ts'
import { keyOfLink } from '../../model/links.ts'
import { parsePost, type Post, templateOf } from '../../model/post.ts'
import { convertedOf, treeOf } from '../../model/tree.ts'
import { internalsOf } from '../../redo/interface/internals.ts'
import { historyTables } from '../augment/post-history.ts'
import type { Job } from '../../redo/interface/job.ts'
import { Table, TableWriter } from '../../redo/tables/tables.ts'
import { type Byline, CATALOG_KEYS, LISTED_FIELDS, type Listing } from './keys.ts'
import { reluctantAmong } from './withheld-posts.ts'

/** Few enough that each post is still in memory when it is read, while the other parts do the same. */
const BATCH_SIZE = 8
/** In one part, so the site has some 500. */
const MANY_NEW = 30

function listedParams(post: Post): Pick<Listing, 'weight' | 'template' | 'translationKey'> {
  const named = (name: string): string =>
    String(Object.entries(post.params ?? {}).find(([key]) => foldName(key) === name)?.[1] ?? '')
  // As in Hugo, a weight of 0 is none.
  const weight = Number(named('weight'))
  return {
    weight: weight && Number.isFinite(weight) ? weight : undefined,
    template: templateOf(post),
    translationKey: named('translationkey') || undefined,
  }
}

function linkKeysOf({ body, source }: Post): string[] {
  if (!mayLinkLocally(body)) return []
  const keys = new Set<string | undefined>()
  replaceLocalLinks(body, (link) => void keys.add(keyOfLink(link, source)))
  return [...keys].filter((key) => key !== undefined)
}

function listingOf(post: Post): Listing {
  const links = linkKeysOf(post)
  const listing: Record<string, unknown> = {}
  for (const key of LISTED_FIELDS) if (post[key] !== undefined) listing[key] = post[key]
  if (post.id && post.idLine) listing.ownId = [post.id, post.idLine]
  if (post.params) Object.assign(listing, listedParams(post))
  if (links.length > 0) listing.links = links
  // Through JSON, since a slice of the text would keep the whole post in memory.
  return (links.length > 0 ? JSON.parse(JSON.stringify(listing)) : listing) as Listing
}

/** One that is as it was has no byline, since that line is copied. */
type Row = readonly [fingerprint: number, listing: Listing, byline?: Byline]

function rowsIn(table: Table): Map<string, Row> {
  const fingerprints = table.get(CATALOG_KEYS.fingerprints) ?? []
  const listings = table.get(CATALOG_KEYS.listings) ?? []
  return new Map(listings.map((listing, i) => [listing.source, [fingerprints[i], listing]]))
}

/** Git and a thread for Markdown take a while to start, which they can do while the first posts are read. */
async function getReady(job: Job): Promise<void> {
  await internalsOf(job).expectTargets(await historyTables(job))
  const { expectManyPosts } = await import('../convert/markdown.ts')
  expectManyPosts(job)
}

/** A bad post is noted and does not stop this, so that the same run can go on to find what else is wrong. */
export async function catalogOf(job: Job, sources: readonly string[]): Promise<string> {
  const previous = new Table(job.previous() ?? '', job.target)
  const [tree, old] = [treeOf(job.target), rowsIn(previous)]
  internalsOf(job).ignoreDisk()
  if (sources.length - old.size > MANY_NEW) await getReady(job)
  const rows: Row[] = []
  const broken: string[] = []
  for (let start = 0; start < sources.length; start += BATCH_SIZE) {
    const batch = sources.slice(start, start + BATCH_SIZE)
    const targets = batch.map((source) => convertedOf(tree, source))
    const fingerprints = await job.fingerprints(targets)
    for (let i = 0; i < batch.length; i++) {
      const fingerprint = fingerprints[i]
      const known = old.get(batch[i])
      if (fingerprint === undefined) broken.push(batch[i])
      else if (known?.[0] === fingerprint) rows.push(known)
      else {
        const post = parsePost(await job.read(targets[i]), targets[i])
        rows.push([fingerprint, listingOf(post), { modified: post.modified, authors: post.authors }])
      }
    }
  }
  // A rule that has the list of posts may open their files itself.
  await internalsOf(job).finishWrites()
  const listings = rows.map(([, listing]) => listing)
  const table = new TableWriter()
  for (const [, { source }, byline] of rows) {
    if (byline) table.add(CATALOG_KEYS.byline(source), byline)
    else table.copy(CATALOG_KEYS.byline(source), previous)
  }
  return table
    .add(CATALOG_KEYS.broken, broken)
    .add(CATALOG_KEYS.reluctant, reluctantAmong(job, listings, await settingsOf(job)))
    .add(
      CATALOG_KEYS.ownIds,
      listings.flatMap(({ source, ownId }): [string, string, number][] => (ownId ? [[source, ...ownId]] : [])),
    )
    .add(CATALOG_KEYS.listings, listings)
    .add(
      CATALOG_KEYS.fingerprints,
      rows.map(([fingerprint]) => fingerprint),
    )
    .toString()
}
