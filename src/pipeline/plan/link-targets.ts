// What links can lead to, and which posts link to which.
import { posix } from 'node:path'
import { nameOf, ownFolderOf, stemOf, withoutExtension } from '../../base/links/slugs.ts'
import { fileAt } from '../../base/links/urls.ts'
import { foldCase } from '../../base/text/words.ts'
import type { Settings } from '../../model/config.ts'
import { key, NOTICES } from '../../model/keys.ts'
import { inEdition, localise, rootOf } from '../../model/languages.ts'
import { type Destination, nameKey, sourceKey } from '../../model/links.ts'
import type { Tree } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { folderOf } from '../../redo/system/names.ts'
import { TableWriter } from '../../redo/tables/tables.ts'
import { type DeadLink, deadLinkNotices } from './dead-links.ts'
import { newestFirst, timeOf } from './gather.ts'
import { LINK_KEYS, type Listing, type Timed } from './keys.ts'
import { pathOf, placesByTag } from './places.ts'
import { Translations, type Version } from './translations.ts'

/** Of two things that a link could mean, the later here wins, and then the older. */
enum Match {
  /** In the folder of a translation. */
  SharedFile,
  WithheldUrl,
  Url,
  WithheldName,
  File,
  Name,
  Title,
}

/** What one post answers to. A withheld one has no place. */
type Names = readonly [
  post: Timed,
  place: Destination,
  urls: string[],
  names: string[],
  title?: string,
  version?: Version,
]

export const NAMES_KEY = key<Names[]>('names')

export const wantedTarget = (tree: Tree): string => `${tree.site}/wanted-links`
export const WANTED_KEYS = { links: key<string[]>('links'), hasWikiLinks: key<boolean>('hasWikiLinks') }

function pathKeysOf(source: string): string[] {
  const folder = ownFolderOf(source)
  return (folder ? [source, folder, `${folder}/`] : [source]).map(sourceKey)
}

function keysOf(source: string, listing: Listing | undefined): string[] {
  const stem = withoutExtension(source)
  const names = new Set([
    listing?.title,
    listing?.slug,
    nameOf(listing?.path ?? source),
    stem,
    source,
    posix.basename(stem),
  ])
  return [...pathKeysOf(source), ...[...names].flatMap((name) => (name ? [nameKey(name)] : []))]
}

/** In Obsidian an alias is another name for a note. */
const aliasKeysOf = (listing: Listing | undefined, setting: Settings): string[] =>
  listing?.aliases && setting('markdown').flavor === 'obsidian' ? listing.aliases.map(nameKey) : []

/** A link that gives a post's URL counts as a link to it. */
const keysOfPlace = (place: string): string[] =>
  place === '' ? [] : [...new Set([place, fileAt(place), place.replace(/\/$/, '')])].map(sourceKey)

/** Names are slow to work out, and only wiki links use them. */
export function namesOfShown(listing: Listing, place: string, setting: Settings, hasWikiLinks: boolean): Names {
  const { source, kind, created, title, edition = '', unlisted, translationKey } = listing
  const timed: Timed = [timeOf(created), source]
  if (kind === 'block') return [timed, place, [], []]
  const own = hasWikiLinks ? [...keysOf(source, listing), ...aliasKeysOf(listing, setting)] : pathKeysOf(source)
  const names = [timed, place, keysOfPlace(place), own, hasWikiLinks ? nameKey(title) : ''] as const
  if (!setting('languages')) return names
  const key =
    translationKey === undefined
      ? `path:${foldCase(stemOf(pathOf(listing)).replace(/^_?drafts\//i, ''))}`
      : translationKey
  return [...names, { key, edition, unlisted }]
}

/** What lies in drafts/ is not read, and so has no listing. */
export function namesOfWithheld(source: string, listing: Listing | undefined, setting: Settings): Names {
  const urls = listing ? placesByTag(listing, setting).flatMap(([, place]) => keysOfPlace(place)) : []
  return [[0, source], false, urls, [...keysOf(source, listing), ...aliasKeysOf(listing, setting)]]
}

/** Less the names that no link uses, and the posts that then have neither a name nor a language. */
export function wantedAmong(all: readonly Names[], wanted: ReadonlySet<string>): Names[] {
  const isWanted = (name: string): boolean => wanted.has(name)
  return all.flatMap((names): Names[] => {
    const { 0: post, 1: place, 4: title = '', 5: version } = names
    const [urls, own] = [names[2].filter(isWanted), names[3].filter(isWanted)]
    if (urls.length + own.length === 0 && !isWanted(title) && !version) return []
    const kept = [post, place, urls, own, isWanted(title) ? title : ''] as const
    return [version ? [...kept, version] : kept]
  })
}

