// Runs pagefind. It is given the posts and not their pages, so the index is the same in every theme.
import type * as Pagefind from 'pagefind'
import { BuildError, html, importPackage, type Job, parsePost, type PublishedPost } from 'redopress'
import { requirePagefind } from './loader.ts'

export type SearchRecord = Pagefind.CustomRecord

/** Each file's bytes, by its path in the site. */
export type Files = Map<string, Uint8Array>

export const isSearched = ({ kind, unlisted, draft, label, url }: PublishedPost): boolean =>
  (kind === 'post' || kind === 'page') && !unlisted && !draft && label !== 'scheduled' && url !== '/404.html'

export async function recordOf(job: Job, { converted, url, language }: PublishedPost): Promise<SearchRecord> {
  const { title, body, tags } = parsePost(await job.read(converted), converted)
  return {
    url: url.replace(/\/$/, '/index.html'),
    content: html.text(body) || title,
    language: language.toLowerCase(),
    meta: { title, ...(tags.length > 0 && { tags: tags.join(', ') }) },
  }
}

function checked<T extends { errors: string[] }>(response: T): T {
  if (response.errors.length > 0) throw new Error(response.errors.join(', '))
  return response
}

/** A job that already depends on pagefind's version gives it here, and then starts sooner. */
export async function indexFiles(job: Job, records: readonly SearchRecord[], version?: string): Promise<Files> {
  const pagefind =
    (version && requirePagefind(job.folder, version)) ||
    (await importPackage<typeof Pagefind>(job, 'pagefind', 'search'))
  try {
    const index = checked(await pagefind.createIndex({ keepIndexUrl: true })).index as Pagefind.PagefindIndex
    for (const record of records) checked(await index.addCustomRecord(record))
    const { files } = checked(await index.getFiles())
    await index.deleteIndex()
    return new Map(files.map(({ path, content }) => [`pagefind/${path}`, content]))
  } catch (error) {
    throw new BuildError({
      message: `redo: pagefind failed (${(error as Error).message.split('\n')[0]}); install it again, or switch "search" off`,
    })
  }
}
