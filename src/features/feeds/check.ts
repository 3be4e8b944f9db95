// What Apple asks of a podcast: https://podcasters.apple.com/support/823-podcast-requirements
import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { claims, type Job, languages, parsePost, posts, type Problem, readText, settingsOf, tags } from 'redopress'
import { enclosuresOf, type FeedContents, type FeedOf } from './entries.ts'
import { episodeAmong, isTakenByApple, ownFileAt, secondsOf } from './episodes.ts'
import { type OwnFeed, urlOfFeed } from './setting.ts'

const CATEGORIES =
  'Arts|Business|Comedy|Education|Fiction|Government|History|Health & Fitness|Kids & Family|Leisure|Music|News|Religion & Spirituality|Science|Society & Culture|Sports|Technology|True Crime|TV & Film'.split(
    '|',
  )
const [MIN_SIDE, MAX_SIDE] = [1400, 3000]

/** Nothing, unless it is a PNG or a JPEG. */
function sidesOf(bytes: Buffer): [width: number, height: number] | undefined {
  if (bytes.length > 24 && bytes.toString('latin1', 1, 4) === 'PNG') {
    return [bytes.readUInt32BE(16), bytes.readUInt32BE(20)]
  }
  for (
    let at = 2;
    bytes[1] === 0xd8 && bytes[at] === 0xff && at + 9 < bytes.length;
    at += 2 + bytes.readUInt16BE(at + 2)
  ) {
    const isFrame = bytes[at + 1] >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(bytes[at + 1])
    if (isFrame) return [bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5)]
  }
  return undefined
}

async function faultOfArtwork(job: Job, image: string | undefined, siteUrl: string): Promise<string | undefined> {
  const wanted = `a square JPEG or PNG, ${MIN_SIDE} to ${MAX_SIDE} pixels wide`
  if (!image) return `has no image; set "image" to ${wanted}`
  if (!image.startsWith(siteUrl)) return undefined
  const file = await ownFileAt(job, image, siteUrl)
  if (!file) return `has the image ${image}, which the site lacks; put it in static/`
  const [width = 0, height = 0] = sidesOf(readFileSync(file)) ?? []
  const found = width ? `of ${width} by ${height} pixels` : 'in another format'
  return width === height && width >= MIN_SIDE && width <= MAX_SIDE ? undefined : `has an image ${found}; use ${wanted}`
}

async function faultsOfShow(
  job: Job,
  { podcast, description, entries }: FeedContents,
  siteUrl: string,
): Promise<string[]> {
  const category = podcast?.category?.[0]
  return [
    await faultOfArtwork(job, podcast?.image, siteUrl),
    !description && 'has no description; set "description" for it, or for the site',
    !CATEGORIES.includes(category ?? '') &&
      `has ${category ? `the unknown category "${category}"` : 'no category'}; set "category" to one of ${CATEGORIES.join(', ')}`,
    entries.length === 0 && 'has no episode; publish a post with audio, and with its tag if it has one',
  ].filter((fault) => typeof fault === 'string')
}

async function faultsOfEpisodes(job: Job, { list, language }: FeedOf, siteUrl: string): Promise<Problem[]> {
  const [problems, seen, content] = [[] as Problem[], new Map<string, string>(), (await settingsOf(job))('content')]
  for (const { converted, source, label } of await posts(job, { list, language })) {
    if (label) continue
    const post = parsePost(await job.read(converted), converted)
    const file = posix.join(content, source)
    const media = episodeAmong(await enclosuresOf(job, post, siteUrl))
    const { duration, enclosure } = post.params ?? {}
    const faults = !media
      ? // With no tag, the podcast is just the posts that have audio.
        [
          (list ?? enclosure) &&
            'it has no audio, so the podcast leaves it out; add an <audio> element with a file of this site, or "enclosure: {url, length, type}"',
        ]
      : [
          media.length === 0 &&
            (media.url.startsWith(siteUrl)
              ? `the site has no audio at ${media.url}; check the name`
              : `the length of ${media.url} is not known; set "length" in "enclosure" to its size in bytes`),
          !isTakenByApple(media) && `Apple takes no file like ${media.url}; use an .mp3 or .m4a file`,
          seen.has(media.url) && `${seen.get(media.url)} has the same audio; give each episode its own`,
          duration !== undefined &&
            secondsOf(duration) === undefined &&
            'its "duration" is not a time; write seconds, or 1:02:03',
        ]
    if (media) seen.set(media.url, file)
    for (const message of faults) if (typeof message === 'string') problems.push({ file, line: 1, message })
  }
  return problems
}

export async function podcastProblems(job: Job, feeds: readonly OwnFeed[]): Promise<Problem[]> {
  const [claimed, siteUrl] = [await claims(job), (await settingsOf(job))('url')]
  const problems: Problem[] = []
  for (const { code, root } of await languages(job)) {
    const slugs = (await tags(job, code)).map(({ slug }) => slug)
    for (const url of new Set(
      feeds.flatMap(({ path }) => ['', ...slugs].map((slug) => urlOfFeed(root, path, slug, ''))),
    )) {
      const { target = '', data } = claimed.at<FeedOf>(url) ?? {}
      if (!data?.podcast) continue
      const contents = JSON.parse(await job.read(target.replace(/\.rss$/, '.entries'))) as FeedContents
      const line =
        (await readText(job, 'site.yaml')).split('\n').findIndex((each) => /\bpodcast"?\s*:/i.test(each)) + 1 || 1
      const faults = await faultsOfShow(job, contents, siteUrl)
      problems.push(...faults.map((fault) => ({ file: 'site.yaml', line, message: `the podcast ${url} ${fault}` })))
      problems.push(...(await faultsOfEpisodes(job, data, siteUrl)))
    }
  }
  return problems
}
