// Filters for numbers, dates, maps and patterns, which shortcodes from other generators need.
import type { Page } from 'redopress'
import { textOf } from './syntax/calls.ts'

const MAX_DIGITS = 20

/** The verbs `s`, `v`, `q`, `d` and `f`, as in C and Go. */
function printf(format: unknown, ...values: unknown[]): string {
  return textOf(format).replace(
    /%%|%([-+0]*)(\d{0,3})(?:\.(\d+))?([svqdf])/g,
    (whole, flags: string, width: string, digits = '6', verb?: string) => {
      if (whole === '%%') return '%'
      const [value, isNumber] = [values.shift(), verb === 'd' || verb === 'f']
      const sign = !isNumber ? '' : Number(value) < 0 ? '-' : flags.includes('+') ? '+' : ''
      const size = Math.abs(Number(value ?? 0))
      const text =
        verb === 'd'
          ? String(Math.trunc(size))
          : verb === 'f'
            ? size.toFixed(Math.min(Number(digits), MAX_DIGITS))
            : verb === 'q'
              ? JSON.stringify(textOf(value))
              : textOf(value)
      if (flags.includes('-')) return (sign + text).padEnd(Number(width))
      return flags.includes('0')
        ? sign + text.padStart(Number(width) - sign.length, '0')
        : (sign + text).padStart(Number(width))
    },
  )
}

/** It may start with flags, as `(?im)`. */
function patternOf(typed: unknown): RegExp {
  const [, flags = '', source] = /^(?:\(\?([ims]+)\))?([^]*)/.exec(textOf(typed)) as string[]
  return new RegExp(source, `g${flags}`)
}

export const VALUE_FILTERS = {
  printf,
  format_number(this: Page, value: unknown, digits: unknown = 0): string {
    const places = Math.min(Number(digits), MAX_DIGITS)
    return Number(value ?? 0).toLocaleString([this.setting('language'), 'en'], {
      minimumFractionDigits: places,
      maximumFractionDigits: places,
    })
  },
  add_date(date: unknown, years: unknown = 0, months: unknown = 0, days: unknown = 0): string {
    const [, year, month, day, rest] = /^(\d{4})-(\d\d)-(\d\d)(.*)/.exec(textOf(date)) ?? []
    if (!year) throw new Error(`"${textOf(date)}" is no date for add_date; give one like 2024-03-01`)
    const time = Date.UTC(Number(year) + Number(years), Number(month) - 1 + Number(months), Number(day) + Number(days))
    return new Date(time).toISOString().slice(0, 10) + rest
  },
  with: (map: unknown, key: unknown, value: unknown): object => ({ ...(map as object), [textOf(key)]: value }),
  pairs: (items: unknown): unknown[] =>
    Array.isArray(items) ? [...items.entries()] : Object.entries(items ?? {}).sort(([a], [b]) => (a < b ? -1 : 1)),
  find_pattern: (text: unknown, pattern: unknown): string[] => textOf(text).match(patternOf(pattern)) ?? [],
  replace_pattern: (text: unknown, pattern: unknown, by: unknown): string =>
    textOf(text).replace(patternOf(pattern), textOf(by).replace(/\$\{(\d+)\}/g, '$$$1')),
}
