// templates/, and the theme's and the features' -> build/.site/templates
// One value per template, so that a page depends on those that it used.
import { MAY_OFFER } from '../../src/pipeline/claims/keys.ts'
import { foldersOf } from '../../src/pipeline/settings/layers.ts'
import { namesFeatureFilter, templatesIn } from '../../src/pipeline/template/templates.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { formatTable } from '../../src/redo/tables/tables.ts'

export default async function templates(job: Job): Promise<string> {
  const found = await templatesIn(job, await foldersOf(job, 'templates'))
  return formatTable([...found, [MAY_OFFER, await namesFeatureFilter(job, found.values())]])
}
