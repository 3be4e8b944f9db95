// Feed readers show only one of the posts that share an id.
import { settingsOf } from '../../model/config.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { childOf } from '../../redo/system/names.ts'
import { gather, partsOfSite } from './gather.ts'
import { CATALOG_KEYS } from './keys.ts'

/** Derived ids differ by how they are made, so only those that authors gave are compared. */
export async function repeatedIdNotices(job: Job): Promise<Problem[]> {
  const ids = await gather(job, await partsOfSite(job), 'catalog-part', CATALOG_KEYS.ownIds)
  const content = (await settingsOf(job))('content')
  const first = new Map<string, string>()
  return ids
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([source, id, line]) => {
      const [file, other] = [childOf(content, source), first.get(id)]
      if (other === undefined) first.set(id, file)
      const message = `${other} has the id "${id}" too, so feed readers will show only one of them; change or remove one`
      return other === undefined ? [] : [{ file, line, message }]
    })
}
