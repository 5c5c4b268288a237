import {
  averageOf,
  declaredDigits,
  type Field,
  isNumeric,
  plainDecimal,
  totalOf,
  withScale,
} from '@portcullis/crud-resource/store'
import type { Table } from '../../catalogue/table.js'
import type { SqlRow } from '../../connection/run.js'
import type { Codec } from '../../dialects/codec.js'
import type { Dialect } from '../../dialects/dialect.js'
import type { Operand } from './values.js'

export interface TotalMeasure {
  kind: 'sum' | 'avg'
  field: Field
  result: Field
}

/** A sum or an average, as the inner query computes it and the outer one selects and compares it. */
export interface Total {
  inner: string[]
  outer: string[]
  codec: Codec
  valueIn(row: SqlRow): unknown
}

/** How one database adds one field. */
interface Adding {
  /** Null for what is no number. */
  number: string
  /** Default: the sum of `number`. */
  sum?: string
  /** How the sum is read, and what that means. */
  read(sum: string): string
  decode(read: unknown): string | number
  /** A number that the sum is compared with. */
  operand: NonNullable<Codec['operand']>
  /** What an average sorts by. */
  divide(sum: string, count: string): string
}

const decimalText = '^-?[0-9]+([.][0-9]+)?$'

function floats({ name }: Dialect, { key }: Operand): Adding {
  return {
    number:
      name === 'sqlite'
        ? `(case when typeof(${key}) in ('integer', 'real') then ${key} * 1.0 end)`
        : key,
    read: (sum) => sum,
    decode: Number,
    operand: (value, bind) => (name === 'postgres' ? `${bind(value)}::float8` : bind(value)),
    divide: (sum, count) => `${sum} / nullif(${count}, 0)`,
  }
}

function postgresDecimals(field: Field, { key, info }: Operand): Adding {
  let number = info?.kind === 'float' ? `${key}::text::numeric` : key
  if (!isNumeric(field)) number = `(case when ${key} ~ '${decimalText}' then (${key})::numeric end)`
  return {
    number,
    read: (sum) => `${sum}::text`,
    decode: String,
    operand: (value, bind) => `${bind(value)}::numeric`,
    divide: (sum, count) => `round(${sum}, 40) / nullif(${count}, 0)`,
  }
}

function mysqlDecimals(field: Field, { key, info }: Operand): Adding {
  const asDecimal = (value: string) => `cast(${value} as decimal(65,30))`
  let number = info && info.kind !== 'float' ? key : asDecimal(key)
  if (!isNumeric(field))
    number = `(case when ${key} regexp '${decimalText}' then ${asDecimal(key)} end)`
  return {
    number,
    read: (sum) => `cast(${sum} as char)`,
    decode: String,
    operand: (value, bind) => asDecimal(bind(value)),
    divide: (sum, count) => `${asDecimal(sum)} / nullif(${count}, 0)`,
  }
}

/** Tried for a decimal of no stated size. */
const likelyScale = 4

const isWhole = ({ type, traits }: Field) => type === 'integer' || traits?.storage === 'int64'

const overflowIf = (value: string) => `abs(-9223372036854775807 - (${value} is not null))`

/**
 * SQLite has no decimals, so it adds whole cents or whatever the scale makes them. A value that
 * does not fit that raises the same error as a sum beyond 64 bits: see `isInexact`.
 */
function sqliteDecimals(field: Field, { key, info }: Operand): Adding {
  const declared = declaredDigits(field)?.scale ?? info?.digits?.scale ?? likelyScale
  const scale = isWhole(field) ? 0 : Math.min(declared, 9)
  const factor = 10 ** scale
  const overflow = overflowIf(key)
  const units = `round(${key} * ${factor}.0)`
  const scaled = `case when abs(${units}) < 1e15 and ${units} / ${factor} = ${key} then cast(${units} as integer) else ${overflow} end`
  const number = isNumeric(field)
    ? `(case typeof(${key}) when 'integer' then ${isWhole(field) ? key : scaled} when 'real' then ${scaled} end)`
    : `(case when ${key} is not null then ${overflow} end)`
  return {
    number,
    read: (sum) => `cast(${sum} as text)`,
    decode: (read) => plainDecimal(`${read}e-${scale}`) as string,
    operand(value, bind) {
      const shifted = withScale(plainDecimal(`${value}e${scale}`) as string, 0)
      return bind(/^-?\d{1,18}$/.test(shifted) ? BigInt(shifted) : Number(shifted))
    },
    divide: (sum, count) => `${sum} * 1.0 / nullif(${count}, 0)`,
  }
}

