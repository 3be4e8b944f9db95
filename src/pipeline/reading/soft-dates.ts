// `createdAt` and `updatedAt` were once free keys. So they still reach templates, stop no build, and move no URL.
import { DateError, parseDate } from '../../base/dates/parse.ts'
import type { Fields } from '../../base/fields/fields.ts'

export interface Dating {
  readonly warnings: string[]
  timezone(): string
  /** Whether the date would be part of the post's URL. */
  isInUrl?(): boolean
}

const BETTER_KEYS = { createdAt: 'date', updatedAt: 'updated' }

export function softDate(fields: Fields, name: keyof typeof BETTER_KEYS, dating: Dating): string | undefined {
  const value = fields.peek(name)
  if (!value || typeof value === 'object') return undefined
  const text = String(value).trim()
  const passOver = (why: string): undefined => {
    const key = fields.unusedKeys().find((each) => fields.peek(each) === value && /at$/i.test(each)) ?? name
    dating.warnings.push(`${fields.lineOf(key)}: the date "${text.slice(0, 100)}" is not used: ${why}`)
  }
  try {
    const date = parseDate(text, dating.timezone())
    return dating.isInUrl?.() ? passOver(`it would move the post's URL; give it as "${BETTER_KEYS[name]}"`) : date
  } catch (error) {
    if (!(error instanceof DateError)) throw error
    return passOver(`it ${error.message}`)
  }
}
