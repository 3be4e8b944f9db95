// Every .search-summary and .search-runtime -> build/.site/search
// The files of the search index that belong to no part, as one value each.
import { type Job, posts } from 'redopress'
import { contentsOf } from '../../contents.ts'
import { isHurried } from '../../hurry.ts'
import { ENTRY, FILES, IS_FORMAT_KNOWN, layoutOf, PART_COUNT, runtimeOf, SHELVES, summaryOf } from '../../keys.ts'
import { indexFiles, isSearched, recordOf } from '../../pagefind.ts'
import { ENTRY_PATH, metaPath } from '../../paths.ts'
import { formatFiles } from '../../table.ts'

/** Right with any release of pagefind, and slow. */
async function wholeIndex(job: Job): Promise<string> {
  job.warn('this release of pagefind has a new format, so each edit indexes every post; update redopress')
  const searched = (await posts(job, { all: true })).filter(isSearched).reverse()
  return formatFiles({}, await indexFiles(job, await Promise.all(searched.map((post) => recordOf(job, post)))))
}

export default async function search(job: Job): Promise<string> {
  if (isHurried(job)) return job.previous() ?? ''
  const common = await job.values(runtimeOf(job))
  const entry = common.get(ENTRY)
  if (!entry || !common.get(IS_FORMAT_KNOWN)) return wholeIndex(job)

  const partCount = (await job.value(layoutOf(job), PART_COUNT)) ?? 0
  const summaries = await Promise.all(Array.from({ length: partCount }, (_, part) => job.values(summaryOf(job, part))))
  const shelves = summaries.flatMap((summary, part) =>
    (summary.get(SHELVES) ?? []).map((shelf) => ({ ...shelf, part })),
  )

  const files = new Map<string, Uint8Array | { table: string }>()
  const languages: Record<string, object> = {}
  for (const language of [...new Set(shelves.map((shelf) => shelf.language))].sort()) {
    const own = shelves.filter((shelf) => shelf.language === language)
    const contents = contentsOf(entry.version, own)
    const wasm = (await job.value(runtimeOf(job, language), ENTRY))?.languages[language]?.wasm ?? null
    languages[language] = { wasm, ...contents.entry }
    files.set(metaPath(language), contents.metaFile)
    if (wasm) files.set(`pagefind/wasm.${wasm}.pagefind`, { table: runtimeOf(job, language) })
  }
  for (const path of common.get(FILES) ?? []) {
    // These come from the English runtime, and the site may have nothing in English.
    if (path !== 'pagefind/wasm.en.pagefind') files.set(path, { table: runtimeOf(job) })
  }
  files.set(ENTRY_PATH, Buffer.from(JSON.stringify({ ...entry, languages })))
  return formatFiles({ [PART_COUNT]: partCount }, files)
}
