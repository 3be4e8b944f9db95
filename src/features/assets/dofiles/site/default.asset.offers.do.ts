// main.scss.asset.compiled -> build/.site/assets/main.scss.asset.offers
// What is published if a page links to it: the asset, and then the files that it links to.
// @private
import { type Claim, formatTable, type Job } from 'redopress'
import { LINKED, nameOf, SOURCE, targetOf, TEXT, WARNINGS } from '../../names.ts'

export default async function offers(job: Job): Promise<string> {
  const name = nameOf(job.base)
  const compiled = await job.values(targetOf(name, 'compiled'))
  const [url, file] = compiled.get(SOURCE) ?? []
  const claims = new Map<string, Claim>()
  if (url && file) {
    const target = compiled.get(TEXT) === undefined ? file : targetOf(name, 'text')
    claims.set(url, { target, rank: 'generated', file })
  }
  for (const [url, file] of compiled.get(LINKED) ?? []) claims.set(url, { target: file, rank: 'generated', file })
  return formatTable([...claims, ['warnings', compiled.get(WARNINGS) ?? []]])
}
