// Takes what withholds a post out of its front matter, and leaves every other byte as it was.
import { decodeText } from '../../base/text/decode.ts'
import { formatOf } from '../../pipeline/reading/formats/table.ts'
import { readStance } from '../../pipeline/reading/metadata.ts'
import { isAboutPublicity, type Objection } from '../../pipeline/reading/publicity.ts'
import { BuildError } from '../../redo/system/errors.ts'
import { metadataOf } from './find.ts'

const KEY = String.raw`["']?([\w-]{1,40})["']?`
const VALUE = String.raw`["']?[\w-]*["']?`

/**
 * A whole line of YAML, TOML, Org or headers; a `<meta>`; a member of a JSON object, with the comma after or before it.
 */
const SPELLINGS = [
  String.raw`(?<=^|\xef\xbb\xbf)[ \t]*(?:#\+)?${KEY}[ \t]*[:=][ \t]*${VALUE}[ \t]*(?:#.*)?\r?\n`,
  String.raw`[ \t]*<meta\s+name=${KEY}\s+content=${VALUE}\s*/?>(?:\r?\n)?`,
  String.raw`${KEY}\s*:\s*${VALUE}\s*,\s*`,
  String.raw`,?\s*${KEY}\s*:\s*${VALUE}(?=\s*\})`,
]

const MAX_CANDIDATES = 20

async function objectionsIn(bytes: Buffer, source: string, file: string): Promise<readonly Objection[]> {
  return readStance(await (await formatOf(source)).read(decodeText(bytes), file), () => 'UTC').objections
}

/** Each candidate is parsed again, and counts only if it has one objection less and the same body. */
export async function withoutDraftFlag(bytes: Buffer, source: string, file: string): Promise<Buffer> {
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'latin1'
  const essenceOf = async (candidate: Buffer): Promise<string> => {
    const { title, tags, created, body } = await metadataOf(candidate, source, file)
    return JSON.stringify([title, tags, created, body.replace(/<meta[^>]*>\s*/g, '')])
  }
  const [essence, objections] = [await essenceOf(bytes), await objectionsIn(bytes, source, file)]
  if (objections.length === 0) return bytes
  // A password or "private" is not for a command to overrule.
  const secret = objections.find(({ effect }) => effect === 'secret')
  const text = bytes.toString(encoding)
  const flags = SPELLINGS.flatMap((spelling) =>
    [...text.matchAll(new RegExp(spelling, 'gim'))]
      .filter(([, key]) => isAboutPublicity(key.replace(/^hugo_/i, '')))
      .slice(0, MAX_CANDIDATES),
  )
  for (const { 0: flag, index } of secret ? [] : flags) {
    const candidate = Buffer.from(text.slice(0, index) + text.slice(index + flag.length), encoding)
    if ((await essenceOf(candidate).catch(() => undefined)) !== essence) continue
    const left = await objectionsIn(candidate, source, file)
    if (left.length < objections.length) return withoutDraftFlag(candidate, source, file)
  }
  const { reason } = secret ?? objections[0]
  throw new BuildError({ file, message: `${reason}; to publish it, remove that or set "draft" to false yourself` })
}
