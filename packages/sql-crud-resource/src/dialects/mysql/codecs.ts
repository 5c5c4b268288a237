import {
  countDigits,
  type Field,
  invalidError,
  plainDecimal,
  readNumber,
} from '@portcullis/crud-resource/store'
import {
  binaryCodec,
  type Codec,
  checkKeyTime,
  compactUuid,
  exactNumbers,
  isDay,
  jsonTypes,
  onlyIf,
  readTime,
  textTypes,
  withinMillisecond,
} from '../codec.js'
import { holdsAsText, type Site } from '../dialect.js'
import { type ColumnInfo, type ColumnType, digitsOf } from '../info.js'
import { jsonCodec } from '../json-text.js'

const spatial = /^(geom|point|linestring|polygon|multi)/

export function mysqlHolds(column: ColumnType, field: Field): boolean {
  const { kind } = column
  const { type } = field
  if (kind === 'text' || (kind === 'json' && column.type !== 'json'))
    return textTypes.includes(type) || jsonTypes.includes(type)
  if (kind === 'json') return jsonTypes.includes(type)
  if (kind === 'uuid' && column.type === 'uuid') return type === 'uuid'
  if (kind === 'binary' || kind === 'uuid') return type === 'string' || type === 'uuid'
  if (kind === 'timestamp') return type === 'date'
  if (type === 'boolean') return /^(tinyint|bit\(1\))/.test(column.type)
  if (kind === 'other' && type === 'integer') return /^(year|bit)/.test(column.type)
  if (kind === 'enum' || kind === 'date' || kind === 'other') return type === 'string'
  if (type === 'number') return kind === 'decimal' || kind === 'float'
  return type === 'integer' || holdsAsText(column, field)
}

/** The driver rounds long integers, and makes a Date of a time in the zone that it was told. */
const asChar = (value: string) => `cast(${value} as char)`

/** `asText` gives an expression the collation that compares by code point. */
export function mysqlCodec(
  { field, column, reference }: Site,
  asText: (value: string) => string,
  collation: string,
): Codec {
  const { kind, type } = column
  if (jsonTypes.includes(field.type)) return jsonCodec(field, asChar(reference), reference)
  if (field.type === 'boolean') {
    const key = kind === 'other' ? `(${reference} + 0)` : reference
    return { read: key, key, decode: readBoolean }
  }
  switch (kind) {
    case 'integer':
    case 'boolean':
    case 'bigint':
    case 'decimal':
      return numberCodec(field, column, reference)
    case 'float':
      return floatCodec(field, column, reference)
    case 'timestamp':
      return timeCodec(field, column, reference)
    case 'date':
      return nativeText(reference, asText(reference), isDay)
    case 'binary':
    case 'uuid':
      if (type !== 'uuid')
        return {
          ...binaryCodec(field, reference),
          alters: type.startsWith('binary') && field.type !== 'uuid',
        }
      // MariaDB orders a UUID's groups in reverse, but finds one by its index all the same.
      return {
        read: asText(reference),
        key: asText(reference),
        compare: (comparison, value, bind) =>
          `${comparison === '=' ? reference : asText(reference)} ${comparison} ${bind(value)}`,
      }
    case 'text':
    case 'json': {
      const exact = column.collation === collation
      return {
        ...(field.type === 'uuid' && column.length === 32 && compactUuid),
        // The driver would parse a column that MariaDB marks as JSON.
        read: type === 'longtext' ? `concat(${reference}, '')` : reference,
        key: reference,
        text: exact ? undefined : asText(reference),
        traits: { loose: column.loose },
        alters: type.startsWith('char'),
        problem: exact
          ? undefined
          : `compares by the collation ${column.collation}, not by code point`,
      }
    }
    default:
      return otherCodec(field, column, reference, asText)
  }
}

function readBoolean(read: unknown): unknown {
  if (typeof read === 'string' && /^[01]$/.test(read)) return read === '1'
  return read === 0 || read === 1 ? read === 1 : read
}

function numberCodec(field: Field, column: ColumnType, reference: string): Codec {
  const narrow = field.type === 'integer' && column.kind !== 'bigint' && column.kind !== 'decimal'
  if (narrow) return { read: reference, key: reference, decode: Number }
  return {
    ...exactNumbers(field, column),
    read: asChar(reference),
    key: reference,
    // Compared with text, or with a number that has an exponent, a column is taken as a double.
    operand(value, bind) {
      if (Number.isSafeInteger(value)) return bind(value)
      const decimal = plainDecimal(String(value))
      const { whole, fraction } = countDigits(decimal ?? '')
      if (decimal !== undefined && whole + fraction <= 65 && fraction <= 30) {
        return `cast(${bind(decimal)} as decimal(65,${fraction}))`
      }
      if (typeof value === 'number') return bind(value)
      throw invalidError(
        field.path,
        'can be compared with at most 65 digits, 30 of them after the point',
      )
    },
  }
}

