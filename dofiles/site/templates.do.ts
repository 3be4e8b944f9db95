// templates/, and the theme's and the features' -> build/.site/templates
// One value per template, so that a page depends on those that it used.
import { foldersOf } from '../../src/pipeline/settings/layers.ts'
import { templatesIn } from '../../src/pipeline/template/templates.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { formatTable } from '../../src/redo/tables/tables.ts'

export default async function templates(job: Job): Promise<string> {
  return formatTable(await templatesIn(job, await foldersOf(job, 'templates')))
}
