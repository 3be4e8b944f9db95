// Reads a date in the spellings that people and other tools write.
import { offsetOfClock, toIso } from './zone.ts'

export const MONTHS = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
]

/** Hours east of UTC, for the names that mean one zone only. Others, such as IST and CST, mean the site's. */
const ZONES: Record<string, number | undefined> = {
  Z: 0,
  UT: 0,
  UTC: 0,
  GMT: 0,
  WET: 0,
  WEST: 1,
  CET: 1,
  CEST: 2,
  EET: 2,
  EEST: 3,
  MSK: 3,
  JST: 9,
  KST: 9,
  AEST: 10,
  AEDT: 11,
  NZST: 12,
  NZDT: 13,
  EST: -5,
  EDT: -4,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
  AKST: -9,
  AKDT: -8,
  HST: -10,
}

const MAX_LENGTH = 100
const WEEKDAY = /\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b\.?/gi
const TIME = /(?:^|[\sT_])(\d{1,2})(?::(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*(?:([ap])\.?m\b\.?)?|\s*([ap])\.?m\b\.?)/i
const ZONE = /^\s*(?:([A-Za-z]{1,5})(?![A-Za-z]))?\s*(?:([+-])(\d{1,2}):?(\d\d)?(?!\d)(?:\s*\(?[A-Z]{2,5}\b\)?)?)?/

/** Says what is wrong with a date, and what to write instead. */
export class DateError extends Error {}

const unreadable = (): DateError => new DateError('is not a date; write it like 2024-02-19 or 2024-02-19 10:00 +01:00')

const monthNamed = (word: string): number =>
  word.length < 3 ? 0 : MONTHS.findIndex((month) => month.toLowerCase().startsWith(word.toLowerCase())) + 1

type Day = [year: number, month: number, day: number]

function parseDay(text: string): Day {
  const parts = /^(\d{4})(\d\d)(\d\d)$/.exec(text)?.slice(1) ?? text.split(/[\s,./年月日-]+/).filter(Boolean)
  const numbers = parts.filter((part) => /^\d+$/.test(part))
  const yearAt = numbers.findIndex((part) => part.length === 4)
  if (parts.length !== 3 || numbers.length < 2) throw unreadable()
  if (yearAt < 0) throw new DateError('has no year of four digits; write it like 2024-02-19')
  const [year] = numbers.splice(yearAt, 1).map(Number)
  const [first, second] = numbers.map(Number)
  if (numbers.length === 1) {
    const month = monthNamed(parts.find((part) => !/^\d+$/.test(part)) ?? '')
    if (month === 0) throw unreadable()
    return [year, month, first]
  }
  if (yearAt === 1) throw unreadable()
  if (yearAt === 0 || second > 12 || first === second) return [year, first, second]
  if (first > 12) return [year, second, first]
  throw new DateError(`is ambiguous: the day or the month could come first; write it year first, like ${year}-12-31`)
}

function clockOfDay([year, month, day]: Day): number {
  if (month < 1 || month > 12) throw new DateError(`does not exist: there is no month ${month}; write year, month, day`)
  const days = new Date(Date.UTC(year, month, 0)).getUTCDate()
  if (day < 1 || day > days) {
    throw new DateError(`does not exist: ${MONTHS[month - 1]} ${year} has ${days} days; correct the day`)
  }
  if (year < 1000) throw unreadable()
  return Date.UTC(year, month - 1, day)
}

function millisecondsOf(time: readonly (string | undefined)[]): number {
  const [, hourText, minutes = '0', seconds = '0', afterMinutes, afterHour] = time
  const half = (afterMinutes ?? afterHour)?.toLowerCase()
  const typed = Number(hourText)
  const hour = half && typed <= 12 ? (typed % 12) + (half === 'p' ? 12 : 0) : typed
  if (hour > 23 || Number(minutes) > 59 || Number(seconds) > 60 || (half === 'a' && typed > 12)) {
    throw new DateError('has a time that does not exist; write it like 21:55')
  }
  return ((hour * 60 + Number(minutes)) * 60 + Math.min(Number(seconds), 59)) * 1000
}

/** The offset that follows a time, if any, and the text after it. */
function splitZone(text: string): [offset: number | undefined, rest: string] {
  const [whole = '', name, sign, hours, minutes = '0'] = (ZONE.exec(text) ?? []) as (string | undefined)[]
  if (name && monthNamed(name)) return [undefined, text]
  if (name && name !== name.toUpperCase() && !Object.hasOwn(ZONES, name.toUpperCase())) throw unreadable()
  const rest = text.slice(whole.length)
  if (sign === undefined) {
    const known = name && Object.hasOwn(ZONES, name.toUpperCase()) ? ZONES[name.toUpperCase()] : undefined
    return [known === undefined ? undefined : known * 60, rest]
  }
  if (Number(hours) > 14 || Number(minutes) > 59) {
    throw new DateError('has an offset that does not exist; write it like +01:00')
  }
  return [(sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)), rest]
}

