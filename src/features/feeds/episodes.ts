// What a post's front matter says of it as an episode of a podcast.
import { statSync } from 'node:fs'
import { posix, resolve } from 'node:path'
import { claims, fileOfUrl, files, type Job, type Post } from 'redopress'
import { mediaTypeOf } from './media-types.ts'
import { isYes } from './setting.ts'

export interface Enclosure {
  readonly url: string
  readonly type: string
  readonly length: number
}

export interface Episode {
  /** In seconds. */
  readonly duration?: number
  readonly episode?: number
  readonly season?: number
  readonly explicit?: boolean
}

export const isPlayable = ({ type }: Enclosure): boolean => /^(?:audio|video)\//.test(type)

export const isTakenByApple = ({ url }: Enclosure): boolean => /\.(?:m4a|mp3|mov|mp4|m4v)$/i.test(new URL(url).pathname)

/** Of several formats, a podcast takes the one that every app can play. */
export const episodeAmong = (enclosures: readonly Enclosure[]): Enclosure | undefined =>
  enclosures.filter(isPlayable).find(isTakenByApple) ?? enclosures.find(isPlayable)

/** The file that the site publishes at an address, if it does. The job depends on it. */
export async function ownFileAt(job: Job, url: string, siteUrl: string): Promise<string | undefined> {
  const file = url.startsWith(siteUrl) ? (await claims(job)).at(url.slice(siteUrl.length - 1))?.target : undefined
  if (file !== undefined) await job.ifchange(file)
  return file && resolve(job.folder, file)
}

export const sizeOf = (file: string): number => statSync(file, { throwIfNoEntry: false })?.size ?? 0

const wholeNumber = (value: unknown): number | undefined =>
  /^\d[\d, _]*$/.test(String(value)) ? Number(String(value).replace(/\D/g, '')) : undefined

/** A path leads to a file beside the post, or else counts from the site's root. */
async function addressOf(job: Job, typed: string, { source }: Post, siteUrl: string): Promise<string> {
  if (/^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(typed)) return typed
  const path = posix.join(typed.startsWith('/') ? '.' : posix.dirname(source), fileOfUrl(`/${typed}`))
  return siteUrl + ((await files(job)).find((file) => file.source === path)?.url ?? typed).replace(/^\//, '')
}

/** `enclosure: {url, length, type}`, or just the URL. A file of the site needs no length. */
export async function namedEnclosure(job: Job, post: Post, siteUrl: string): Promise<Enclosure | undefined> {
  const named = post.params?.enclosure
  const [first, second, third] = typeof named === 'string' ? named.trim().split(/\s*\n\s*/) : []
  const fields =
    typeof named === 'object' ? Object.entries(named ?? {}).map(([key, value]) => [key.toLowerCase(), value]) : []
  const { url: typed = first, length = second, type = third } = Object.fromEntries(fields) as Record<string, unknown>
  if (typeof typed !== 'string') return undefined
  const address = await addressOf(job, typed, post, siteUrl)
  if (!URL.canParse(address, siteUrl)) return undefined
  const { href: url, pathname } = new URL(address, siteUrl)
  const file = await ownFileAt(job, url, siteUrl)
  return {
    url,
    type: /^[\w.+-]+\/[\w.+-]+$/.test(String(type)) ? String(type).toLowerCase() : await mediaTypeOf(pathname, ''),
    length: file ? sizeOf(file) : (wholeNumber(length) ?? 0),
  }
}

/** Seconds, `12:30` or `1:02:03`. */
export const secondsOf = (duration: unknown): number | undefined =>
  /^\d+(?::\d\d?){0,2}(?:\.\d+)?$/.test(String(duration))
    ? Math.round(
        String(duration)
          .split(':')
          .reduce((sum, part) => sum * 60 + Number(part), 0),
      )
    : undefined

export const episodeOf = ({ params = {} }: Post): Episode => ({
  duration: secondsOf(params.duration),
  episode: wholeNumber(params.episode) || undefined,
  season: wholeNumber(params.season) || undefined,
  explicit: params.explicit === undefined ? undefined : isYes(params.explicit),
})
