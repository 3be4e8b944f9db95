// Which posts are translations of each other.
import { newestFirst } from './gather.ts'
import type { Timed } from './keys.ts'

/** A post in a site of several languages. Those with the same key are one text. */
export interface Version {
  readonly key: string
  readonly edition: string
  readonly unlisted?: boolean
}

export interface Translatable {
  readonly post: Timed
  readonly place: string
  readonly version: Version
}

export class Translations {
  /** By key, then by edition. Of two posts in one language, the older counts. */
  readonly #texts = new Map<string, Map<string, Translatable>>()
  readonly #bySource = new Map<string, Translatable>()

  constructor(posts: readonly Translatable[]) {
    for (const each of posts.toSorted((a, b) => newestFirst(a.post, b.post))) {
      const { key, edition, unlisted } = each.version
      this.#bySource.set(each.post[1], each)
      if (!unlisted) this.#texts.set(key, (this.#texts.get(key) ?? new Map<string, Translatable>()).set(edition, each))
    }
  }

  editionOf(source: string): string {
    return this.#bySource.get(source)?.version.edition ?? ''
  }

  /** What a link from `source` to `target` leads to instead, for a reader of this edition. */
  insteadOf(target: string, source: string, edition: string): Translatable | undefined {
    const [to, from] = [target, source].map((each) => this.#bySource.get(each)?.version)
    // A post that links to its own translation means that one.
    return to && to.edition !== edition && to.key !== from?.key ? this.#texts.get(to.key)?.get(edition) : undefined
  }

  /** Each post that has any, with the sources of its translations in the order of the editions. */
  *entries(editions: readonly string[]): Generator<[string, string[]]> {
    for (const [source, { version }] of this.#bySource) {
      const text = this.#texts.get(version.key)
      const others = editions.flatMap((each) => (each === version.edition ? [] : (text?.get(each)?.post[1] ?? [])))
      if (others.length > 0) yield [source, others]
    }
  }
}