/** The fewest digits that give this 32-bit float. The server's own text has six, which is too few. */
function shortestFloat(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits))
    if (Math.fround(short) === value) return short
  }
  return Number(value.toPrecision(9))
}

function floatCodec(field: Field, { type }: ColumnType, reference: string): Codec {
  const single = type.startsWith('float')
  return {
    read: asChar(single ? `cast(${reference} as double)` : reference),
    decode: (text) =>
      readNumber(single ? shortestFloat(Number(text)) : Number(text), field.type === 'integer'),
    key: reference,
    operand(value, bind) {
      const near = single ? Math.fround(Number(value)) : Number.NaN
      return bind(Number.isFinite(near) ? near : Number(value))
    },
    alters: type !== 'double',
  }
}

const withoutZone = (time: unknown) => String(time).replace('T', ' ').replace('Z', '')

function timeCodec(field: Field, { type }: ColumnInfo, reference: string): Codec {
  const places = digitsOf(type)?.precision ?? 0
  const cut = places > 3 && !field.precise
  const read = asChar(reference)
  return {
    read,
    decode: (text) => readTime(text as string, field.precise),
    encode(value) {
      checkKeyTime(field, value, places)
      return withoutZone(value)
    },
    key: reference,
    operand: (value, bind) => bind(withoutZone(value)),
    compare: cut
      ? withinMillisecond(reference, (time, bind) => bind(withoutZone(time)))
      : undefined,
    position: { read, isShown: () => !cut, operand: (stored, bind) => bind(stored) },
    alters: places < 3,
  }
}

/** Sorted as the column's type. What is not of that type compares as text, and not as zero. */
function nativeText(reference: string, text: string, isNative: (value: unknown) => boolean): Codec {
  return {
    read: text,
    key: text,
    text,
    compare: (comparison, value, bind) =>
      `${isNative(value) ? reference : text} ${comparison} ${bind(value)}`,
    order: reference,
    position: { read: text, isShown: isNative, operand: (stored, bind) => bind(stored) },
    alters: true,
  }
}

const isClock = (value: unknown) => /^-?\d{1,3}:[0-5]\d(:[0-5]\d(\.\d{1,6})?)?$/.test(String(value))

/** The server would make 2024 of 24. It keeps zero for no year. */
const onlyYears = (field: Field) =>
  onlyIf(
    (text) => /^\d{4}$/.test(text) || (text === '0' && field.type === 'integer'),
    field,
    'a year of four digits',
  )

function otherCodec(
  field: Field,
  { type, choices }: ColumnInfo,
  reference: string,
  asText: (value: string) => string,
): Codec {
  const plain = (value: string): Codec => ({
    read: asText(value),
    key: asText(value),
    alters: true,
  })
  if (field.type === 'integer') {
    const key = `cast(${reference} as unsigned)`
    const codec = { ...numberCodec(field, { type, kind: 'bigint' }, key), alters: true }
    return type.startsWith('year') ? { ...codec, encode: onlyYears(field) } : codec
  }
  if (type.startsWith('time')) {
    const encode = onlyIf(isClock, field, 'a time such as 12:34:56')
    return { ...nativeText(reference, asText(reference), isClock), encode }
  }
  const checked = (encode: Codec['encode']): Codec => ({
    ...plain(reference),
    encode,
    operand: (value, bind) => bind(value),
  })
  if (type.startsWith('year')) return checked(onlyYears(field))
  if (type.startsWith('set') && choices) {
    // A number would be taken for the bits of its members.
    const fits = (text: string) => !text || text.split(',').every((part) => choices.includes(part))
    return checked(onlyIf(fits, field, `some of ${choices.join(', ')}, with commas between`))
  }
  if (type.startsWith('bit')) {
    const width = digitsOf(type)?.precision ?? 1
    return {
      ...plain(`lpad(bin(${reference} + 0), ${width}, '0')`),
      operand: (value, bind) => bind(String(value).padStart(width, '0')),
      encode: onlyIf(
        (text) => /^[01]+$/.test(text) && text.length <= width,
        field,
        `at most ${width} binary digits`,
      ),
      write: (placeholder) => `cast(conv(${placeholder}, 2, 10) as unsigned)`,
    }
  }
  if (spatial.test(type)) {
    // MariaDB makes null of text that is no shape. The column refuses the fallback.
    const write = (placeholder: string, old?: string) =>
      `coalesce(st_geomfromtext(${placeholder}${old ? `, coalesce(st_srid(${old}), 0)` : ''}), '-')`
    return { ...plain(`st_astext(${reference})`), write }
  }
  return plain(reference)
}
