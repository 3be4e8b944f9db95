// What a shallow clone lacks.
import { type Checkout, git } from '../../base/git/git.ts'
import { decodeText } from '../../base/text/decode.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, type Problem } from '../../redo/system/errors.ts'
import type { Table } from '../../redo/tables/tables.ts'
import { formatOf } from '../reading/formats/table.ts'
import { readMetadata } from '../reading/metadata.ts'
import { sourceAt } from '../sources/source.ts'
import { type Place, sourceOf } from './post-history.ts'
import { fileKey, type FileRecord } from './replay.ts'

/** Of the commits at which a clone ends, those that had parents. Git lists a first commit there too. */
export async function cutCommits(checkout: Checkout, ids: Iterable<string>): Promise<Set<string>> {
  const cut = new Set<string>()
  for (const id of ids) {
    const [header] = ((await git(checkout, ['cat-file', 'commit', id])) ?? '').split('\n\n', 1)
    if (/^parent /m.test(header)) cut.add(id)
  }
  return cut
}

/** Whether a post is published, and leaves to Git any of its authors, its date of change and its id. */
async function needsHistory(job: Job, path: string): Promise<boolean> {
  const source = await sourceAt(job, path)
  if (!source || source.kind === 'block' || source.kind === 'home') return false
  if (source.owner?.path.endsWith('.do') || source.owner?.path.endsWith('.do.ts')) return true
  const text = decodeText(await job.readBytes(source.file))
  try {
    const post = readMetadata(await (await formatOf(path)).read(text, source.file), path, source.kind, () => 'UTC')
    return !post.draft && !(post.authors.length > 0 && post.modified && (post.id ?? source.hasIdFile))
  } catch (error) {
    // The post's own job reports it.
    if (error instanceof BuildError) return false
    throw error
  }
}

/** One warning, if any post would differ in a full clone. */
export async function shallowNotices(job: Job, records: Table, place: Place): Promise<Problem[]> {
  for (const key of records.keys()) {
    if (!key.startsWith(fileKey('')) || !(records.get(key) as FileRecord | null)?.isTruncated) continue
    const path = sourceOf(key.slice(fileKey('').length), place)
    if (path === undefined || !(await needsHistory(job, path))) continue
    const message =
      `this clone is shallow, so posts such as ${path} may get other authors, dates of change and feed ids than in a ` +
      'full clone; run "git fetch --unshallow", or in CI set fetch-depth: 0'
    return [{ file: place.shallowFile, message }]
  }
  return []
}
