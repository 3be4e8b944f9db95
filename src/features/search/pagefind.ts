// The search index. It is made from the posts and not from their pages, so it is the same in every theme.
import type * as Pagefind from 'pagefind'
import { encodePlace, fileAt } from '../../base/links/urls.ts'
import { textOf } from '../../base/text/html.ts'
import { compareText } from '../../base/text/words.ts'
import { parsePost, type Post } from '../../model/post.ts'
import { settingsOf, treeOf } from '../../model/tree.ts'
import { packageFor } from '../../pipeline/settings/optional.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, messageOf } from '../../redo/system/errors.ts'
import { formatTable } from '../../redo/tables/tables.ts'
import { searchIndexOf, type SearchPlan } from './names.ts'

function checked<T extends { errors: string[] }>(response: T): T {
  if (response.errors.length > 0) throw new Error(response.errors.join(', '))
  return response
}

function recordOf({ title, body, tags }: Post, place: string, language: string): Pagefind.CustomRecord {
  const meta = { title, ...(tags.length > 0 && { tags: tags.join(', ') }) }
  return { url: `/${encodePlace(fileAt(place))}`, content: textOf(body) || title, language, meta }
}

async function filesFor(
  pagefind: typeof Pagefind,
  records: readonly Pagefind.CustomRecord[],
): Promise<Pagefind.IndexFile[]> {
  try {
    const index = checked(await pagefind.createIndex({ keepIndexUrl: true })).index as Pagefind.PagefindIndex
    for (const record of records) checked(await index.addCustomRecord(record))
    const { files } = checked(await index.getFiles())
    await index.deleteIndex()
    return files
  } catch (error) {
    throw new BuildError({
      message: `redo: pagefind failed (${messageOf(error).split('\n')[0]}); install it again, or switch "search" off`,
    })
  }
}

export async function searchIndex(job: Job): Promise<string> {
  const tree = treeOf(job.target)
  const pagefind = await packageFor<typeof Pagefind>(job, 'search')
  const language = (await settingsOf(job))('language').toLowerCase()
  const records: Pagefind.CustomRecord[] = []
  for (const [place, source] of (await job.value<SearchPlan>(`${tree.site}/plan`, 'search')) ?? []) {
    const converted = `${tree.stages}/${source}.converted`
    records.push(recordOf(parsePost(await job.read(converted), converted), place, language))
  }
  const files = (await filesFor(pagefind, records)).map(
    ({ path, content }) => [`pagefind/${path}`, Buffer.from(content).toString('base64')] as const,
  )
  files.sort(([a], [b]) => compareText(a, b))
  return formatTable([['files', files.map(([path]) => path)], ...files])
}

export async function searchFile(job: Job): Promise<Uint8Array> {
  const tree = treeOf(job.target)
  const path = job.base.slice(tree.site.length + 1)
  const encoded = await job.value<string>(searchIndexOf(tree), path)
  if (encoded === undefined) {
    throw new BuildError({ message: `redo: the search index has no file ${path}; check the name` })
  }
  return Buffer.from(encoded, 'base64')
}
