// What each committed version of a post says of itself: whether it is a draft, and its date.
import { type Checkout, failure, type RunningGit, startGit } from '../../base/git/git.ts'
import type { Change } from '../../base/git/log.ts'
import { readLoose } from '../../base/git/loose.ts'
import { decodeText } from '../../base/text/decode.ts'
import { matchesAtSigns } from '../../base/text/signs.ts'
import { formatOf } from '../reading/formats/table.ts'
import { dateAsTyped } from '../reading/id.ts'
import { mayDatePost, wasDraft } from '../reading/publicity.ts'

export interface Version {
  isDraft: boolean
  typedDate?: string
}

interface Request {
  readonly path: string
  readonly version: Version
}

/** Spares most versions a closer look. */
const MAY_BE_DATED = /[:=](?<=(?:date|created|permalink|url|path)["']?[ \t]*.)|<meta/iy

async function saysDraft(path: string, text: string): Promise<boolean> {
  const [format, { readMetadata }] = [await formatOf(path), await import('../reading/metadata.ts')]
  const { preambleOf } = await import('../reading/front-matter.ts')
  // Ids were given while such front matter counted for nothing, and must stay.
  if (preambleOf(text) !== '') return false
  try {
    const document = await format.read(text, path)
    // Under another name, since the path is judged apart.
    readMetadata(document, 'version', 'post', () => 'UTC')
    return wasDraft(text, document.fields.isLoose ? undefined : document.fields)
  } catch {
    // An old version need not be valid.
    return wasDraft(text)
  }
}

/** Reads blobs through one `git cat-file`, while the log is still naming more. It keeps none of them. */
export class Versions {
  readonly #checkout: Checkout
  readonly #known = new Map<string, Version>()
  readonly #requests: Request[] = []
  readonly #parsing: Promise<unknown>[] = []
  #git: RunningGit | undefined
  #answered = 0
  #chunks: Buffer[] = []
  #missing = 0
  /** The path of a version that Git does not have. Taking it for empty would change an id. */
  #lost: string | undefined

  constructor(checkout: Checkout) {
    this.#checkout = checkout
  }

  /** Asks for both sides of each change. */
  request(changes: readonly Change[]): void {
    let ids = ''
    const ask = (path: string, blob: string): void => {
      if (this.#known.has(blob + path)) return
      const version = { isDraft: false }
      this.#known.set(blob + path, version)
      const bytes = this.#git ? undefined : readLoose(this.#checkout.objects, blob)
      if (bytes) return this.#read({ path, version }, decodeText(bytes))
      this.#requests.push({ path, version })
      ids += `${blob}\n`
    }
    for (const { status, path, blob, from, fromBlob, isSubmodule } of changes) {
      if (isSubmodule) continue
      if (status !== 'deleted') ask(path, blob)
      if (status === 'edited' || status === 'renamed') ask(from, fromBlob)
    }
    if (ids === '') return
    this.start().input.write(ids)
  }

  /** Git takes a while to start, which it can do while the log is read. */
  start(): RunningGit {
    return (this.#git ??= startGit(this.#checkout, ['cat-file', '--batch', '--buffer'], (chunk) =>
      this.#receive(chunk),
    ))
  }

  /** Waits for all that was asked. */
  async finish(): Promise<void> {
    const git = this.#git
    this.#git = undefined
    git?.input.end()
    await git?.done
    if (this.#lost) throw failure(this.#checkout, 'cat-file', `an old version of ${this.#lost} is missing`)
    await Promise.all(this.#parsing)
  }

  get(path: string, blob: string): Version | undefined {
    return this.#known.get(blob + path)
  }

  #receive(chunk: Buffer): void {
    // Apart, so that only a version which lies in several chunks is copied.
    const cut = Math.max(this.#missing, 0)
    for (const piece of [chunk.subarray(0, cut), chunk.subarray(cut)]) if (piece.length > 0) this.#take(piece)
  }

  #take(piece: Buffer): void {
    this.#chunks.push(piece)
    if ((this.#missing -= piece.length) > 0) return
    const bytes = this.#chunks.length === 1 ? piece : Buffer.concat(this.#chunks)
    let at = 0
    for (let start; (start = bytes.indexOf(10, at) + 1) > 0;) {
      // The line is "ID blob SIZE", or "ID missing".
      const end = start + Number(bytes.toString('latin1', at, start).split(' ')[2] ?? -1)
      if ((this.#missing = end + 1 - bytes.length) > 0) break
      if (end < start) this.#lost ??= this.#requests[this.#answered].path
      this.#read(this.#requests[this.#answered++], decodeText(bytes.subarray(start, end)))
      at = end + 1
    }
    this.#chunks = at < bytes.length ? [bytes.subarray(at)] : []
  }

  #read({ path, version }: Request, text: string): void {
    // The date is copied, since a slice would keep the whole text in memory.
    const date = dateAsTyped(path, matchesAtSigns(text, ':=<', MAY_BE_DATED) ? text : '')
    version.typedDate = date && Buffer.from(date).toString()
    if (mayDatePost(text)) {
      this.#parsing.push(saysDraft(path, text).then((isDraft) => (version.isDraft = isDraft)))
    }
  }
}
