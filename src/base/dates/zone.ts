// Clock times in a named zone. Intl takes 20 ms to start, so UTC goes without it.

const MINUTE = 60_000
const DAY = 86_400_000
const formats = new Map<string, Intl.DateTimeFormat>()

/** Minutes east of UTC. Throws a RangeError for an unknown zone. */
export function offsetAt(time: number, zone: string): number {
  if (zone === 'UTC') return 0
  let format = formats.get(zone)
  if (!format) {
    formats.set(zone, (format = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' })))
  }
  const [, sign, hours = 0, minutes = 0] = /GMT(?:([+-])(\d\d):(\d\d))?/.exec(format.format(time)) ?? []
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes))
}

/** The offset for a clock time, given as if it were UTC. When clocks change, the earlier offset wins. */
export function offsetOfClock(clock: number, zone: string): number {
  const [before, after] = [offsetAt(clock - DAY, zone), offsetAt(clock + DAY, zone)]
  const fits = (offset: number): boolean => offsetAt(clock - offset * MINUTE, zone) === offset
  return before === after || fits(before) || !fits(after) ? before : after
}

export const pad = (number: number, width = 2): string => String(number).padStart(width, '0')

export const formatOffset = (offset: number, colon = ':'): string =>
  `${offset < 0 ? '-' : '+'}${pad(Math.floor(Math.abs(offset) / 60))}${colon}${pad(Math.abs(offset) % 60)}`

/** ISO 8601 with an offset, for a clock time given as if it were UTC. */
export const toIso = (clock: number, offset: number): string =>
  new Date(clock).toISOString().slice(0, 19) + formatOffset(offset)

/** A date whose UTC fields show the zone's clock. */
export const clockIn = (time: number, zone: string): Date => new Date(time + offsetAt(time, zone) * MINUTE)
