import {
  type Convert,
  declaredDigits,
  type Field,
  invalidError,
  isMixed,
  plainDecimal,
  readNumber,
  withScale,
} from '@portcullis/crud-resource/store'
import {
  binaryCodec,
  type Codec,
  type CodecAt,
  compactUuid,
  exactNumbers,
  isUuid,
  jsonTypes,
  textTypes,
} from '../codec.js'
import { holdsAsText, type Site, type Survey } from '../dialect.js'
import type { ColumnType } from '../info.js'
import { jsonCodec } from '../json-text.js'
import { affinityOf } from './catalogue.js'
import { sqliteTimeCodec } from './times.js'
import { asStored, exactly, positionOf, storedNumber } from './values.js'

export function sqliteHolds(column: ColumnType, field: Field): boolean {
  const { kind } = column
  const { type } = field
  if (kind === 'any') return true
  if (kind === 'text')
    return textTypes.includes(type) || jsonTypes.includes(type) || type === 'date'
  if (kind === 'binary' || kind === 'uuid') return type === 'string' || type === 'uuid'
  if (kind === 'json') return jsonTypes.includes(type)
  if (kind === 'timestamp' || kind === 'date' || kind === 'other')
    return type === 'date' || type === 'string'
  if (type === 'boolean') return kind !== 'float' && kind !== 'decimal'
  if (type === 'number') return kind === 'float' || kind === 'decimal'
  return type === 'integer' || type === 'date' || holdsAsText(column, field)
}

const asIs = (value: unknown) => value

export async function sqliteCodec(site: Site, survey: Survey): Promise<CodecAt> {
  if (site.field.type === 'date') return sqliteTimeCodec(site, survey)
  const form = site.field.type === 'uuid' ? await uuidForm(site, survey) : undefined
  return (reference) => codecIn({ ...site, reference }, form)
}

function codecIn(site: Site, form: Partial<Codec> | undefined): Codec {
  const { field, column, reference } = site
  const affinity = affinityOf(column.type)
  const read = affinity === 'text' ? reference : exactly(reference)
  // One damaged value must not fail a filter on all the others.
  if (jsonTypes.includes(field.type))
    return jsonCodec(field, read, `(case when json_valid(${reference}) then ${reference} end)`)
  const own = form ?? plainForm(site)
  const codec: Codec = { read, key: reference, decode: asStored, ...own }
  if (!column.automatic)
    codec.position = positionOf(reference, own.compare ? undefined : (codec.encode ?? asIs))
  // A key of no fixed type may be anything, and is found by the text that it is sent as.
  if (affinity !== 'text') {
    const admitsKey = column.automatic ? (text: string) => /^-?\d{1,19}$/.test(text) : () => true
    codec.traits = { admitsKey, ...codec.traits }
  }
  return codec
}

function plainForm({ field, column, reference }: Site): Partial<Codec> {
  const { kind, collation = 'binary', loose } = column
  if (kind === 'binary') {
    const { encode, traits } = binaryCodec(field, reference)
    return { encode, traits }
  }
  if (field.type === 'boolean') {
    return {
      decode: (read) => asBoolean(asStored(read)),
      encode: (value) => (typeof value === 'boolean' ? BigInt(value) : value),
    }
  }
  // Text and blobs sort above every number.
  const fitting = column.automatic ? undefined : `${reference} <= 9e999`
  if (field.type === 'integer' || field.type === 'number') {
    const whole = field.type === 'integer'
    return {
      decode: (read) =>
        typeof read === 'number' || typeof read === 'bigint'
          ? readNumber(read, whole)
          : asStored(read),
      // The driver binds every number as a real, which a column with no type would keep.
      encode: (value) =>
        typeof value === 'string'
          ? (storedNumber(value) ?? value)
          : kind === 'any' && whole && Number.isSafeInteger(value)
            ? BigInt(value as number)
            : value,
      fitting,
    }
  }
  if (holdsAsText(column, field)) return { ...numbersAsText(field, column), fitting }
  if (isMixed(field)) return mixedForm(field, column, reference)
  return {
    ...(kind !== 'text' && {
      encode: keepingText(field, column),
      operand: (value, bind) => bind(value),
    }),
    traits: { loose },
    text: collation === 'binary' && kind === 'text' ? undefined : reference,
    alters: kind !== 'text',
    problem:
      collation === 'binary'
        ? undefined
        : `compares by the collation ${collation}, not by code point`,
  }
}

