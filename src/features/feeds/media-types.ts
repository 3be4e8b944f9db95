import { extname } from 'node:path'

/** What mrmime lacks. */
const MORE = new Map(
  Object.entries({
    ico: 'image/x-icon',
    flac: 'audio/flac',
    m4b: 'audio/mp4',
    m4v: 'video/mp4',
    mkv: 'video/x-matroska',
  }),
)

/** `tag` is the element that embeds the file. It tells what a container for either sound or pictures holds. */
export async function mediaTypeOf(path: string, tag: string): Promise<string> {
  const extension = extname(path).slice(1).toLowerCase()
  const type = MORE.get(extension) ?? (await import('mrmime')).lookup(extension) ?? 'application/octet-stream'
  return tag === 'audio' || tag === 'video' ? type.replace(/^(?:audio|video)(?=\/(?:mp4|ogg|webm)$)/, tag) : type
}
