// How many posts each collection has -> build/.site/redopress-lists.claims
// @private
import { posix } from 'node:path'
import { type Claim, collections, fileOfUrl, formatTable, type Job, settingsOf, siteFolder } from 'redopress'
import type { settings } from '../../index.ts'
import { type List, paged } from '../../paging.ts'

const ARCHIVE_SIZE = 1000

export default async function listClaims(job: Job): Promise<string> {
  const setting = await settingsOf<typeof settings>(job)
  const table: [string, Claim<List>][] = []
  const claim = (pages: [string, List][], isListed: boolean, file?: string): void => {
    for (const [url, data] of pages) {
      const target = `${siteFolder(job)}/lists/${fileOfUrl(url)}.list`
      table.push([url, { target, rank: 'generated', listed: isListed && data.number === undefined, file, data }])
    }
  }
  const all = await collections(job)
  for (const { url, posts: list, ...page } of all) {
    const front = { ...page, list: list?.id }
    const source = page.kind === 'home' ? undefined : (page.text ?? list?.source)
    const pages: [string, List][] = list
      ? paged(url, front, list.count, setting('pageSize'), `${url}page/`)
      : [[url, front]]
    claim(pages, page.kind === 'home' || !list?.isLabelled, source && posix.join(setting('content'), source))
  }
  for (const { url: root, language, posts: list } of all.filter(({ kind }) => kind === 'home')) {
    const archive = { kind: 'archive', template: 'archive', language, list: list?.id }
    claim(paged(`${root}archive.html`, archive, list?.count ?? 0, ARCHIVE_SIZE, `${root}archive/page/`), true)
    claim([[`${root}tags.html`, { kind: 'tags', template: 'tags', language }]], true)
  }
  claim([['/404.html', { kind: '404', template: '404', noindex: true }]], false)
  return formatTable(table)
}
