import { invalidError } from '../../support/errors.js'

const formats = new Map<string, Intl.DateTimeFormat>()

/** Kept without regard to case, so there are no more than there are zones. */
function formatFor(timeZone: string): Intl.DateTimeFormat {
  const name = timeZone.toLowerCase()
  const format =
    formats.get(name) ?? new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' })
  formats.set(name, format)
  return format
}

/** Nothing for UTC. A name that passes holds no character that a statement would have to escape. */
export function parseZone(zone: unknown): string | undefined {
  if (zone === undefined || zone === 'UTC') return undefined
  try {
    // PostgreSQL takes a bare name such as CET for a fixed offset.
    if (typeof zone === 'string' && /^[A-Z]\w+(\/[A-Z][\w+-]*){1,2}$/.test(zone)) {
      formatFor(zone)
      return zone
    }
  } catch {
    // An unknown zone gets the same answer.
  }
  throw invalidError('timeZone', 'must be UTC or the name of a zone, such as Europe/Paris')
}

/** The seconds by which the zone's clocks are ahead of UTC at this time. */
export function offsetAt(timeZone: string, time: number): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+-])(\d\d):(\d\d)(?::(\d\d))?/.exec(formatFor(timeZone).format(time)) ?? []
  return (sign === '-' ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))
}

/** An offset in seconds, and the time in milliseconds from which it holds. */
export interface ZonePeriod {
  from: number
  offset: number
}

// No zone has kept an offset for less than this.
const stride = 6 * 86_400_000

/** The zone's offsets from one time to another, for a database that has no zone data. */
export function zonePeriods(timeZone: string, first: number, last: number): ZonePeriod[] {
  const start = Math.floor(first / 1000) * 1000
  let current = { from: start, offset: offsetAt(timeZone, start) }
  const periods = [current]
  for (let time = start; time <= last; time += stride) {
    const offset = offsetAt(timeZone, time + stride)
    if (offset === current.offset) continue
    let [before, from] = [time, time + stride]
    while (from - before > 1000) {
      const middle = before + Math.floor((from - before) / 2000) * 1000
      if (offsetAt(timeZone, middle) === current.offset) before = middle
      else from = middle
    }
    current = { from, offset }
    periods.push(current)
  }
  return periods
}
