// strftime in a given zone and language, whatever the machine's own are.
import { MONTHS } from './parse.ts'
import { clockIn, formatOffset, offsetAt, pad, toIso } from './zone.ts'

export interface Locale {
  readonly timezone: string
  readonly language: string
}

const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday']
const formats = new Map<string, Intl.DateTimeFormat>()

function localised(clock: Date, language: string, options: Intl.DateTimeFormatOptions): string {
  const key = language + JSON.stringify(options)
  let format = formats.get(key)
  // Without the second choice, an unknown language would fall back to the machine's.
  if (!format) formats.set(key, (format = new Intl.DateTimeFormat([language, 'en'], { ...options, timeZone: 'UTC' })))
  return format.format(clock)
}

function nameOf(clock: Date, language: string, field: 'month' | 'weekday', width: 'long' | 'short'): string {
  if (language !== 'en') return localised(clock, language, { [field]: width })
  const name = field === 'month' ? MONTHS[clock.getUTCMonth()] : WEEKDAYS[clock.getUTCDay()]
  return width === 'long' ? name : name.slice(0, 3)
}

const ALIASES: Record<string, string | undefined> = { F: '%Y-%m-%d', T: '%H:%M:%S', R: '%H:%M', D: '%m/%d/%y', h: '%b' }

function numberOf(clock: Date, letter: string): [value: number, width: number] | undefined {
  const year = clock.getUTCFullYear()
  const hour = clock.getUTCHours()
  const numbers: Record<string, [number, number] | undefined> = {
    Y: [year, 4],
    y: [year % 100, 2],
    m: [clock.getUTCMonth() + 1, 2],
    d: [clock.getUTCDate(), 2],
    e: [clock.getUTCDate(), 1],
    H: [hour, 2],
    k: [hour, 1],
    I: [hour % 12 || 12, 2],
    l: [hour % 12 || 12, 1],
    M: [clock.getUTCMinutes(), 2],
    S: [clock.getUTCSeconds(), 2],
    j: [Math.floor((clock.getTime() - Date.UTC(year, 0, 0)) / 86_400_000), 3],
    u: [clock.getUTCDay() || 7, 1],
    w: [clock.getUTCDay(), 1],
  }
  return numbers[letter]
}

/** `pattern` is strftime's, or one of `long`, `short` and `iso`. */
export function formatDate(time: number, pattern: string, locale: Locale): string {
  const { timezone, language } = locale
  const clock = clockIn(time, timezone)
  if (pattern === 'iso') return toIso(clock.getTime(), offsetAt(time, timezone))
  if (pattern === 'long' || pattern === 'short') {
    if (language !== 'en') return localised(clock, language, { dateStyle: pattern === 'long' ? 'long' : 'medium' })
    return `${nameOf(clock, language, 'month', pattern)} ${clock.getUTCDate()}, ${clock.getUTCFullYear()}`
  }
  return pattern.replace(/%([-:]?)([a-z%])/gi, (whole, flag: string, letter: string) => {
    const number = numberOf(clock, letter)
    if (number) return pad(number[0], flag === '-' ? 1 : number[1])
    const width = letter === 'B' || letter === 'A' ? 'long' : 'short'
    if (letter === 'B' || letter === 'b') return nameOf(clock, language, 'month', width)
    if (letter === 'A' || letter === 'a') return nameOf(clock, language, 'weekday', width)
    if (letter === 'p') return clock.getUTCHours() < 12 ? 'AM' : 'PM'
    if (letter === 'P') return clock.getUTCHours() < 12 ? 'am' : 'pm'
    if (letter === 'z') return formatOffset(offsetAt(time, timezone), flag === ':' ? ':' : '')
    if (letter === 'Z') return timezone
    if (letter === 's') return String(Math.floor(time / 1000))
    if (letter === '%') return '%'
    const alias = ALIASES[letter]
    return alias ? formatDate(time, alias, locale) : whole
  })
}