/** Org's `<2020-02-19 Wed 10:00-11:00 +1w>`: the weekday is in any language, and what follows the time is no offset. */
const ORG_STAMP = /^[<[](\d{4}-\d\d-\d\d)(?: +\p{L}+\.?)?( +\d\d?:\d\d)?(?:-\d\d?:\d\d)?(?: +[.+-]+\d+[hdwmy])*[>\]]$/u

/** Each brings one tool's spelling nearer to "day, time, zone". */
const REWRITES: readonly (readonly [RegExp, string])[] = [
  [/[‐-―−]/g, '-'],
  [ORG_STAMP, '$1$2'],
  [/^[<["'“‘](.*)[>\]"'”’]$/, '$1'],
  [/^(\d{8})T(\d\d)(\d\d)(\d\d)?(?!\d)/, '$1 $2:$3:$4'],
  [/:(?=Z?$|[+-])/, ''],
  [/^(\d{4}-\d\d-\d\d) ?(Z|UTC|[+-]\d\d:?\d\d)$/, '$1 00:00 $2'],
  [/^(\d{4}):(\d\d):(\d\d) /, '$1-$2-$3 '],
  [/(?<=[+-]\d{4}) \([\p{L} ]+\)$/u, ''],
  // Git puts the year between the time and the offset. Some files have it there as well as at the start.
  [/^((\d{4})-.*:\d\d) \2\b/, '$1'],
  [/(\d\d?:[\d:]+) (\d{4}) ([+-]\d{4})$/, '$2 $1 $3'],
  [WEEKDAY, ' '],
  [/(?<=\d)(?:st|nd|rd|th)\b|\b(?:at|of|the)\b/gi, ' '],
]

/** `2024`, `2024-05` or `May 2024`, as the day on which it starts. */
function startOfPeriod(text: string): string | undefined {
  const [, year, month = '1'] = /^([12]\d{3})(?:[-/.年](\d\d?)月?|年)?$/.exec(text) ?? []
  if (year) return `${year}-${month}-1`
  const [, name = '', itsYear] = /^([a-z]{3,9})\.?,? ([12]\d{3})$/i.exec(text) ?? []
  return monthNamed(name) ? `${itsYear}-${monthNamed(name)}-1` : undefined
}

export const isPartialDate = (text: string): boolean => startOfPeriod(text) !== undefined

/** Gives ISO 8601 with an offset, which is that of `zone` unless the text has its own. */
export function parseDate(typed: string, zone: string): string {
  if (typed.length > MAX_LENGTH) throw unreadable()
  const isPlain = /^\d{4}-\d\d-\d\d(?:T[\d:]{8}(?:Z|[+-]\d\d:\d\d))?$/.test(typed)
  const text = isPlain
    ? typed
    : REWRITES.reduce(
        (each, [from, to]) => each.replace(from, to),
        (startOfPeriod(typed) ?? typed).normalize('NFKC').trim(),
      ).trim()
  const time = TIME.exec(text)
  const [offset, rest] = time ? splitZone(text.slice(time.index + time[0].length)) : []
  const clock =
    clockOfDay(parseDay((time ? `${text.slice(0, time.index)} ${rest}` : text).trim())) +
    (time ? millisecondsOf(time) : 0)
  return toIso(clock, offset ?? offsetOfClock(clock, zone))
}

const IN_PATH = /(?:^|\/)((?:1[89]|2\d)\d\d)(?:([-/_.]?)(\d\d)\2(\d\d)(?!\d)|[-/](\d\d?)[-/](\d\d?)(?=[-_/.]|$))/g

const dayOfMatch = (match: RegExpExecArray): string =>
  `${match[1]}-${(match[3] ?? match[5]).padStart(2, '0')}-${(match[4] ?? match[6]).padStart(2, '0')}`

/** All that looks like a day in a path, as `2024-02-19`. */
export const daysInPath = (path: string): string[] =>
  path.search(IN_PATH) < 0 ? [] : [...path.matchAll(IN_PATH)].map(dayOfMatch)

/** The last of them that exists. */
export const dayInPath = (path: string): string | undefined =>
  daysInPath(path).findLast((day) => new Date(`${day}T00:00Z`).getUTCDate() === Number(day.slice(8)))
