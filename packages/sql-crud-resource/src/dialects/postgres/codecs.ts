import { type Convert, type Field, readNumber, type Scalar } from '@portcullis/crud-resource/store'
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
import { holdsAsText } from '../dialect.js'
import { type ColumnInfo, type ColumnType, digitsOf } from '../info.js'

const byCodePoint = /^(C|POSIX|ucs_basic|pg_c_utf8|C\.utf-?8)$/i

export function postgresHolds(column: ColumnType, field: Field): boolean {
  const { kind } = column
  const { type } = field
  if (kind === 'array') return type === 'array'
  if (kind === 'json') return jsonTypes.includes(type)
  if (kind === 'text' || kind === 'enum') return textTypes.includes(type)
  if (kind === 'binary') return type === 'string' || type === 'uuid'
  if (kind === 'date' || kind === 'other') return type === 'string'
  if (kind === 'timestamp') return type === 'date'
  if (kind === 'uuid' || kind === 'boolean') return type === kind
  if (type === 'number') return kind === 'decimal' || kind === 'float'
  return type === 'integer' || holdsAsText(column, field)
}

type Column = ColumnType & Partial<ColumnInfo>

/** One parameter for the whole list, so that the statement does not vary with its length. */
function anyOf(key: string, encode: Convert = (value) => value): NonNullable<Codec['among']> {
  return (values, bind) => `${key} = any(${bind(values.map(encode))})`
}

export function scalarCodec(field: Field, column: Column, reference: string): Codec {
  switch (column.kind) {
    case 'integer':
    case 'bigint':
    case 'decimal':
      return numberCodec(field, column, reference)
    case 'float':
      return floatCodec(field, column, reference)
    case 'timestamp':
      return timeCodec(field, column, reference)
    case 'date':
      return dayCodec(reference)
    case 'binary': {
      const codec = binaryCodec(field, reference)
      return { ...codec, among: anyOf(reference, codec.encode) }
    }
    case 'enum':
      return enumCodec(column, reference)
    case 'other':
      return otherCodec(field, column, reference)
    case 'text':
      return textCodec(field, column, reference)
    default:
      return { read: reference, key: reference, among: anyOf(reference) }
  }
}

