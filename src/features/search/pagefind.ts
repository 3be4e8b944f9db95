// The search index. It is made from the posts and not from their pages, so it is the same in every theme.
import type * as Pagefind from 'pagefind'
import { BuildError, html, importPackage, type Job, parsePost, type Post, type PublishedPost } from 'redopress'

function checked<T extends { errors: string[] }>(response: T): T {
  if (response.errors.length > 0) throw new Error(response.errors.join(', '))
  return response
}

function recordOf({ title, body, tags }: Post, url: string, language: string): Pagefind.CustomRecord {
  const meta = { title, ...(tags.length > 0 && { tags: tags.join(', ') }) }
  return { url: url.replace(/\/$/, '/index.html'), content: html.text(body) || title, language, meta }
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
      message: `redo: pagefind failed (${(error as Error).message.split('\n')[0]}); install it again, or switch "search" off`,
    })
  }
}

/** Each file's path in the site and its bytes in base64, in order of path. */
export async function indexFiles(job: Job, searched: readonly PublishedPost[]): Promise<[string, string][]> {
  const pagefind = await importPackage<typeof Pagefind>(job, 'pagefind', 'search')
  const records: Pagefind.CustomRecord[] = []
  for (const { converted, url, language } of searched) {
    records.push(recordOf(parsePost(await job.read(converted), converted), url, language.toLowerCase()))
  }
  return (await filesFor(pagefind, records))
    .map(({ path, content }): [string, string] => [`pagefind/${path}`, Buffer.from(content).toString('base64')])
    .sort(([a], [b]) => (a < b ? -1 : 1))
}