/**
 * SQLite's own sum is an integer only if all its values were, so one test stands for a test of each.
 * It would take the text `12` for one, but a column of integers has turned that into a number.
 */
function sqliteIntegers(field: Field, operand: Operand): Adding {
  const sum = `sum(${operand.key})`
  return {
    ...sqliteDecimals(field, operand),
    number: operand.key,
    sum: `(case typeof(${sum}) when 'real' then ${overflowIf(sum)} else ${sum} end)`,
  }
}

/** Whether the field is a column of whole numbers in a SQLite table, where most likely all are. */
export function likelyWhole({ dialect, info, byField }: Table, field: Field): boolean {
  const kind = byField.get(field)?.info.kind
  const holdsIntegers = kind === 'integer' || kind === 'bigint'
  return dialect.name === 'sqlite' && !info.isView && holdsIntegers && isWhole(field)
}

export const isInexact = (error: unknown) => (error as Error).message === 'integer overflow'

const exactly = { postgres: postgresDecimals, mysql: mysqlDecimals, sqlite: sqliteDecimals }

export function totalFor(
  dialect: Dialect,
  { kind, field, result }: TotalMeasure,
  operand: Operand,
  alias: string,
  asWhole: boolean,
): Total {
  const exact = asWhole ? sqliteIntegers : exactly[dialect.name]
  const adding = result.type === 'number' ? floats(dialect, operand) : exact(field, operand)
  const [sum, count] = [`totals.${alias}`, `totals.${alias}n`]
  const decode = (read: unknown) => (read === null ? null : adding.decode(read))
  const inner = [`${adding.sum ?? `sum(${adding.number})`} as ${alias}`]
  const outer = [`${adding.read(sum)} as ${alias}`]
  if (kind === 'sum') {
    const codec = { read: sum, key: sum, operand: adding.operand }
    return { inner, outer, codec, valueIn: (row) => decode(row[alias]) }
  }
  const key = `(${adding.divide(sum, count)})`
  // Multiplying is exact where dividing is not.
  const compare: Codec['compare'] = (comparison, value, bind) =>
    `${sum} ${comparison} ${adding.operand(value, bind)} * ${count}`
  return {
    inner: [...inner, `count(${adding.number}) as ${alias}n`],
    outer: [...outer, `${count} as ${alias}n`],
    codec: {
      read: key,
      key,
      ...(result.type === 'number' ? { operand: adding.operand } : { compare }),
    },
    valueIn: (row) => averageOf(decode(row[alias]), Number(row[`${alias}n`])),
  }
}

/** Where SQLite cannot add exactly, it lists the values, and they are added here. */
export function listedTotal(
  { kind, field, result }: TotalMeasure,
  { key }: Operand,
  alias: string,
): Total {
  const text = isNumeric(field) ? '' : `when 'text' then replace(${key}, ',', ' ') `
  const value = `case typeof(${key}) when 'integer' then ${key} when 'real' then 'r' || quote(${key}) ${text}end`
  const own = `totals.${alias}`
  return {
    inner: [`group_concat(${value}) as ${alias}`],
    outer: [`${own} as ${alias}`],
    codec: { read: own, key: own },
    valueIn(row) {
      const values = String(row[alias] ?? '').split(',')
      return totalOf(
        kind,
        result,
        values.map((each) => (each[0] === 'r' ? Number(each.slice(1)) : each)),
      )
    },
  }
}
