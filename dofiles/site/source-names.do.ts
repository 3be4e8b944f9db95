// sources -> build/.site/source-names
// The posts and files by name, for shortcodes and embeds that give no whole path.
// @private
import { SOURCES } from '../../src/model/tree.ts'
import { namesOfSources } from '../../src/pipeline/embed/names.ts'
import { postsIn, SOURCE_KEYS } from '../../src/pipeline/sources/keys.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { formatTable } from '../../src/redo/tables/tables.ts'

export default async function sourceNames(job: Job): Promise<string> {
  const sources = await job.values(SOURCES)
  return formatTable(namesOfSources(postsIn(sources), sources.get(SOURCE_KEYS.files) ?? []))
}
