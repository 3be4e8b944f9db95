// Opens the two sites: the old one as it was built, and ours as it builds now.
import { readFileSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileOfUrl } from '../../base/links/urls.ts'
import { parsePost, type Post } from '../../model/post.ts'
import { CONFIG, convertedOf, PUBLIC } from '../../model/tree.ts'
import { OVERVIEW_ROWS, type Row } from '../../pipeline/plan/overview.ts'
import { UsageError } from '../../redo/system/errors.ts'
import { isBelow, realPath } from '../../redo/system/names.ts'
import { layoutOf } from '../common/site-project.ts'
import { builtTables } from '../common/site-tables.ts'
import { BuiltSite, isHtml } from './built-site.ts'
import { type Page, readPage } from './page.ts'

/** A published post or page of ours. */
export interface Source {
  /** From the site's root. */
  readonly path: string
  /** Its page in the output folder. */
  readonly file: string
  readonly post: Omit<Post, 'body'>
  readonly body: Page
}

export interface Sites {
  readonly old: BuiltSite
  readonly sources: readonly Source[]
  readonly url: string
  /** Our output folder, which is up to date only if that was asked for. */
  readonly output: string
}

/** The old built site's absolute path. It is checked before anything is built, since a build could write into it. */
function oldFolder(command: string, typed: string, base: string): string {
  const refuse = (why: string): UsageError => new UsageError(`redopress ${command}: ${why}`)
  if (!statSync(typed, { throwIfNoEntry: false })?.isDirectory()) {
    throw refuse(
      `"${typed}" is not a folder; build the old site with its own generator, and name the folder that it wrote`,
    )
  }
  const [folder, output] = [realPath(resolve(typed)), realPath(resolve(base, layoutOf(base).output))]
  if (folder === output || isBelow(folder, output) || isBelow(output, folder)) {
    throw refuse(`"${typed}" overlaps this site's own output; move the old built site, or change "output" in site.yaml`)
  }
  return folder
}

export async function openSites(command: string, typed: string, base: string, isPublished: boolean): Promise<Sites> {
  const folder = oldFolder(command, typed, base)
  const targets = [CONFIG, `${PUBLIC.site}/overview`, ...(isPublished ? [`${PUBLIC.site}/published`] : [])]
  const [config, overview] = await builtTables(base, targets)
  const url = config.get('url') as string
  const old = new BuiltSite(folder, url)
  if (!old.files.some(isHtml)) {
    throw new UsageError(`redopress ${command}: "${typed}" holds no page; name the folder that the old generator wrote`)
  }
  const rows = overview.get(OVERVIEW_ROWS) ?? []
  const inside = rows.find(
    ({ path, url: address }) => address !== null && isBelow(realPath(resolve(base, path)), folder),
  )
  if (inside) {
    const remedy = 'move the old built site, or list it under "ignore" in site.yaml'
    throw new UsageError(
      `redopress ${command}: ${inside.path} is read as a post, though it lies in "${typed}"; ${remedy}`,
    )
  }
  return { old, sources: sourcesOf(base, rows, url), url, output: resolve(base, layoutOf(base).output) }
}

/** Those of a site that has been built. */
export function sourcesOf(base: string, rows: readonly Row[], url: string): Source[] {
  const { content } = layoutOf(base)
  return rows.flatMap(({ path, url: address }): Source[] => {
    if (address === null) return []
    const converted = convertedOf(PUBLIC, path.slice(content === '' ? 0 : content.length + 1))
    const { body, ...post } = parsePost(readFileSync(`${base}/${converted}`, 'utf8'), converted)
    return [{ path, file: fileOfUrl(address.slice(url.length)).normalize('NFC'), post, body: readPage(body) }]
  })
}
