import { quote, Unreadable } from '../support/errors.js'
import type { NumberCell } from './cells.js'
import type { Conventions, DateOrder } from './conventions.js'
import { plainCharacters } from './numbers.js'
import { dayLength } from './time-zone.js'

/** The serial number of 1 January 1970, in workbooks that count from 1900 and from 1904. */
export const epochs = { 1900: 25_569, 1904: 24_107 }

/** A time on a clock, before any zone is applied. */
interface Moment {
  /** Milliseconds, as if it were UTC. */
  local: number
  /** Digits beyond the millisecond. */
  finer?: string
  /** Minutes east of UTC, if the text says. */
  offset?: number
}

const months =
  'january february march april may june july august september october november december'.split(' ')
const weekday = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i
const clock =
  /(?:T|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([ap]\.?m\.?)? ?(?:(Z|UTC|GMT)|(?:UTC|GMT)?([+-])(\d\d):?(\d\d)?)?$/i
const yearFirst = /^(\d{4})(?:([-/.]) ?(\d\d?)\2 ?(\d\d?)\.?|(\d\d)(\d\d)|年(\d\d?)月(\d\d?)日)$/
const yearLast = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/
const dayThenName =
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ -]?(?<name>[a-z]{3,9})\.?,?[ -]?(?<year>\d{4}|\d\d)$/i
const nameThenDay =
  /^(?<name>[a-z]{3,9})\.?[ -](?<day>\d\d?)(?:st|nd|rd|th)?,?[ -](?<year>\d{4}|\d\d)$/i
// From 1927 to 2173. A shorter number is more likely a year.
const serial = /^\d{5}(?:[.,]\d+)?$/

type Day = [year: string, month: string | number, day: string]

const notADate = (text: string) =>
  new Unreadable(`must be a date such as 2027-03-31, but is ${quote(text)}`)

function orderOf(
  [first, mark, second, last]: string[],
  text: string,
  row: number,
  file: Conventions,
) {
  const { dateOrder, given } = file
  const doubt = (choices: string) =>
    `is ${quote(text)}, which may be read in several orders; pass ${choices}`
  if (last?.length === 2) {
    dateOrder.isUsed = true
    return given.dateOrder ?? new Unreadable(doubt('dateOrder=dmy, mdy or ymd, and centuryStart'))
  }
  if (Number(first) === Number(second)) return 'dmy'
  const [isDay, isSecondDay] = [Number(first) > 12, Number(second) > 12]
  if (isDay && isSecondDay) return notADate(text)
  if (isDay || isSecondDay) {
    const order: DateOrder = isDay ? 'dmy' : 'mdy'
    const reading = `is ${quote(text)}, with the ${isDay ? 'day' : 'month'} first`
    return dateOrder.confirm(order, row, reading) ?? order
  }
  // Wherever dates are written with dots, the day comes first.
  if (mark === '.') dateOrder.suggest('dmy', 1)
  return dateOrder.ask(() => doubt('dateOrder=dmy or dateOrder=mdy'))
}

function readDay(text: string, whole: string, row: number, file: Conventions): Day | Unreadable {
  const leading = yearFirst.exec(text)
  if (leading) {
    file.dateForms.add('year first')
    const [month, day] = leading.slice(3).filter(Boolean)
    return [leading[1], month, day] as Day
  }
  const parts = yearLast.exec(text)?.slice(1)
  if (parts) {
    const [first, , second, last] = parts
    const order = orderOf(parts, whole, row, file)
    if (order instanceof Unreadable) return order
    file.dateForms.add(order === 'ymd' ? 'year first' : 'year last')
    if (order === 'ymd')
      return last?.length === 2 ? ([first, second, last] as Day) : notADate(whole)
    return (order === 'dmy' ? [last, second, first] : [last, first, second]) as Day
  }
  const { year, name = '-', day } = (dayThenName.exec(text) ?? nameThenDay.exec(text))?.groups ?? {}
  const month = months.findIndex((each) => each.startsWith(name.toLowerCase())) + 1
  if (month === 0) return notADate(whole)
  file.dateForms.add('month name')
  return [year, month, day] as Day
}

