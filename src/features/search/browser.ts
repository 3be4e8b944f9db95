// What goes at the top of pagefind's scripts, so that they see the parts as one index.
// pagefind's own mergeIndex ranks each part by its own counts of words, and makes three requests for each to start.
import { type Input, joinChunks } from './join.ts'

/** Added to a language in pagefind-entry.json, if it is in several parts. */
export interface Directory {
  /** For each page, the place in `parts` of the one that has it, as one digit. */
  readonly owners: string
  /** A piece's name is `prefix` and its number. */
  readonly parts: readonly { readonly prefix: string; readonly cuts: readonly string[]; readonly stamp: string }[]
}

/** The name of a chunk that is no file, but is joined from a piece of each part. */
export const joinedName = (language: string, from: string): string =>
  `joined/${encodeURIComponent(language)}/${encodeURIComponent(from)}`

/** The browser runs this function's text, so it uses nothing from outside itself. */
function joiningFetch(join: typeof joinChunks): (url: string) => Promise<Response> {
  const signature = 'pagefind_dcd'
  const directories = new Map<string, Record<string, Directory>>()
  const pieces = new Map<string, Promise<Uint8Array>>()

  async function load(url: string): Promise<Uint8Array> {
    const response = await globalThis.fetch(url)
    if (!response.ok) throw new Error(`${url} gave ${response.status}`)
    let bytes = new Uint8Array(await response.arrayBuffer())
    // Some servers have the browser undo the gzip.
    if (bytes[0] === 0x1f) {
      const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))
      bytes = new Uint8Array(await new Response(stream).arrayBuffer())
    }
    return bytes.subarray(signature.length)
  }

  async function joined(base: string, { owners, parts }: Directory, from: string): Promise<Response> {
    const numbers = parts.map((): number[] => [])
    for (let page = 0; page < owners.length; page++) numbers[parseInt(owners[page], 36)].push(page)
    const inputs = parts.map(async ({ prefix, cuts, stamp }, i): Promise<Input> => {
      const url = `${base}index/${prefix}${cuts.filter((cut) => cut <= from).length}.pf_index?v=${stamp}`
      const piece = pieces.get(url) ?? load(url)
      pieces.set(url, piece)
      // The next query tries again.
      piece.catch(() => pieces.delete(url))
      return { chunks: [await piece], numbers: numbers[i] }
    })
    const [to] = parts.flatMap(({ cuts }) => cuts.find((cut) => cut > from) ?? []).sort()
    return new Response(
      new Blob([
        signature,
        join(await Promise.all(inputs), from, to)
          .chunk()
          .slice(),
      ]),
    )
  }

  return async (url) => {
    const chunk = /^(.*)index\/joined\/([^/]*)\/([^/]*)\.pf_index$/.exec(url)
    if (chunk) {
      const [language, from] = chunk.slice(2).map(decodeURIComponent)
      return joined(chunk[1], directories.get(chunk[1])![language], from)
    }
    const response = await globalThis.fetch(url)
    const base = /^(.*)pagefind-entry\.json/.exec(url)?.[1]
    if (base !== undefined) {
      const { languages } = (await response.clone().json()) as { languages: Record<string, Directory> }
      directories.set(base, languages)
    }
    return response
  }
}

/** The scripts that read the index: the first does so itself where it cannot start the second. */
export const READERS = ['pagefind/pagefind.js', 'pagefind/pagefind-worker.js']

/** One is a module and the other a worker, so the page's own `fetch` stays as it is. */
export const withJoining = (script: Uint8Array): Buffer =>
  Buffer.concat([Buffer.from(`const fetch=(${String(joiningFetch)})(${String(joinChunks)});\n`), script])
