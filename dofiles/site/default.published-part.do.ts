// N.pages-part -> build/.site/parts/N.published-part
// Puts one part's pages in the output folder, and lists them.
// @private
import { partOfJob } from '../../src/model/parts.ts'
import { routesOfPart } from '../../src/pipeline/claims/keys.ts'
import { publish, PUBLISHED_FILES } from '../../src/pipeline/deploy/publish.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function publishedPart(job: Job): Promise<string> {
  const files = await publish(job, await routesOfPart(job, partOfJob(job)))
  return new TableWriter().add(PUBLISHED_FILES, files).toString()
}
