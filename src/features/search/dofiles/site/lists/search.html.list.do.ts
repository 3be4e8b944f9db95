// search.liquid -> build/.site/lists/search.html.list
import { type Job, renderList, settingsOf } from 'redopress'

export default async function searchPage(job: Job): Promise<string> {
  const { search: title } = (await settingsOf(job))('words')
  return renderList(job, { url: '/search.html', template: 'search.liquid', kind: 'search', title, noindex: true })
}
