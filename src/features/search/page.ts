import { type Job, renderList, settingsOf } from 'redopress'

export async function searchPage(job: Job, url: string, language?: string): Promise<string> {
  const { search: title } = (await settingsOf(job, language))('words')
  return renderList(job, { url, language, template: 'search.liquid', kind: 'search', title, noindex: true })
}