function textCodec(
  field: Field,
  { type, length, collation = 'C', loose }: Column,
  reference: string,
): Codec {
  const form = field.type === 'uuid' && length === 32 ? compactUuid : undefined
  const padded = /^(character(\(|$)|bpchar)/.test(type)
  const folded = type.endsWith('citext')
  const exact = !folded && byCodePoint.test(collation)
  return {
    ...form,
    read: reference,
    key: reference,
    among: anyOf(reference, form?.encode),
    // A pattern cannot be matched under every collation, and citext would ignore its case.
    text: exact ? undefined : `${reference}::text`,
    traits: { loose: loose || padded || folded },
    alters: padded,
    problem: exact
      ? undefined
      : `compares by the collation ${folded ? 'of citext' : collation}, not by code point`,
  }
}

const isBigint = (value: Scalar) =>
  typeof value === 'number'
    ? Number.isSafeInteger(value)
    : /^-?\d{1,19}$/.test(String(value)) && BigInt.asIntN(64, BigInt(value)) === BigInt(value)

function numberCodec(field: Field, column: Column, reference: string): Codec {
  const isMoney = column.type === 'money'
  const key = isMoney ? `${reference}::numeric` : reference
  // Left to infer the type, PostgreSQL would fail on a number beyond a narrow column.
  const typeFor = (values: Scalar[]) =>
    column.kind !== 'decimal' && values.every(isBigint) ? 'bigint' : 'numeric'
  const narrow = column.kind === 'integer' && field.type === 'integer'
  return {
    ...(!narrow && exactNumbers(field, column)),
    read: narrow ? reference : `${key}::text`,
    key,
    write: isMoney ? (placeholder) => `${placeholder}::numeric::money` : undefined,
    operand: (value, bind) => `${bind(value)}::${typeFor([value])}`,
    among: (values, bind) => `${key} = any(${bind(values)}::${typeFor(values)}[])`,
    fitting: column.kind === 'decimal' && !isMoney ? `${key} <> 'NaN'` : undefined,
  }
}

function floatCodec(field: Field, { type }: Column, reference: string): Codec {
  // A real is read as its shortest text, and so must be compared as that.
  const key = type === 'real' ? `${reference}::text::float8` : reference
  return {
    read: reference,
    decode: (read) => readNumber(Number(read), field.type === 'integer'),
    key,
    among: anyOf(key),
    fitting: `${reference} <> 'NaN'`,
    order: reference,
    position:
      type === 'real'
        ? {
            read: `${reference}::text`,
            isShown: () => false,
            operand: (stored, bind) => bind(stored),
          }
        : undefined,
    alters: type === 'real',
  }
}

/** JSON's form of a time does not depend on the session's `DateStyle`. */
const isoText = (value: string) => `to_json(${value}) #>> '{}'`

function timeCodec(field: Field, { type }: Column, reference: string): Codec {
  const zoned = !type.includes('without')
  const places = digitsOf(type)?.precision ?? 6
  const read = isoText(zoned ? `${reference} at time zone 'UTC'` : reference)
  const cut = places > 3 && !field.precise
  const wide = zoned ? 'timestamptz' : 'timestamp'
  return {
    read,
    decode: (text) => readTime(text as string, field.precise),
    encode(value) {
      checkKeyTime(field, value, places)
      return value
    },
    key: reference,
    operand: (value, bind) => `${bind(value)}::${wide}`,
    compare: cut ? withinMillisecond(reference, (time, bind) => bind(time)) : undefined,
    position: {
      read,
      isShown: () => !cut,
      operand: (stored, bind) =>
        zoned ? `(${bind(stored)}::timestamp at time zone 'UTC')` : bind(stored),
    },
    traits: { admitsKey: (text) => /^-?infinity$/.test(text) },
    alters: places < 3,
  }
}

function dayCodec(reference: string): Codec {
  const read = isoText(reference)
  const text = `(${read}) collate "C"`
  return {
    read,
    key: text,
    text,
    // Anything but a whole date compares as text, so that it is no error.
    compare: (comparison, value, bind) =>
      `${isDay(value) ? reference : text} ${comparison} ${bind(value)}`,
    order: reference,
    position: { read, isShown: isDay, operand: (stored, bind) => bind(stored) },
    alters: true,
  }
}

/** An enum compares as its text, so that a value outside the type is no error. */
function enumCodec({ type, choices = [] }: Column, reference: string): Codec {
  const key = `${reference}::text collate "C"`
  return {
    read: `${reference}::text`,
    key,
    compare(comparison, value, bind) {
      const indexed = comparison === '=' && choices.includes(value as string)
      return `${indexed ? `${reference}::${type}` : key} ${comparison} ${bind(value)}`
    },
  }
}

const isLocalTime = (text: string) => /^\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[ap]m)?$/i.test(text)

function otherCodec(field: Field, { ordered, type }: Column, reference: string): Codec {
  // A cast is not always what the type prints, and `is not null` looks inside a composite.
  const read = `case when num_nonnulls(${reference}) = 1 then format('%s', ${reference}) end`
  const text = `(${read}) collate "C"`
  if (!ordered) return { read, key: text, among: anyOf(text), alters: true }
  // A cast to the column's own size would round or cut the value that is looked for.
  const plain = type.startsWith('bit')
    ? 'varbit'
    : type.replace(/\(\d+\)/, '').replace(/^interval.*/, 'interval')
  return {
    read,
    key: reference,
    operand: (value, bind) => `${bind(value)}::${plain}`,
    // The server would drop a zone or a date without a word.
    encode: /^time\b.*without/.test(type)
      ? onlyIf(isLocalTime, field, 'a time such as 12:34:56, with no zone')
      : undefined,
    text,
    traits: { loose: true },
    alters: true,
  }
}
