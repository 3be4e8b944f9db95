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
  /** Values of `permalink` that may give the URL, the most faithful first. */
  readonly patterns?: readonly string[]
}

export class Move {
  /** Those of site.yaml. One that is undefined, or an empty list or map, is left out. */
  readonly settings: Data = {}
  /** Further files to write, by their paths from the site's root. */
  readonly files = new Map<string, string>()
  /** By each source's path in the content folder. */
  readonly addresses = new Map<string, Address>()
  readonly cameAlong: string[] = []
  readonly leftBehind: Problem[] = []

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