function readText(given: string, row: number, file: Conventions): Moment | Unreadable {
  if (given.length > 80) return notADate(given)
  const text = plainCharacters(given).replace(weekday, '')
  if (serial.test(text)) return readSerial(Number(text.replace(',', '.')), epochs[1900], file)
  const time = clock.exec(text)
  const day = readDay(time ? text.slice(0, time.index) : text, given, row, file)
  if (day instanceof Unreadable) return day

  let year = Number(day[0])
  if (day[0].length <= 2) {
    const start = file.given.centuryStart
    if (start === undefined) {
      return new Unreadable(
        `is ${quote(given)}, with a year of two digits; pass centuryStart=1950 to read those as 1950 to 2049`,
      )
    }
    year = start + ((((year - start) % 100) + 100) % 100)
  }
  const date = new Date(0)
  date.setUTCFullYear(year, Number(day[1]) - 1, Number(day[2]))
  const [, hour = 0, minute = 0, second = 0, fraction = '', half, utc, sign, ahead = 0, past = 0] =
    time ?? []
  const isReal =
    date.getUTCMonth() === Number(day[1]) - 1 &&
    Number(hour) <= (half ? 12 : 23) &&
    Math.max(Number(minute), Number(second), Number(past)) < 60 &&
    Number(ahead) < 24
  if (!isReal) return new Unreadable(`is ${quote(given)}, which no calendar or clock has`)
  const hours = half ? (Number(hour) % 12) + (/^p/i.test(half) ? 12 : 0) : Number(hour)
  const milliseconds = Number(fraction.padEnd(3, '0').slice(0, 3))
  const local = date.setUTCHours(hours, Number(minute), Number(second), milliseconds)
  const offset = sign
    ? Number(`${sign}1`) * (Number(ahead) * 60 + Number(past))
    : utc
      ? 0
      : undefined
  return { local, finer: fraction.slice(3), offset }
}

function readSerial(number: number, epoch: number, file: Conventions): Moment | Unreadable {
  // Excel counts a 29 February 1900 that never was, and other programs do not.
  if (number < (epoch === epochs[1900] ? 61 : 1) || number - epoch > 2_932_897) {
    return new Unreadable(
      'is a date outside March 1900 to 9999; write it as text, such as 1850-03-31',
    )
  }
  file.dateForms.add(epoch === epochs[1900] ? 'serial from 1900' : 'serial from 1904')
  return { local: Math.round((number - epoch) * dayLength) }
}

function momentOf(cell: string | NumberCell, row: number, file: Conventions) {
  if (typeof cell === 'string') return readText(cell, row, file)
  const number = Number(cell.digits)
  return cell.style.shows === 'date' || serial.test(String(number))
    ? readSerial(number, cell.epoch, file)
    : readText(String(number), row, file)
}

const isoOf = (time: number) => new Date(time).toISOString()

/** For a field with the format `date`. */
export function readDate(cell: string | NumberCell, row: number, file: Conventions) {
  const moment = momentOf(cell, row, file)
  if (moment instanceof Unreadable) return moment
  if (moment.local % dayLength === 0) return isoOf(moment.local).slice(0, 10)
  return new Unreadable('must be a date alone, but has a time of day')
}

/** For a field with the format `date-time`. */
export function readInstant(cell: string | NumberCell, row: number, file: Conventions) {
  const moment = momentOf(cell, row, file)
  if (moment instanceof Unreadable) return moment
  const { local, finer = '', offset } = moment
  const { timeZone } = file.given
  if (offset === undefined) file.usesTimeZone = true
  const instants = offset === undefined ? timeZone.instantsOf(local) : [local - offset * 60_000]
  if (instants.length === 1) return `${isoOf(instants[0] as number).slice(0, -1)}${finer}Z`
  const change = instants.length === 0 ? 'skip' : 'pass twice'
  return new Unreadable(`is a time that the clocks of ${timeZone.name} ${change}; add its offset`)
}

/** For a text field: a cell that the workbook shows as a date or a time. */
export function showDate(cell: NumberCell, file: Conventions): string | Unreadable {
  const number = Number(cell.digits)
  if (cell.style.shows === 'time' && number >= 0 && number < 1e5) {
    const length = Math.round(number * dayLength)
    const hours = String(Math.floor(length / 3_600_000)).padStart(2, '0')
    return hours + isoOf(length).slice(13, length % 1000 === 0 ? 19 : 23)
  }
  const moment = readSerial(number, cell.epoch, file)
  if (moment instanceof Unreadable) return moment
  return isoOf(moment.local).replace(/(?:T00:00:00)?\.000Z$|Z$/, '')
}
