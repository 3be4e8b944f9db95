// The little of each post that the rest of the site needs, gathered in one file. Only posts that changed are read again.
import { isDraftPath } from '../content/kinds.ts'
import { parsePost, type Post } from '../content/post.ts'
import { keyOfLink } from '../links/resolve.ts'
import { linksIn } from '../links/scan.ts'
import type { Job } from '../redo/job.ts'
import { formatTable, Table } from '../redo/tables.ts'
import { SOURCES, treeOf } from '../site/tree.ts'

const LISTED = ['source', 'kind', 'title', 'slug', 'tags', 'created', 'dated', 'draft', 'unlisted', 'link', 'permalink', 'aliases', 'formerSources', 'urlLine', 'warnings'] as const

export interface Listing extends Pick<Post, (typeof LISTED)[number]> {
  /** The plan's keys for the sources and names that it links to. */
  readonly links?: readonly string[]
}

interface Row {
  readonly listing: Listing
  readonly modified: string | null
  readonly fingerprint: number
}

function rowOf(post: Post, fingerprint: number): Row {
  const links = [...new Set(linksIn(post.body).flatMap((link) => keyOfLink(link, post.source) ?? []))]
  const listing = { ...Object.fromEntries(LISTED.map((key) => [key, post[key]])), links: links.length > 0 ? links : undefined } as Listing
  return { listing, modified: post.modified ?? null, fingerprint }
}

function previousRows(job: Job): Map<string, Row> {
  const table = new Table(job.previous() ?? '', job.target)
  const [listings = [], modified, fingerprints] = ['listings', 'modified', 'fingerprints'].map((key) => table.get(key)) as [Listing[] | undefined, Row['modified'][], number[]]
  return new Map(listings.map((listing, i) => [listing.source, { listing, modified: modified[i], fingerprint: fingerprints[i] }]))
}

/** A bad post is noted and does not stop this, so that the same run can go on to find what else is wrong. */
export async function catalog(job: Job): Promise<string> {
  const { stages, isPreview } = treeOf(job.target)
  // What lies in drafts/ is not even parsed: it may be in any state.
  const sources = ((await job.value<string[]>(SOURCES, 'posts')) ?? []).filter((source) => isPreview || !isDraftPath(source))
  const targets = sources.map((source) => `${stages}/${source}.converted`)
  const fingerprints = await job.fingerprints(targets)
  const previous = previousRows(job)
  const rows: Row[] = []
  const broken: string[] = []
  for (const [i, source] of sources.entries()) {
    const [fingerprint, known] = [fingerprints[i], previous.get(source)]
    if (fingerprint === undefined) broken.push(source)
    else rows.push(known?.fingerprint === fingerprint ? known : rowOf(parsePost(await job.read(targets[i]), targets[i]), fingerprint))
  }
  return formatTable({
    listings: rows.map((row) => row.listing),
    modified: rows.map((row) => row.modified),
    fingerprints: rows.map((row) => row.fingerprint),
    broken,
  })
}
