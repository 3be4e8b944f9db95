// config -> build/.site/language-names
// What each language's own speakers call it. Node takes 30 ms to load these, which an edit should not pay.
// @private
import { formatTable, type Job, languages } from 'redopress'

function nameOf(code: string): string {
  const name = new Intl.DisplayNames([code, 'en'], { type: 'language' }).of(code) ?? code
  return name[0].toLocaleUpperCase(code) + name.slice(1)
}

export default async function languageNames(job: Job): Promise<string> {
  return formatTable((await languages(job)).map(({ code }) => [code, nameOf(code)]))
}