type Answer = readonly [match: Match, destination: Destination, post?: Timed, file?: string]

interface Candidates {
  readonly names: readonly Names[]
  readonly files: readonly (readonly [source: string, place: string])[]
  /** The site's languages, if it has several. */
  readonly codes: readonly string[]
  readonly withheldFiles: readonly string[]
}

function answersTo(
  wanted: ReadonlySet<string>,
  { names, files, codes, withheldFiles }: Candidates,
): Map<string, Answer> {
  const answers = new Map<string, Answer>()
  const offer = (key: string, match: Match, destination: Destination, post?: Timed, file?: string): void => {
    if (!wanted.has(key)) return
    const [best = -1, , other] = answers.get(key) ?? []
    if (match > best || (match === best && post && other && newestFirst(post, other) > 0)) {
      answers.set(key, [match, destination, post, file])
    }
  }
  for (const [timed, place, urls, own, title] of names) {
    const post = place === false ? undefined : timed
    for (const url of urls) offer(url, post ? Match.Url : Match.WithheldUrl, place, post)
    for (const name of own) offer(name, post ? Match.Name : Match.WithheldName, place, post)
    if (title) offer(title, Match.Title, place, post)
  }
  for (const file of withheldFiles) for (const name of keysOf(file, undefined)) offer(name, Match.WithheldName, false)
  for (const [file, place] of files) {
    offer(sourceKey(file), Match.File, place, undefined, file)
    const { path } = localise(`${folderOf(file)}/_`, codes)
    const shared = codes.length > 0 && file.includes('/') ? path.slice(0, -1) + posix.basename(file) : file
    for (const root of codes.length > 0 ? ['', ...codes.map(rootOf)] : []) {
      offer(sourceKey(root + shared), Match.SharedFile, place, undefined, file)
    }
  }
  return answers
}

/** `linkers` are newest first. */
export async function linkTargets(
  job: Job,
  linkers: readonly [Timed, readonly string[], boolean][],
  candidates: Candidates,
): Promise<string> {
  const wanted = new Set(linkers.flatMap(([, links]) => links))
  const answers = answersTo(wanted, candidates)
  const editions = candidates.codes.map((code, i) => (i === 0 ? '' : code))
  const translations = new Translations(
    candidates.names.flatMap(([post, place, , , , version]) =>
      version && place !== false ? [{ post, place, version }] : [],
    ),
  )
  const table = new TableWriter()
  const backlinks = new Map<string, string[]>()
  const dead: DeadLink[] = []
  for (const [[, source], links, isMentioned] of linkers) {
    const targetOf = (link: string): string => answers.get(link)?.[2]?.[1] ?? ''
    // A block may be shown in any edition.
    for (const edition of isMentioned ? editions.filter((each) => each === translations.editionOf(source)) : editions) {
      const places = links.map((link) => [link, translations.insteadOf(targetOf(link), source, edition)?.place])
      const translated = places.filter(([, place]) => place !== undefined)
      if (translated.length > 0) {
        table.add(LINK_KEYS.translated(inEdition(edition, source)), Object.fromEntries(translated))
      }
    }
    for (const link of links) {
      const [, destination, [, named] = []] = answers.get(link) ?? []
      const target = named && (translations.insteadOf(named, source, translations.editionOf(source))?.post[1] ?? named)
      if (destination === false || (destination === undefined && link.startsWith('name:'))) {
        dead.push([source, link, destination === false])
      }
      if (target === undefined || target === source || !isMentioned) continue
      const sources = backlinks.get(target) ?? []
      if (sources.at(-1) !== source) sources.push(source)
      backlinks.set(target, sources)
    }
  }
  for (const [source, others] of translations.entries(editions)) table.add(LINK_KEYS.translations(source), others)
  for (const [link, [, destination]] of answers) table.add(LINK_KEYS.destination(link), destination)
  for (const [target, sources] of backlinks) table.add(LINK_KEYS.backlinks(target), sources)
  const linkedFiles = [...new Set([...answers.values()].flatMap(([, , , file]) => file ?? []))].sort()
  return table
    .add(LINK_KEYS.linkedFiles, linkedFiles)
    .add(NOTICES, await deadLinkNotices(job, dead))
    .toString()
}
