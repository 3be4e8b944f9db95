// Which of the files that withheld posts name are used by what is published.
import { settingsOf } from '../../model/config.ts'
import { key } from '../../model/keys.ts'
import { sourceKey } from '../../model/links.ts'
import { partOfJob, partTarget } from '../../model/parts.ts'
import { treeOf } from '../../model/tree.ts'
import type { Job, Values } from '../../redo/interface/job.ts'
import { hashOf } from '../../redo/system/hash.ts'
import { childOf, isBelow } from '../../redo/system/names.ts'
import { Table, TableWriter } from '../../redo/tables/tables.ts'
import { DRAFT_FILE_KEYS, draftFilesTarget, type Suspect, textOf } from './draft-files.ts'
import { gather, partsOfSite } from './gather.ts'
import { CATALOG_KEYS } from './keys.ts'
import { FileNames, Naming } from './mentions.ts'
import { folderOwnerAmong } from './withheld-posts.ts'

/** `parts/N.uses-part` */
const USE_KEYS = {
  used: key<string[]>('used'),
  /** What each post names, kept so that it is not read again while it and the suspects stay the same. */
  basis: key<number>('basis'),
  named: key<[source: string, [fingerprint: number | undefined, files: string[]]][]>('named'),
}

const speaksFor = ({ within }: Suspect, user: string): boolean => !within || isBelow(user, within)

class Suspects {
  readonly all: Map<string, Suspect>
  readonly namesakes: readonly string[]
  readonly #names: FileNames

  constructor(table: Values) {
    this.all = new Map(table.get(DRAFT_FILE_KEYS.suspects))
    this.namesakes = table.get(DRAFT_FILE_KEYS.namesakes) ?? []
    this.#names = new FileNames(this.namesakes)
  }

  async namedBy(job: Job, content: string, user: string): Promise<string[]> {
    return [...this.#names.in(await textOf(job, childOf(content, user)), user)].flatMap(([file, naming]) => {
      const suspect = this.all.get(file)
      return suspect && naming >= suspect.naming && speaksFor(suspect, user) ? [file] : []
    })
  }
}

export async function usesOfPart(job: Job): Promise<string> {
  const [tree, part, content] = [treeOf(job.target), partOfJob(job), (await settingsOf(job))('content')]
  const table = await job.values(draftFilesTarget(tree))
  const [suspects, withheld] = [new Suspects(table), new Set(table.get(DRAFT_FILE_KEYS.withheldPosts(part)))]
  const listings = (await job.value(partTarget(tree, part, 'catalog-part'), CATALOG_KEYS.listings)) ?? []
  const shown = listings.filter(({ source }) => !withheld.has(source))

  const basis = hashOf(JSON.stringify([content, [...suspects.all], suspects.namesakes]))
  const previous = new Table(job.previous() ?? '', job.target)
  const known = new Map(previous.get(USE_KEYS.basis) === basis ? previous.get(USE_KEYS.named) : [])
  const fingerprints = await job.fingerprints(shown.map(({ source }) => childOf(content, source)))
  const named: typeof known = new Map()
  for (const [i, { source }] of shown.entries()) {
    const old = known.get(source)
    named.set(
      source,
      old && old[0] === fingerprints[i] ? old : [fingerprints[i], await suspects.namedBy(job, content, source)],
    )
  }

  const used = new Set([...named.values()].flatMap(([, files]) => files))
  const ownerOf = folderOwnerAmong(named.keys())
  const linkers = new Map(shown.flatMap(({ source, links = [] }) => links.map((link) => [link, source])))
  for (const [file, suspect] of suspects.all) {
    // A template may show all that lies in a post's own folder.
    const users = [linkers.get(sourceKey(file)), suspect.naming === Naming.ByName ? ownerOf(file) : undefined]
    if (users.some((user) => user !== undefined && speaksFor(suspect, user))) used.add(file)
  }
  return new TableWriter()
    .add(USE_KEYS.used, [...used].sort())
    .add(USE_KEYS.basis, basis)
    .add(USE_KEYS.named, [...named])
    .toString()
}

/** The suspects that nothing published uses. `table` is `draft-files`. */
export async function unusedSuspects(job: Job, table: Values, content: string): Promise<Map<string, Suspect>> {
  const suspects = new Suspects(table)
  const unused = new Map(suspects.all)
  if (unused.size === 0) return unused
  for (const file of await gather(job, await partsOfSite(job), 'uses-part', USE_KEYS.used)) unused.delete(file)
  const namers = new Set(table.get(DRAFT_FILE_KEYS.namers))
  const users = new Set([...namers].filter((file) => !unused.has(file)))
  for (const user of users) {
    for (const file of unused.size > 0 ? await suspects.namedBy(job, content, user) : []) {
      if (unused.delete(file) && namers.has(file)) users.add(file)
    }
  }
  return unused
}
