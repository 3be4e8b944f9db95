// Learns URLs, feeds and the places of files from the old site as it was built.
import { hash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import type { Data } from '../../base/fields/fields.ts'
import { tagSlugOf } from '../../base/links/slugs.ts'
import { count } from '../../base/text/words.ts'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import { UsageError } from '../../redo/system/errors.ts'
import { addressOf, BuiltSite, isHtml } from '../compare/built-site.ts'
import { feedsOf, pageOf } from '../compare/feeds.ts'
import { matchPages } from '../compare/match.ts'
import { type Source, sourcesOf } from '../compare/sites.ts'
import type { Move } from './frame/move.ts'
import { type OldSite, textOf } from './frame/old-site.ts'
import { commonest } from './frame/posts.ts'
import type { Trial } from './trial.ts'

/** From a feed's links or a page's canonical one, less the path of its file. */
function addressOfSite(built: BuiltSite): string | undefined {
  const links = [
    ...feedsOf(built).flatMap(([, { entries }]) => entries.map(({ link }) => link)),
    ...(built.has('index.html') ? [built.page('index.html').canonical ?? ''] : []),
  ]
  const rootOf = (link: string): string[] => {
    const { origin, pathname } = new URL(link)
    const roots = pathname.split('/').map((_, i, names) => `${names.slice(0, i + 1).join('/')}/`)
    return roots
      .filter((root) => built.fileAt(new URL(`/${pathname.slice(root.length)}`, origin)))
      .slice(0, 1)
      .map((root) => origin + root)
  }
  return commonest(links.filter((link) => /^https?:\/\/(?!localhost)/.test(link) && URL.canParse(link)).flatMap(rootOf))
}

const tagsOf = (sources: readonly Source[]): Set<string> =>
  new Set(sources.flatMap(({ post }) => post.tags.map(tagSlugOf)))

function learnFeeds(
  move: Move,
  built: BuiltSite,
  sourceAt: ReadonlyMap<string, Source>,
  sources: readonly Source[],
): { path: string }[] {
  const tags = tagsOf(sources)
  const feeds: (Data & { path: string })[] = []
  const ids = new Map<Source, Record<string, string>>()
  for (const [file, { format, entries }] of feedsOf(built)) {
    const known = entries.flatMap((entry) => {
      const page = pageOf(built, file, entry) ?? ''
      return sourceAt.has(page) ? [{ ...entry, page, source: sourceAt.get(page) as Source }] : []
    })
    if (known.length === 0) continue
    if (/[#?{}]/.test(file)) {
      move.left({}, `the feed /${file} has a sign in its path that no feed may have here, so it is lost`)
      continue
    }
    const path = `/${file}`
    for (const { source, id } of known) ids.set(source, { ...ids.get(source), [path]: id })
    const tag = file
      .split(/[/.]/)
      .find(
        (name) =>
          tags.has(name) && known.every(({ source }) => source.post.tags.some((each) => tagSlugOf(each) === name)),
      )
    const folders = new Set(known.map(({ source }) => source.post.source.split('/')[0]))
    const [folder] = folders
    const posts = [...sourceAt.values()].filter(({ post }) => post.kind === 'post')
    const oldest = Math.min(...known.map(({ source }) => Date.parse(source.post.created ?? '')))
    // It leaves out newer posts of other folders, so it follows one folder.
    const isOfFolder =
      !tag &&
      folders.size === 1 &&
      posts.some(({ post }) => !post.source.startsWith(`${folder}/`) && Date.parse(post.created ?? '') > oldest)
    if (isOfFolder && known[0].source.post.source.includes('/')) move.add('sections', folder)
    const list = isOfFolder && known[0].source.post.source.includes('/') ? `/${tagSlugOf(folder)}/` : undefined
    const pool = sources
      .filter(({ post }) => post.kind === 'post')
      .filter(({ post }) =>
        tag ? post.tags.some((each) => tagSlugOf(each) === tag) : !list || post.source.startsWith(`${folder}/`),
      )
    feeds.push({ path, format, tag, list, size: known.length >= pool.length ? 'all' : known.length })
  }
  for (const [{ post }, byFeed] of ids) {
    const id = commonest(Object.values(byFeed)) as string
    const others = Object.entries(byFeed).filter(([, each]) => each !== id || !/^[a-z][a-z\d+.-]*:[!-~]+$/i.test(each))
    move.addresses.set(post.source, {
      ...move.addresses.get(post.source),
      id,
      feedIds: others.length > 0 ? Object.fromEntries(others) : undefined,
    })
  }
  return feeds
}

/** The old site's files are copied to where they were, if the repository has the same bytes. */
function learnFiles(old: OldSite, move: Move, built: BuiltSite, ours: BuiltSite): void {
  const lacking = built.files.filter(
    (file) => !isHtml(file) && !ours.has(file) && !built.feed(file) && !/\.(?:css|js)$/.test(file),
  )
  const names = new Set(lacking.map((file) => posix.basename(file)))
  const skipped = new Set([posix.relative(old.base, built.folder), ...move.oldOutputs])
  const files = old
    .files('', (path) => skipped.has(path) || /(?:^|\/)(?:_?drafts|private|\.[^/]*)$/i.test(path))
    .filter((file) => names.has(posix.basename(file)))
  const byHash = new Map(files.map((file) => [hash('sha1', readFileSync(`${old.base}/${file}`)), file]))
  const found = lacking.flatMap((file) =>
    byHash.has(built.hashOf(file)) ? [[byHash.get(built.hashOf(file)) as string, file]] : [],
  )
  for (const [from, to] of found) move.put('static', from, `/${to}`)
  if (found.length > 0) {
    move.came(`${count(found.length, 'file')} where the old site had ${found.length === 1 ? 'it' : 'them'}`)
  }
}

/** Tag pages go where most of them were. */
function learnTagPath(
  move: Move,
  built: BuiltSite,
  tags: ReadonlySet<string>,
  posts: ReadonlyMap<string, Source>,
): void {
  const lists = built.files
    .filter((file) => isHtml(file) && !posts.has(file))
    .map((file) => /^(.*\/)?([^/]+)\/index\.html$/.exec(file) ?? [])
  const folder = commonest(
    lists.flatMap(([, above = '', name]) =>
      tags.has(name) && /^(?:.*\/)?(?:tags?|topics?|labels?)\/$/.test(above) ? [above] : [],
    ),
  )
  if (folder) move.set({ tagPath: `/${folder}{tag}/` })
}

export async function learnFromBuiltSite(old: OldSite, move: Move, trial: Trial, folder: string): Promise<void> {
  const [isOwn, trialUrl] = [old.has(CONFIG_FILE), textOf(move.settings.url) ?? 'http://localhost/']
  const found = move.settings.url === undefined && !isOwn ? addressOfSite(new BuiltSite(folder, trialUrl)) : undefined
  if (found) move.set({ url: found })
  if (found) move.retract(/^the site's address/)
  const built = new BuiltSite(posix.resolve(folder), found ?? trialUrl)
  if (!built.files.some(isHtml)) {
    throw new UsageError(`redopress import: "${folder}" holds no page; name the folder that the old generator wrote`)
  }
  const sources = sourcesOf(trial.base, trial.rows, trialUrl)
  const { sources: sourceAt, doubts } = matchPages(built, built.files, sources)
  for (const [file, { post, file: ours }] of sourceAt) {
    const url = file === ours && move.pins.get(post.source)?.permalink === undefined ? undefined : addressOf(file)
    move.addresses.set(post.source, { ...move.addresses.get(post.source), url })
  }
  move.came(`${count(sourceAt.size, 'page')} of the built site, matched to their sources`)
  for (const { source, reason, files } of doubts) {
    move.left(
      { file: source.path },
      `${reason}, so no URL was pinned; if it is ${files.slice(0, 3).map(addressOf).join(' or ')}, give it that permalink in imported.yaml`,
    )
  }
  const settled = new Set([...sourceAt.values(), ...doubts.map(({ source }) => source)])
  for (const { path } of sources.filter((source) => !settled.has(source))) {
    move.left(
      { file: path },
      'the built site has no page for it; if it should not be published, list it under "ignore" in site.yaml',
    )
  }

  const ours = new BuiltSite(`${trial.base}/${textOf(move.settings.output) ?? 'public'}`, trialUrl)
  const planned = isOwn ? old.text(CONFIG_FILE) : ''
  const feeds = learnFeeds(move, built, sourceAt, sources)
  if (isOwn) {
    for (const feed of feeds.filter(
      ({ path }) => !planned.includes(path) && !planned.includes(`}/${posix.basename(path)}`),
    )) {
      move.left(
        { file: CONFIG_FILE },
        `the old site had a feed at ${feed.path}; add ${JSON.stringify(feed)} to "feeds"`,
      )
    }
    return
  }
  const seen = new Set(feeds.map(({ path }) => path))
  const patterned = ((move.settings.feeds ?? []) as { path: string }[]).filter(({ path }) => !seen.has(path))
  move.set({
    feeds: [
      ...patterned,
      ...feeds.filter(
        ({ path }) =>
          !ours.has(path.slice(1)) ||
          !patterned.some((each) => each.path.includes('{')) ||
          !path.slice(1).includes('/'),
      ),
    ],
  })
  learnFiles(old, move, built, ours)
  learnTagPath(move, built, tagsOf(sources), sourceAt)
}
