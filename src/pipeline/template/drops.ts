import { Drop, toValue } from 'liquidjs'
import { escapeHtml } from '../../base/text/html.ts'

/** Markup, which is put in a page as it is. Everything else is escaped. */
export class Html extends Drop {
  readonly #markup: string

  constructor(markup: string) {
    super()
    this.#markup = markup
  }

  override valueOf(): string {
    return this.#markup
  }

  override toString(): string {
    return this.#markup
  }

  toJSON(): string {
    return this.#markup
  }

  override liquidMethodMissing(key: string | number): number | undefined {
    return key === 'size' ? this.#markup.length : undefined
  }
}

export function stringOf(value: unknown): string {
  const plain: unknown = toValue(value)
  if (plain === null || plain === undefined) return ''
  return Array.isArray(plain) ? plain.map(stringOf).join('') : String(plain)
}

export function toMarkup(value: unknown): string {
  if (typeof value === 'string') return escapeHtml(value)
  if (value === undefined) return ''
  if (value instanceof Html) return value.valueOf()
  return Array.isArray(value) ? value.map(toMarkup).join('') : escapeHtml(stringOf(value))
}

/**
 * An object whose fields are worked out when a template first reads them, which is when the page comes to depend on
 * them.
 */
export class Lazy extends Drop {
  readonly #read: (key: string) => unknown
  readonly #text: string | undefined
  #known: Map<string, unknown> | undefined

  /** `text` is what the object itself prints and compares as. */
  constructor(read: (key: string) => unknown, text?: string) {
    super()
    this.#read = read
    this.#text = text
  }

  override liquidMethodMissing(key: string | number): unknown {
    const name = typeof key === 'string' ? key : String(key)
    let value = this.#known?.get(name)
    if (value !== undefined) return value
    value = this.#read(name)
    // Most fields are short texts that are at hand, and quicker to give again than to keep.
    if (typeof value === 'object' || (typeof value === 'string' && value.length > 200)) {
      ;(this.#known ??= new Map()).set(name, value)
    }
    return value
  }

  override valueOf(): unknown {
    return this.#text ?? this
  }

  override toString(): string {
    return this.#text ?? ''
  }

  toJSON(): string | null {
    return this.#text ?? null
  }
}

export type Getters = Record<string, () => unknown>

export const getFrom = (getters: Getters, key: string): unknown =>
  Object.hasOwn(getters, key) ? getters[key]() : undefined
