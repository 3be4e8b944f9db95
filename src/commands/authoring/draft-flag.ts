// Takes `draft: true`, `published: false` and `status: draft` out of a post, and leaves every other byte as it was.
import { BuildError } from '../../redo/system/errors.ts'
import { metadataOf } from './find.ts'

const KEY = String.raw`["']?(?:draft|published|status)["']?`
const VALUE = String.raw`["']?\w+["']?`

/**
 * A whole line of YAML, TOML, Org or headers; a `<meta>`; a member of a JSON object, with the comma after or before it.
 */
const SPELLINGS = [
  String.raw`(?<=^|\xef\xbb\xbf)[ \t]*(?:#\+)?${KEY}[ \t]*[:=][ \t]*${VALUE}[ \t]*(?:#.*)?\r?\n`,
  String.raw`[ \t]*<meta\s+name=${KEY}\s+content=${VALUE}\s*/?>(?:\r?\n)?`,
  String.raw`${KEY}\s*:\s*${VALUE}\s*,\s*`,
  String.raw`,?\s*${KEY}\s*:\s*${VALUE}(?=\s*\})`,
]

/** Each candidate is parsed again, and counts only if the body and the other fields are as they were. */
export async function withoutDraftFlag(bytes: Buffer, source: string, file: string): Promise<Buffer> {
  const original = await metadataOf(bytes, source, file)
  if (!original.draft) return bytes
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'latin1'
  const essence = ({ title, tags, created, params = {}, body }: typeof original): string => {
    const kept = Object.entries(params).filter(
      ([key, value]) => key !== 'status' || !/^(?:draft|private)$/i.test(String(value)),
    )
    return JSON.stringify([title, tags, created, kept, body.replace(/<meta[^>]*>\s*/g, '')])
  }
  const removeFrom = async (text: string, triesLeft: number): Promise<Buffer | undefined> => {
    for (const { 0: flag, index } of SPELLINGS.flatMap((spelling) =>
      [...text.matchAll(new RegExp(spelling, 'gim'))].slice(0, 4),
    )) {
      const shorter = text.slice(0, index) + text.slice(index + flag.length)
      const candidate = Buffer.from(shorter, encoding)
      const post = await metadataOf(candidate, source, file).catch(() => undefined)
      if (!post || essence(post) !== essence(original)) continue
      const result = post.draft ? (triesLeft > 0 ? await removeFrom(shorter, triesLeft - 1) : undefined) : candidate
      if (result) return result
    }
    return undefined
  }
  const result = await removeFrom(bytes.toString(encoding), 2)
  if (!result) {
    throw new BuildError({ file, message: 'its front matter makes it a draft; set "draft" to false there yourself' })
  }
  return result
}