const asBoolean = (stored: unknown) => (stored === 0 || stored === 1 ? stored === 1 : stored)

function numbersAsText(field: Field, column: ColumnType): Partial<Codec> {
  const { traits } = exactNumbers(field, column)
  const isDecimal = traits?.storage === 'decimal'
  const scale = declaredDigits(field)?.scale ?? column.digits?.scale ?? 0
  return {
    decode(read) {
      const stored = asStored(read)
      if (typeof stored === 'number' && !isDecimal && !Number.isInteger(stored)) return stored
      const isNumber = typeof stored === 'number' || /^-?\d{16,19}$/.test(stored as string)
      return isNumber
        ? withScale(plainDecimal(String(stored)) as string, isDecimal ? scale : 0)
        : stored
    },
    encode(value) {
      const text = String(value)
      if (!/^-?\d+(\.\d+)?$/.test(text)) return value
      const number = storedNumber(text)
      if (number !== undefined) return number
      throw invalidError(
        field.path,
        'has more digits than SQLite holds: 15, or a whole number of 64 bits',
      )
    },
    traits,
    alters: isDecimal,
  }
}

/** A column whose type SQLite does not know for text turns "007" into 7. */
function keepingText({ path }: Field, { type }: ColumnType): Convert {
  const converts = affinityOf(type) !== 'none'
  return (value) => {
    const isNumeral =
      converts &&
      typeof value === 'string' &&
      /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(value)
    if (!isNumeral || String(storedNumber(value)) === value) return value
    throw invalidError(
      path,
      `would be stored as another number, since its column is declared as ${type}`,
    )
  }
}

function mixedForm(field: Field, column: ColumnType, reference: string): Partial<Codec> {
  const encodeText = keepingText(field, column)
  return {
    encode: (value) => (Number.isSafeInteger(value) ? BigInt(value as number) : encodeText(value)),
    // A query string cannot say whether 5 is a number or text.
    compare(comparison, value, bind) {
      const number = storedNumber(String(value))
      if (number === undefined)
        return `(${reference} ${comparison} ${bind(value)} and typeof(${reference}) = 'text')`
      if (comparison === '=') return `${reference} in (${bind(number)}, ${bind(String(value))})`
      return `(${reference} ${comparison} ${bind(number)} and ${reference} <= 9e999)`
    },
    text: reference,
    traits: { loose: true },
    alters: true,
  }
}

/** SQLite has no UUID, so each program picks a form: bytes, 32 digits, or the usual text in either case. */
async function uuidForm(
  { field, column, reference }: Site,
  { run, table, info }: Survey,
): Promise<Partial<Codec>> {
  const { rows } = info.isView
    ? { rows: [] }
    : await run(
        `select ${reference} as value from ${table.sql} where ${reference} is not null limit 1`,
      )
  const sample = rows[0]?.value
  if (column.kind === 'binary' || Buffer.isBuffer(sample)) {
    const { decode, encode } = binaryCodec(field, reference)
    return { decode, encode }
  }
  const compact =
    typeof sample === 'string' ? sample.length === 32 : /\(\s*32\s*\)/.test(column.type)
  const upper = typeof sample === 'string' && /[A-F]/.test(sample)
  return {
    decode: (read) => asStored(compact ? compactUuid.decode(read) : read),
    encode(value) {
      if (!isUuid(value)) return value
      const text = compact ? (compactUuid.encode(value) as string) : value
      return upper ? text.toUpperCase() : text
    },
    traits: { loose: upper },
    alters: upper,
  }
}
