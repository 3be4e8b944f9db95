// The little of each post that the rest of the site needs, in one file. Only posts that changed are read again.
import { linksIn, mayLinkLocally } from '../../base/links/scan.ts'
import { isDraftPath } from '../../model/kinds.ts'
import { keyOfLink } from '../../model/links.ts'
import { parsePost, type Post } from '../../model/post.ts'
import { SOURCES, treeOf } from '../../model/tree.ts'
import { expectConversions } from '../../parallel/share.ts'
import type { Job } from '../../redo/interface/job.ts'
import { formatTable, Table } from '../../redo/tables/tables.ts'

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

function listingOf(post: Post): string {
  const links = mayLinkLocally(post.body)
    ? linksIn(post.body).flatMap((link) => keyOfLink(link, post.source) ?? [])
    : []
  const listing: Record<string, unknown> = {}
  for (const key of LISTED) listing[key] = post[key]
  if (links.length > 0) listing.links = [...new Set(links)]
  return JSON.stringify(listing)
}

/** A row per post, in order of source. The listings stay JSON, so that those of unchanged posts are never parsed. */
class Columns {
  sources: string[] = []
  listings: string[] = []
  modified: (string | null)[] = []
  fingerprints: number[] = []

  static parse(text: string, file: string): Columns {
    const table = new Table(text, file)
    const column = <T>(key: string): T[] => (table.get(key) as T[] | undefined) ?? []
    const all = table.raw('listings') ?? ''
    let start = all.indexOf('[') + 1
    return Object.assign(new Columns(), {
      sources: column('sources'),
      listings: column<number>('lengths').map((length) => all.slice(start, (start += length + 1) - 1)),
      modified: column('modified'),
      fingerprints: column('fingerprints'),
    })
  }

  add(source: string, listing: string, modified: string | null, fingerprint: number): void {
    this.sources.push(source)
    this.listings.push(listing)
    this.modified.push(modified)
    this.fingerprints.push(fingerprint)
  }

  format(broken: readonly string[]): string {
    const { sources, listings, modified, fingerprints } = this
    const others = formatTable({
      broken,
      sources,
      lengths: listings.map(({ length }) => length),
      modified,
      fingerprints,
    })
    // One join, since each step would copy megabytes.
    const pieces = listings.length > 0 ? listings.slice() : ['']
    pieces[0] = `${others}listings: [${pieces[0]}`
    pieces[pieces.length - 1] += ']\n'
    return pieces.join(',')
  }
}

/** A bad post is noted and does not stop this, so that the same run can go on to find what else is wrong. */
export async function catalog(job: Job): Promise<string> {
  const { stages, isPreview } = treeOf(job.target)
  const posts = (await job.value<string[]>(SOURCES, 'posts')) ?? []
  // What lies in drafts/ is not even parsed: it may be in any state.
  const sources = posts.filter((source) => isPreview || !isDraftPath(source))
  const old = Columns.parse(job.previous() ?? '', job.target)
  expectConversions(sources.length - old.sources.length)
  const rows = new Columns()
  const broken: string[] = []
  for (let start = 0, at = 0; start < sources.length; start += BATCH_SIZE) {
    const batch = sources.slice(start, start + BATCH_SIZE)
    const targets = batch.map((source) => `${stages}/${source}.converted`)
    const fingerprints = await job.fingerprints(targets)
    for (let i = 0; i < batch.length; i++) {
      const source = batch[i]
      const fingerprint = fingerprints[i]
      while (at < old.sources.length && old.sources[at] < source) at++
      if (fingerprint === undefined) broken.push(source)
      else if (old.sources[at] === source && old.fingerprints[at] === fingerprint) {
        rows.add(source, old.listings[at], old.modified[at], fingerprint)
      } else {
        const post = parsePost(await job.read(targets[i]), targets[i])
        rows.add(post.source, listingOf(post), post.modified ?? null, fingerprint)
      }
    }
  }
  return rows.format(broken)
}
