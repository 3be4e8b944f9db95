// search.liquid -> build/.site/lists/search.html.list
import type { Job } from 'redopress'
import { searchPage } from '../../../page.ts'

export default function firstPage(job: Job): Promise<string> {
  return searchPage(job, '/search.html')
}
