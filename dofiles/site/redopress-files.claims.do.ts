// withheld, sources -> build/.site/redopress-files.claims
// Claims its own path for each file in content/ that is not a post, and for each in static/.
// @private
import { urlOfPlace } from '../../src/base/links/urls.ts'
import type { Rank } from '../../src/model/claim.ts'
import { settingsOf } from '../../src/model/config.ts'
import { SOURCES } from '../../src/model/tree.ts'
import { placedFiles } from '../../src/pipeline/plan/file-places.ts'
import { SOURCE_KEYS } from '../../src/pipeline/sources/keys.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { childOf } from '../../src/redo/system/names.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function fileClaims(job: Job): Promise<string> {
  const content = (await settingsOf(job))('content')
  const table = new TableWriter()
  const claim = (path: string, file: string, rank: Rank): unknown =>
    table.add(urlOfPlace(path), { target: file, rank, file })
  for (const [source, place] of await placedFiles(job)) claim(place, childOf(content, source), 'source')
  for (const [path, file, isFromTheme] of (await job.value(SOURCES, SOURCE_KEYS.static)) ?? []) {
    claim(path, file, isFromTheme ? 'theme' : 'source')
  }
  return table.toString()
}
