import { type Convert, type Field, parseDate } from '@portcullis/crud-resource/store'
import { type Bind, type Codec, type CodecAt, type Comparison, checkKeyTime } from '../codec.js'
import type { Site, Survey } from '../dialect.js'
import {
  likelyForm,
  type NumberForm,
  numberFormOf,
  type TimeForm,
  textFormOf,
  timeForms,
  writeTime,
} from './time-forms.js'
import { asStored, exactly, positionOf } from './values.js'

const sampleSize = 100
const day = '[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]'
const clock = '[0-9][0-9]:[0-9][0-9]:[0-9][0-9]'

async function sample({ reference }: Site, { run, table, info }: Survey): Promise<unknown[]> {
  const select = (order: string) =>
    run(
      `select ${reference} as value from ${table.sql} where ${reference} is not null${order} limit ${sampleSize}`,
    )
  const newest = info.rowPlace ? (await select(` order by ${info.rowPlace} desc`)).rows : []
  return [...newest, ...(await select('')).rows].map(({ value }) => value)
}

/** Whether every value is in this form, so that the column's index is in the order of time. */
async function isUniform(
  { column, reference }: Site,
  { run, table, info }: Survey,
  form: TimeForm,
): Promise<boolean> {
  if (!info.indexes.some(({ columns }) => columns.includes(column.name))) return false
  let fits = `typeof(${reference}) = 'integer'`
  if (!('unit' in form)) {
    const second = `${day}${form.separator}${clock}`
    const fraction = form.places > 0 ? `.${'[0-9]'.repeat(form.places)}` : ''
    fits = form.zone
      ? `${reference} glob '${second}${fraction}${form.zone}'`
      : `(${reference} glob '${second}*' and substr(${reference}, 20) not glob '*[^0-9.]*')`
  }
  return (
    (await run(`select 1 from ${table.sql} where ${reference} is not null and not ${fits} limit 1`))
      .rows.length === 0
  )
}

/** The instant of a value in any form, as the record shows it but for the Z. Null if it is none. */
function instantOf(value: string, { unit, epoch }: NumberForm, precise = false): string {
  const format = (time: string) => `strftime('%Y-%m-%dT%H:%M:%f', ${time})`
  const rest = `ltrim(substr(${value}, 24), '0123456789')`
  const finer = precise
    ? ` || rtrim(substr(${value}, 24, length(${value}) - 23 - length(${rest})), '0')`
    : ''
  return (
    `(case when typeof(${value}) in ('integer', 'real') then ${format(`round((${value} - ${epoch}) * ${unit}) / 1000.0, 'unixepoch'`)} ` +
    // SQLite would round the digits that a record cuts off.
    `when ${value} glob '${day}[T ]${clock}.[0-9][0-9][0-9][0-9]*' then ${format(`substr(${value}, 1, 23) || ${rest}`)}${finer} ` +
    `when ${value} glob '${day}*' then ${format(value)} end)`
  )
}

function decoderFor({ precise }: Field, { unit, epoch }: NumberForm): Convert {
  return (read) => {
    const stored = asStored(read)
    if (typeof stored === 'number') {
      const time: string | null = new Date(Math.round((stored - epoch) * unit)).toJSON()
      return time?.length === 24 ? time : stored
    }
    const text = stored as string
    if (text.length === 24 && text[10] === 'T' && text[23] === 'Z') return text
    return parseDate(text.replace(/ (?=[+-]\d\d:\d\d$)/, ''), precise) ?? text
  }
}

function chooseForm(site: Site, survey: Survey, samples: unknown[]): TimeForm {
  const { column, field } = site
  if (survey.timeFormat) return timeForms[survey.timeFormat]
  const likely = likelyForm(column, survey.info)
  const numbers = numberFormOf(samples)
  // Times in 1970 look like seconds, but are not where the program is known to count milliseconds.
  if (numbers)
    return likely === timeForms.milliseconds && numbers === timeForms.seconds ? likely : numbers
  // Prisma's own rows are numbers, even where a default has written text.
  const found =
    likely && 'unit' in likely && column.fallback ? likely : (textFormOf(samples) ?? likely)
  if (found) return found
  if (!/^(integer|bigint|float|decimal)$/.test(column.kind)) return timeForms.iso
  const guess = column.kind === 'bigint' ? 'milliseconds' : 'seconds'
  survey.warn(
    `${survey.table.name}.${column.name} is empty, and is taken to count ${guess}; set timeFormats.${field.path} to say`,
  )
  return timeForms[guess]
}

