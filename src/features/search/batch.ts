// Has pagefind index a few posts of one language, and takes the result apart.
import type { Job } from 'redopress'
import { decode, encode, FIELDS, type Meta, unpack } from './format.ts'
import { joinChunks } from './join.ts'
import type { Entry } from './keys.ts'
import { type Files, indexFiles, type SearchRecord } from './pagefind.ts'
import { ENTRY_PATH, fragmentPath, metaPath, piecePath } from './paths.ts'

export interface Batch {
  /** In the order of their numbers. A post that has no words is not among them. */
  readonly pages: readonly { readonly url: string; readonly wordCount: number; readonly fragment: Uint8Array }[]
  readonly chunks: readonly Uint8Array[]
}

/** A record with every field, so that each batch gives the fields the same numbers. It has no post's URL. */
export const sampleIn = (language: string): SearchRecord => ({
  url: 'sample',
  content: 'A naïve sample, a well-known sample.',
  language,
  meta: Object.fromEntries(FIELDS.map((field) => [field, 'Sample café'])),
})

export const entryIn = (files: Files): Entry => JSON.parse(Buffer.from(files.get(ENTRY_PATH)!).toString()) as Entry

const metaIn = (files: Files): Buffer => unpack(files.get(metaPath(Object.values(entryIn(files).languages)[0].hash))!)

function batchIn(files: Files): Batch {
  const [, pages, chunks] = decode(metaIn(files)) as Meta
  return {
    pages: pages.map(([name, wordCount]) => {
      const fragment = files.get(fragmentPath(name))!
      return { url: (JSON.parse(unpack(fragment).toString()) as { url: string }).url, wordCount, fragment }
    }),
    chunks: chunks.map(([, , name]) => unpack(files.get(piecePath(name))!)),
  }
}

export const indexBatch = async (
  job: Job,
  version: string,
  language: string,
  records: readonly SearchRecord[],
): Promise<Batch> => batchIn(await indexFiles(job, [...records, sampleIn(language)], version))

/** pagefind does not promise to keep its format. This is whether we write the sample's index just as it did. */
export function isFormatKnown(files: Files): boolean {
  try {
    const [version, [[fragment, wordCount]], [[from, to, name]]] = decode(metaIn(files)) as Meta
    const meta: Meta = [version, [[fragment, wordCount, '']], [[from, to, name]], [], [], FIELDS]
    const [chunk] = batchIn(files).chunks
    return (
      encode(meta).equals(metaIn(files)) &&
      !Buffer.compare(joinChunks([{ chunks: [chunk], numbers: [0] }]).chunk(), chunk)
    )
  } catch {
    return false
  }
}
