// The posts and files that a tree leaves out, and what the run says of them. An ordinary new post changes nothing here.
import { settingsOf } from '../../model/config.ts'
import { NOTICES } from '../../model/keys.ts'
import { byPart, partOfJob, partTarget } from '../../model/parts.ts'
import { SOURCES, treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { childOf } from '../../redo/system/names.ts'
import { TableWriter } from '../../redo/tables/tables.ts'
import { SOURCE_KEYS } from '../sources/keys.ts'
import { DRAFT_FILE_KEYS, draftFilesTarget } from './draft-files.ts'
import { unusedSuspects } from './file-uses.ts'
import { timeOf } from './gather.ts'
import { CATALOG_KEYS, type Listing, type Reluctance, WITHHELD_KEYS, withheldTarget } from './keys.ts'
import { reluctantPosts, withheldPosts } from './withheld-posts.ts'

/** A draft needs no word, and one whose state is in doubt has a warning of its own. */
function noticesOfPosts(posts: readonly Reluctance[], content: string): Problem[] {
  const at = (source: string, message: string): Problem => ({ file: childOf(content, source), message })
  const notices = posts.flatMap(({ source, state, reason, isUntagged }) => {
    if (state !== 'withheld') return []
    return at(
      source,
      `${reason}, so it is ${isUntagged ? 'not built; give it a tag' : 'withheld too; move it out to publish it'}`,
    )
  })
  const remedies = { scheduled: 'build again then', expired: 'remove its expiry date to publish it again' }
  for (const [state, remedy] of Object.entries(remedies)) {
    const those = posts.filter((post) => post.state === state).sort((a, b) => timeOf(a.due) - timeOf(b.due))
    const others = those.length > 1 ? `, the first of ${those.length} ${state} posts` : ''
    const effect = state === 'expired' ? ', so it is withheld' : ''
    if (those.length > 0) notices.push(at(those[0].source, `${those[0].reason}${effect}${others}; ${remedy}`))
  }
  return notices
}

export async function withheldOf(job: Job): Promise<string> {
  const [tree, content, sources] = [treeOf(job.target), (await settingsOf(job))('content'), await job.values(SOURCES)]
  const posts = await withheldPosts(job, tree.isPreview)
  const notices = noticesOfPosts([...posts.values()], content)

  const files = sources.get(SOURCE_KEYS.files) ?? []
  const hidden = new Set<string>()
  if (files.length > 0 || sources.get(SOURCE_KEYS.rulers)?.length) {
    const drafted = await job.values(draftFilesTarget(tree))
    for (const file of drafted.get(DRAFT_FILE_KEYS.hidden) ?? []) hidden.add(file)
    notices.push(...(drafted.get(NOTICES) ?? []))
    for (const [file, { user }] of await unusedSuspects(job, drafted, content)) {
      hidden.add(file)
      if (user === undefined) continue
      const message = `only ${childOf(content, user)} uses it, so it is withheld with that post; move it to static/ to publish it now`
      notices.push({ file: childOf(content, file), message })
    }
  }

  const table = new TableWriter()
  for (const [part, group] of byPart(posts.keys(), String)) table.add(WITHHELD_KEYS.posts(part), group)
  const notDue = (await reluctantPosts(job)).flatMap(({ source, state }) => (state === 'scheduled' ? [source] : []))
  for (const [part, group] of byPart(notDue, String)) table.add(WITHHELD_KEYS.scheduled(part), group)
  return table
    .add(WITHHELD_KEYS.files, [...hidden])
    .add(
      WITHHELD_KEYS.shownFiles,
      files.filter((file) => !hidden.has(file)),
    )
    .add(NOTICES, notices)
    .toString()
}

/** The listings of the job's part that its tree shows. The preview shows an expired post as a draft. */
export async function shownListings(job: Job): Promise<[shown: Listing[], withheld: Listing[]]> {
  const [tree, part] = [treeOf(job.target), partOfJob(job)]
  const listings = (await job.value(partTarget(tree, part, 'catalog-part'), CATALOG_KEYS.listings)) ?? []
  const withheld = new Set(await job.value(withheldTarget(tree), WITHHELD_KEYS.posts(part)))
  const labelled = (listing: Listing): Listing =>
    listing.expires && job.reached(Date.parse(listing.expires)) ? { ...listing, draft: true } : listing
  const shown = listings.filter(({ source }) => !withheld.has(source))
  return [tree.isPreview ? shown.map(labelled) : shown, listings.filter(({ source }) => withheld.has(source))]
}
