// The little of each post that the rest of the site needs, gathered in one file. Only posts that changed are read
// again.
import { isDraftPath } from '../content/kinds.ts'
import { parsePost, type Post } from '../content/post.ts'
import { keyOfLink } from '../links/resolve.ts'
import { linksIn, mayLinkLocally } from '../links/scan.ts'
import { expectConversions } from '../parallel/share.ts'
import type { Job } from '../redo/job.ts'
import { formatTable, Table } from '../redo/tables.ts'
import { SOURCES, treeOf } from '../site/tree.ts'

const LISTED = [
  'source',
  'kind',
  'title',
  'slug',
  'tags',
  'created',
  'dated',
  'draft',
  'unlisted',
  'link',
  'permalink',
  'aliases',
  'formerSources',
  'urlLine',
  'warnings',
] as const

/** Few enough that each post is still in memory when it is read. */
const BATCH_SIZE = 1500

export interface Listing extends Pick<Post, (typeof LISTED)[number]> {
  /** The plan's keys for the sources and names that it links to. */
  readonly links?: readonly string[]
}

interface Row {
  readonly source: string
  /** As JSON, so that those of unchanged posts are never parsed. */
  readonly listing: string
  readonly modified: string | null
  readonly fingerprint: number
}

function rowOf(post: Post, fingerprint: number): Row {
  const links = mayLinkLocally(post.body)
    ? [...new Set(linksIn(post.body).flatMap((link) => keyOfLink(link, post.source) ?? []))]
    : []
  const listing: Record<string, unknown> = {}
  for (const key of LISTED) listing[key] = post[key]
  if (links.length > 0) listing.links = links
  return { source: post.source, listing: JSON.stringify(listing), modified: post.modified ?? null, fingerprint }
}

function previousRows(job: Job): Map<string, Row> {
  const table = new Table(job.previous() ?? '', job.target)
  const column = <T>(key: string): T[] => (table.get(key) as T[] | undefined) ?? []
  const [lengths, modified, fingerprints] = [
    column<number>('lengths'),
    column<Row['modified']>('modified'),
    column<number>('fingerprints'),
  ]
  const listings = table.raw('listings') ?? ''
  const rows = new Map<string, Row>()
  let start = listings.indexOf('[') + 1
  column<string>('sources').forEach((source, i) => {
    rows.set(source, {
      source,
      listing: listings.slice(start, (start += lengths[i] + 1) - 1),
      modified: modified[i],
      fingerprint: fingerprints[i],
    })
  })
  return rows
}

/** A bad post is noted and does not stop this, so that the same run can go on to find what else is wrong. */
export async function catalog(job: Job): Promise<string> {
  const { stages, isPreview } = treeOf(job.target)
  // What lies in drafts/ is not even parsed: it may be in any state.
  const sources = ((await job.value<string[]>(SOURCES, 'posts')) ?? []).filter(
    (source) => isPreview || !isDraftPath(source),
  )
  const previous = previousRows(job)
  expectConversions(sources.length - previous.size)
  const rows: Row[] = []
  const broken: string[] = []
  for (let start = 0; start < sources.length; start += BATCH_SIZE) {
    const batch = sources.slice(start, start + BATCH_SIZE)
    const targets = batch.map((source) => `${stages}/${source}.converted`)
    const fingerprints = await job.fingerprints(targets)
    for (let i = 0; i < batch.length; i++) {
      const fingerprint = fingerprints[i]
      const known = previous.get(batch[i])
      if (fingerprint === undefined) broken.push(batch[i])
      else {
        rows.push(
          known?.fingerprint === fingerprint
            ? known
            : rowOf(parsePost(await job.read(targets[i]), targets[i]), fingerprint),
        )
      }
    }
  }
  const columns = formatTable({
    sources: rows.map((row) => row.source),
    lengths: rows.map((row) => row.listing.length),
    modified: rows.map((row) => row.modified),
    fingerprints: rows.map((row) => row.fingerprint),
    broken,
  })
  return `listings: [${rows.map((row) => row.listing).join(',')}]\n${columns}`
}
