// What links can lead to, and which posts link to which.
import type { Destination } from '../../model/links.ts'
import { posix } from 'node:path'
import { nameOf, ownFolderOf, withoutExtension } from '../../base/links/slugs.ts'
import { fileAt } from '../../base/links/urls.ts'
import type { Settings } from '../../model/config.ts'
import { key, NOTICES } from '../../model/keys.ts'
import { nameKey, sourceKey } from '../../model/links.ts'
import type { Job } from '../../redo/interface/job.ts'
import { TableWriter } from '../../redo/tables/tables.ts'
import { type DeadLink, deadLinkNotices } from './dead-links.ts'
import { newestFirst, timeOf } from './gather.ts'
import { LINK_KEYS, type Listing, type Timed } from './keys.ts'
import { placesByTag } from './places.ts'

/** Of two things that a link could mean, the later here wins, and then the older. */
enum Match {
  WithheldUrl,
  Url,
  WithheldName,
  File,
  Name,
  Title,
}

/** What one post answers to. A withheld one has no place. */
type Names = readonly [post: Timed, place: Destination, urls: string[], names: string[], title?: string]

export const NAMES_KEY = key<Names[]>('names')

function keysOf(source: string, listing: Listing | undefined): string[] {
  const folder = ownFolderOf(source)
  const stem = withoutExtension(source)
  const names = new Set([listing?.title, listing?.slug, nameOf(source), stem, source, posix.basename(stem)])
  return [
    ...[source, ...(folder ? [folder, `${folder}/`] : [])].map(sourceKey),
    ...[...names].flatMap((name) => (name ? [nameKey(name)] : [])),
  ]
}

/** A link that gives a post's URL counts as a link to it. */
const keysOfPlace = (place: string): string[] =>
  place === '' ? [] : [...new Set([place, fileAt(place), place.replace(/\/$/, '')])].map(sourceKey)

export function namesOfShown(listing: Listing, place: string): Names {
  const { source, kind, created, title } = listing
  const timed: Timed = [timeOf(created), source]
  return kind === 'block'
    ? [timed, place, [], []]
    : [timed, place, keysOfPlace(place), keysOf(source, listing), nameKey(title)]
}

/** What lies in drafts/ is not read, and so has no listing. */
export function namesOfWithheld(source: string, listing: Listing | undefined, setting: Settings): Names {
  const urls = listing ? placesByTag(listing, setting).flatMap(([, place]) => keysOfPlace(place)) : []
  return [[0, source], false, urls, keysOf(source, listing)]
}

type Answer = readonly [match: Match, destination: Destination, post?: Timed]

interface Candidates {
  readonly names: readonly Names[]
  readonly files: readonly string[]
  readonly withheldFiles: readonly string[]
}

function answersTo(wanted: ReadonlySet<string>, { names, files, withheldFiles }: Candidates): Map<string, Answer> {
  const answers = new Map<string, Answer>()
  const offer = (key: string, match: Match, destination: Destination, post?: Timed): void => {
    if (!wanted.has(key)) return
    const [best = -1, , other] = answers.get(key) ?? []
    if (match > best || (match === best && post && other && newestFirst(post, other) > 0)) {
      answers.set(key, [match, destination, post])
    }
  }
  for (const [timed, place, urls, own, title] of names) {
    const post = place === false ? undefined : timed
    for (const url of urls) offer(url, post ? Match.Url : Match.WithheldUrl, place, post)
    for (const name of own) offer(name, post ? Match.Name : Match.WithheldName, place, post)
    if (title) offer(title, Match.Title, place, post)
  }
  for (const file of withheldFiles) for (const name of keysOf(file, undefined)) offer(name, Match.WithheldName, false)
  for (const file of files) offer(sourceKey(file), Match.File, file)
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
  const backlinks = new Map<string, string[]>()
  const dead: DeadLink[] = []
  for (const [[, source], links, isMentioned] of linkers) {
    for (const link of links) {
      const [, destination, [, target] = []] = answers.get(link) ?? []
      if (destination === false || (destination === undefined && link.startsWith('name:'))) {
        dead.push([source, link, destination === false])
      }
      if (target === undefined || target === source || !isMentioned) continue
      const sources = backlinks.get(target) ?? []
      if (sources.at(-1) !== source) sources.push(source)
      backlinks.set(target, sources)
    }
  }
  const table = new TableWriter()
  for (const [link, [, destination]] of answers) table.add(LINK_KEYS.destination(link), destination)
  for (const [target, sources] of backlinks) table.add(LINK_KEYS.backlinks(target), sources)
  const linkedFiles = candidates.files.filter((file) => wanted.has(sourceKey(file)))
  return table
    .add(LINK_KEYS.linkedFiles, linkedFiles)
    .add(NOTICES, await deadLinkNotices(job, dead))
    .toString()
}
