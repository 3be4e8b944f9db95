// How many posts the site and each tag have -> build/.site/redopress-lists.claims
// @private
import { posix } from 'node:path'
import { type Claim, fileOfUrl, formatTable, type Job, posts, settingsOf, siteFolder, tags } from 'redopress'
import type { settings } from '../../index.ts'
import { type List, paged } from '../../paging.ts'

const ARCHIVE_SIZE = 1000

export default async function listClaims(job: Job): Promise<string> {
  const setting = await settingsOf<typeof settings>(job)
  const [size, total] = [setting('pageSize'), (await posts(job)).length]
  const table: [string, Claim<List>][] = []
  const claim = (lists: [string, List][], isListed: boolean, file?: string): void => {
    for (const [url, data] of lists) {
      const target = `${siteFolder(job)}/lists/${fileOfUrl(url)}.list`
      table.push([url, { target, rank: 'generated', listed: isListed && data.number === undefined, file, data }])
    }
  }
  claim(paged('/', { kind: 'home' }, total, size, '/page/'), true)
  for (const { slug, name, url, count, isLabelled, source } of await tags(job)) {
    const pages = paged(url, { kind: 'tag', tag: { slug, name } }, count, size, `${url}page/`)
    claim(pages, !isLabelled, posix.join(setting('content'), source))
  }
  claim(paged('/archive.html', { kind: 'archive' }, total, ARCHIVE_SIZE, '/archive/page/'), true)
  claim([['/tags.html', { kind: 'tags' }]], true)
  claim([['/404.html', { kind: '404' }]], false)
  return formatTable(table)
}