/** Prisma declares `current_timestamp`, which gives text, and itself always writes a number. */
async function hasOddDefault(
  { field, column }: Site,
  { run }: Survey,
  form: TimeForm,
  numbers: NumberForm,
): Promise<boolean> {
  if (column.fallback === undefined) return false
  // A bare word is a valid default, but no expression.
  const result = await run(`select (${column.fallback}) as value`).catch(() => undefined)
  const given = result?.rows[0]?.value ?? null
  const time = given === null ? undefined : parseDate(String(decoderFor(field, numbers)(given)))
  return time !== undefined && String(writeTime(form, time)) !== String(given)
}

/** Reads a time in any form, and writes it in the column's own. */
export async function sqliteTimeCodec(site: Site, survey: Survey): Promise<CodecAt> {
  const { field, column } = site
  const samples = await sample(site, survey)
  const form = chooseForm(site, survey, samples)
  const numbers = 'unit' in form ? form : (numberFormOf(samples) ?? timeForms.milliseconds)
  const isOurs = (value: unknown) => typeof value === 'string' && parseDate(value) === value
  const isPlain =
    form === timeForms.iso &&
    column.type === 'text' &&
    !column.fallback &&
    !field.precise &&
    samples.every(isOurs)
  const odd = await hasOddDefault(site, survey, form, numbers)
  const restatesDefault = odd && !field.parent
  // The default of a nested field is left to the database, which then mixes the forms.
  const mixes = odd && !restatesDefault
  const uniform = !isPlain && !mixes && samples.length > 0 && (await isUniform(site, survey, form))
  return (reference) => ({
    ...timeCodec({ ...site, reference }, { form, numbers, isPlain, uniform }),
    restatesDefault,
  })
}

interface Findings {
  form: TimeForm
  numbers: NumberForm
  /** Whether the column holds times as they are written here, and so compares as it is. */
  isPlain: boolean
  uniform: boolean
}

function timeCodec(
  { field, column, reference }: Site,
  { form, numbers, isPlain, uniform }: Findings,
): Codec {
  const base = {
    read: column.kind === 'text' ? reference : exactly(reference),
    decode: decoderFor(field, numbers),
    encode(value: unknown) {
      if ('unit' in form) checkKeyTime(field, value, form.unit === 1000 ? 0 : 3)
      return writeTime(form, String(value), field.precise)
    },
    alters: 'unit' in form ? form.unit > 1 : form.places < 3,
    traits: { admitsKey: () => column.kind !== 'text' },
  }
  if (isPlain) {
    return { ...base, key: reference, position: positionOf(reference, (value) => value) }
  }

  const instant = instantOf(reference, numbers, field.precise)
  const order = uniform
    ? reference
    : `coalesce(${instantOf(reference, numbers, true)}, ${reference})`

  /** The index finds the second or unit, and the instant decides within it. */
  function narrow(comparison: Comparison, time: string, bind: Bind): string[] {
    const [first, last] =
      'unit' in form
        ? [
            Math.floor(Date.parse(time) / form.unit + form.epoch),
            Math.ceil(Date.parse(time) / form.unit + form.epoch),
          ]
        : ['', '~'].map((end) => `${time.slice(0, 10)}${form.separator}${time.slice(11, 19)}${end}`)
    const bounds = comparison[0] === '<' ? [] : [`${reference} >= ${bind(first)}`]
    if (comparison[0] !== '>') bounds.push(`${reference} <= ${bind(last)}`)
    return bounds
  }

  return {
    ...base,
    key: instant,
    compare(comparison, value, bind) {
      const time = String(value)
      if (parseDate(time, true) !== time) return `${reference} ${comparison} ${bind(value)}`
      const bounds = uniform ? narrow(comparison, time, bind) : []
      return `(${[...bounds, `${instant} ${comparison} ${bind(time.slice(0, -1))}`].join(' and ')})`
    },
    order,
    position: positionOf(order),
  }
}
