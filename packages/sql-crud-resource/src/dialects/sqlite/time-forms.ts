import type { TimeFormat } from '../dialect.js'
import type { ColumnInfo, TableInfo } from '../info.js'

/** SQLite has no type for times, so each program keeps them in a form of its own. */
export type TimeForm = NumberForm | TextForm

export interface NumberForm {
  /** Milliseconds in one unit. */
  unit: number
  /** The number that stands for 1970. */
  epoch: number
}

export interface TextForm {
  separator: string
  places: number
  /** Django and Rails write no fraction for a whole second. */
  dropsZero: boolean
  zone: string
}

const julianDays = { unit: 86_400_000, epoch: 2_440_587.5 }

export const timeForms = {
  iso: { separator: 'T', places: 3, dropsZero: false, zone: 'Z' },
  sql: { separator: ' ', places: 6, dropsZero: true, zone: '' },
  seconds: { unit: 1000, epoch: 0 },
  milliseconds: { unit: 1, epoch: 0 },
} satisfies Record<TimeFormat, TimeForm>

export const timeText = /^\d{4}-\d\d-\d\d([T ])\d\d:\d\d:\d\d(?:\.(\d+))?( ?(?:Z|[+-]\d\d:\d\d))?$/

/** Seconds reach this in the year 5138, and milliseconds did in 1973. */
const mostSeconds = 1e11

export function numberFormOf(samples: unknown[]): NumberForm | undefined {
  const numbers = samples
    .filter((value) => typeof value === 'number' || typeof value === 'bigint')
    .map(Number)
  if (numbers.length === 0) return undefined
  if (numbers.every((value) => value > 1.7e6 && value < 5.4e6) && !numbers.every(Number.isInteger))
    return julianDays
  return numbers.some((value) => Math.abs(value) >= mostSeconds)
    ? timeForms.milliseconds
    : timeForms.seconds
}

export function textFormOf(samples: unknown[]): TextForm | undefined {
  const parts = samples.flatMap((value) => {
    const [, separator, fraction = '', zone = ''] =
      (typeof value === 'string' && timeText.exec(value)) || []
    return separator ? [{ separator, fraction, zone: zone.replace(/[+-].*/, '+00:00') }] : []
  })
  // Earlier releases wrote ISO text beside a program's own form, which is the one to keep to.
  const isOurs = ({ separator, fraction, zone }: (typeof parts)[number]) =>
    separator === 'T' && fraction.length === 3 && zone === 'Z'
  const [first] = parts.filter((part) => !isOurs(part))
  if (!first) return parts.length > 0 ? timeForms.iso : undefined
  const { separator, zone } = first
  const fractions = parts
    .filter((part) => part.separator === separator && part.zone === zone)
    .map(({ fraction }) => fraction)
  const places = Math.max(...fractions.map(({ length }) => length))
  // A fraction sorts rightly after a whole second only where no zone follows it.
  return {
    separator,
    zone,
    places: places || (zone ? 0 : 6),
    dropsZero: fractions.includes('') || (places === 6 && !zone && !fractions.includes('000000')),
  }
}

/** What an empty column's definition, or the program that made the database, says of its form. */
export function likelyForm(
  { type, fallback = '' }: ColumnInfo,
  { maker }: TableInfo,
): TimeForm | undefined {
  if (/unixepoch|%s|julianday/i.test(fallback)) {
    if (/\*\s*(1000|86400000)/.test(fallback)) return timeForms.milliseconds
    return /unixepoch|%s/i.test(fallback) ? timeForms.seconds : julianDays
  }
  if (maker === 'prisma' && type === 'datetime') return timeForms.milliseconds
  const isSql =
    /current_timestamp|datetime\(/i.test(fallback) ||
    type === 'datetime(6)' ||
    (maker && type === 'datetime')
  return isSql ? timeForms.sql : undefined
}

export function writeTime(form: TimeForm, time: string, precise = false): string | number | bigint {
  if ('unit' in form) {
    const units = Date.parse(time) / form.unit + form.epoch
    return form.epoch === 0 ? BigInt(Math.floor(units)) : units
  }
  const digits = time.slice(20, -1)
  const fraction = (precise ? digits : digits.slice(0, form.places)).padEnd(form.places, '0')
  const dropped = fraction === '' || (form.dropsZero && Number(fraction) === 0)
  return `${time.slice(0, 10)}${form.separator}${time.slice(11, 19)}${dropped ? '' : `.${fraction}`}${form.zone}`
}
