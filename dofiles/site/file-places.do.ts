// withheld, and what the features ask for -> build/.site/file-places
// The files of the content folder that are published at another path than their own.
// @private
import { placeOfUrl } from '../../src/base/links/urls.ts'
import { treeOf } from '../../src/model/tree.ts'
import { FILE_PLACES } from '../../src/pipeline/plan/file-places.ts'
import { WITHHELD_KEYS, withheldTarget } from '../../src/pipeline/plan/keys.ts'
import { featuresFor } from '../../src/pipeline/settings/features.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function filePlaces(job: Job): Promise<string> {
  const sources = (await job.value(withheldTarget(treeOf(job.target)), WITHHELD_KEYS.shownFiles)) ?? []
  const places = new Map<string, string>()
  for (const feature of await featuresFor(job, 'placing')) {
    for (const [source, url] of (await feature.fileUrls?.(job, sources)) ?? []) places.set(source, placeOfUrl(url))
  }
  return new TableWriter().add(FILE_PLACES, Object.fromEntries(places)).toString()
}
