// search.liquid -> build/.site/search-pages/fr.search-page
// The search page of a further language.
// @private
import { basename } from 'node:path'
import type { Job } from 'redopress'
import { searchPage } from '../../page.ts'

export default function languagePage(job: Job): Promise<string> {
  const language = basename(job.base)
  return searchPage(job, `/${language}/search.html`, language)
}
