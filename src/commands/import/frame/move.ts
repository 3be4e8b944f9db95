// What a generator's module is, and what it fills in.
import type { Data } from '../../../base/fields/fields.ts'
import type { Problem } from '../../../redo/system/errors.ts'
import type { OldSite, Place } from './old-site.ts'

export interface Generator {
  /** The file or folder that gives this generator away, if the site has one. */
  recognise(old: OldSite): string | undefined
  /** It writes nothing, and runs none of the blog's code. */
  read(old: OldSite, move: Move): Promise<void>
}

/** What the old generator's rules give one source. */
export interface Address {
  /** From the site's root, with a leading slash and no encoding. */
  readonly url?: string
  /** Its id in the old feeds. */
  readonly id?: string
  /** By the path of each feed in which it had another, or one that is no IRI. */
  readonly feedIds?: Readonly<Record<string, string>>
  /** Whether the old site surely showed it. */
  readonly isLive?: boolean
}

export class Move {
  /** Those of site.yaml. One that is undefined, or an empty list or map, is left out. */
  readonly settings: Data = {}
  /** Further files to write, by their paths from the site's root. */
  readonly files = new Map<string, string>()
  /** By each source's path in the content folder. */
  readonly addresses = new Map<string, Address>()
  /** Whether `addresses` has every post and page that the old generator had. */
  knowsAllPosts = false
  /** The front matter of imported.yaml, by source. */
  readonly pins = new Map<string, Data>()
  /** The folders that the old generator wrote. */
  readonly oldOutputs: string[] = []
  readonly cameAlong: string[] = []
  leftBehind: Problem[] = []

  /** The content folder, which is empty for the site's root. */
  get content(): string {
    return String(this.settings.content ?? 'content').replace(/^\.$/, '')
  }

  /** A file's path in the content folder, if it lies there. */
  sourceOf(file: string): string | undefined {
    if (this.content === '') return file
    return file.startsWith(`${this.content}/`) ? file.slice(this.content.length + 1) : undefined
  }

  pin(source: string, values: Data): void {
    const given = Object.entries(values).filter(([, value]) => value !== undefined)
    this.pins.set(source, { ...this.pins.get(source), ...Object.fromEntries(given) })
  }

  addFeed(feed: Data & { path: string }): void {
    this.add('feeds', feed)
    this.came(`the feed ${feed.path}, with the ids of its entries`)
  }

  /** Notes a post's id in one feed. The first that is an IRI serves for all that do not differ. */
  addId(source: string, feed: string, id: string): void {
    const known = this.addresses.get(source) ?? {}
    if (known.id === id) return
    const isMain = known.id === undefined && /^[a-z][a-z\d+.-]*:[!-~]+$/i.test(id)
    this.addresses.set(source, isMain ? { ...known, id } : { ...known, feedIds: { ...known.feedIds, [feed]: id } })
  }

  /** Takes back lines of the report. */
  retract(pattern: RegExp): void {
    this.leftBehind = this.leftBehind.filter(({ message }) => !pattern.test(message))
  }

  /** The same move, but for a report that no one will read. */
  withoutReport(): Move {
    return Object.assign(new Move(), this, { leftBehind: [] })
  }

  set(settings: Data): void {
    Object.assign(this.settings, settings)
  }

  /** Adds to a setting that is a list, such as `ignore`, `pages` or `feeds`. */
  add(setting: string, ...items: unknown[]): void {
    const all = [...((this.settings[setting] as unknown[] | undefined) ?? []), ...items]
    this.settings[setting] = [...new Map(all.map((item) => [JSON.stringify(item), item])).values()]
  }

  /** Adds to the `defaults` setting, in which later globs win. */
  addDefaults(glob: string, values: Data): void {
    this.#addByGlob('defaults', glob, values)
  }

  /** The same for `overrides`, in which null makes a key mere data. */
  addOverrides(glob: string, values: Data): void {
    this.#addByGlob('overrides', glob, values)
  }

  /** Adds to a setting that is a map, such as `static` or `redirects`. */
  put(setting: string, key: string, value: unknown): void {
    ;((this.settings[setting] ??= {}) as Data)[key] = value
  }

  #addByGlob(setting: string, glob: string, values: Data): void {
    const known = (this.settings[setting] as Record<string, Data> | undefined)?.[glob]
    if (Object.keys(values).length > 0) this.put(setting, glob, { ...known, ...values })
  }

  /** A line for the report, such as "12 posts". */
  came(what: string): void {
    this.cameAlong.push(what)
  }

  /** Says what does not carry over, and what to do about it. */
  left(place: Place, message: string): void {
    this.leftBehind.push({ ...place, message })
  }
}

/** The glob that matches just this path of the content folder, and what is below it. */
export const globOf = (path: string): string => `/${path.replace(/[*?[\]{}()!+@|\\]/g, '\\$&')}`
