import {
  type Convert,
  declaredDigits,
  type Field,
  type FieldTraits,
  fitDigits,
  invalidError,
  numericFormat,
  parseDate,
  plainDecimal,
  rangeError,
  readNumber,
  type Scalar,
  withScale,
} from '@portcullis/crud-resource/store'
import type { ColumnType } from './info.js'

/** Adds a parameter, and returns its placeholder. Call it in the order of the statement's text. */
export type Bind = (value: unknown) => string

export type Comparison = '=' | '<' | '<=' | '>' | '>='

/** How the values of one field are read, written and compared in one column. */
export interface Codec {
  /** The expression to select, which no type parser of the driver may reinterpret. */
  read: string
  /** From what `read` gives, which is not null, to the record. Default: as it is. */
  decode?: Convert
  /** From the record to the driver. Default: as it is. */
  encode?: (value: unknown) => unknown
  /** In place of `encode` in an update, for a column that may hold more than the record shows. */
  revise?: (read: unknown, before: unknown, after: unknown) => unknown
  /** Wraps the placeholder of a written value. `old` is the column, in an update. */
  write?: (placeholder: string, old?: string) => string
  /** The expression that filters compare. */
  key: string
  /** What `key` is compared with. Default: the encoded value. */
  operand?: (value: Scalar, bind: Bind) => string
  /** The whole test, where one operand will not do. */
  compare?: (comparison: Comparison, value: Scalar, bind: Bind) => string
  /** The whole test for a list, where there is a better one than `in` or `or`. */
  among?: (values: Scalar[], bind: Bind) => string
  /** Holds for the values that fit the field, where those that do not would pass a range. */
  fitting?: string
  /** The expression that a search looks in. Default: `key`, and then its index may help. */
  text?: string
  /** The expression to sort by. Default: `key`. */
  order?: string
  /** For a cursor, where a record may not show the value that it was sorted by. */
  position?: {
    read: string
    /** Whether the record's own value does all the same. */
    isShown(stored: string, value: unknown): boolean
    operand(stored: string, bind: Bind): string
  }
  traits?: FieldTraits
  /** Of the innermost items of a native array. */
  elementTraits?: FieldTraits
  /** Whether the stored value may differ from the one sent. */
  alters?: boolean
  /** Whether the column's default has another form than its values, and so is written in theirs. */
  restatesDefault?: boolean
  /** Set when the column compares differently than one made here. */
  problem?: string
}

/** A column's codec for whatever expression holds its values: the column, under any alias. */
export type CodecAt = (reference: string) => Codec

export const textTypes: Field['type'][] = ['string', 'uuid', 'objectId']
export const jsonTypes: Field['type'][] = ['object', 'array', 'json']

export const isDay = (value: unknown) =>
  typeof value === 'string' && value.length === 10 && parseDate(value) !== undefined

export const isUuid = (value: unknown): value is string =>
  typeof value === 'string' && /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(value)

const withDashes = (hex: string) => hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')

/** A UUID as 32 digits, which is how Django keeps it. */
export const compactUuid = {
  decode: (read: unknown) =>
    typeof read === 'string' && /^[0-9a-f]{32}$/i.test(read) ? withDashes(read) : read,
  encode: (value: unknown) => (isUuid(value) ? value.replaceAll('-', '') : value),
}

export function binaryCodec(field: Field, reference: string): Codec {
  const asUuid = field.type === 'uuid'
  return {
    read: reference,
    key: reference,
    decode(read) {
      if (!Buffer.isBuffer(read)) return read
      return asUuid && read.length === 16
        ? withDashes(read.toString('hex'))
        : read.toString('base64')
    },
    encode: (value) =>
      asUuid && isUuid(value)
        ? Buffer.from(value.replaceAll('-', ''), 'hex')
        : Buffer.from(String(value), 'base64'),
    traits: asUuid ? {} : { storage: 'binary' },
  }
}

/** Up to 15 digits are always exact, and most stored numbers are no more. This runs for every row. */
function shortWhole(text: unknown): number | undefined {
  if (typeof text !== 'string' || text.length === 0 || text.length > 15) return undefined
  let number = 0
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48
    if (digit < 0 || digit > 9) return undefined
    number = number * 10 + digit
  }
  return number
}

/** For a column of integers or decimals, whose values the driver is made to give as text. */
export function exactNumbers(
  field: Field,
  { kind, digits }: ColumnType,
): Pick<Codec, 'decode' | 'traits' | 'alters'> {
  const isDecimal = kind === 'decimal'
  const admitsKey = (text: string) =>
    (isDecimal ? /^-?\d{1,35}(\.\d{1,30})?$/ : /^-?\d{1,20}$/).test(text)
  if (field.type !== 'string') {
    const whole = field.type === 'integer'
    const traits: FieldTraits = isDecimal ? { storage: 'decimal', admitsKey } : { admitsKey }
    const decode: Convert = (read) => shortWhole(read) ?? readNumber(read as string, whole)
    return { decode, traits, alters: isDecimal }
  }
  const storage = numericFormat(field) ?? (isDecimal ? 'decimal' : 'int64')
  // A column made for a decimal of no stated size pads to far more places than anyone wrote.
  const padded = digits?.precision === 65 && digits.scale === 30
  const scale = declaredDigits(field)?.scale ?? (padded || storage === 'int64' ? 0 : undefined)
  return {
    decode(read) {
      const decimal = plainDecimal(String(read))
      if (decimal === undefined) return read
      return scale === undefined ? decimal : withScale(decimal, scale)
    },
    traits: { storage, loose: storage === 'decimal' },
    alters: storage === 'decimal' && !declaredDigits(field),
  }
}

const storedTime = /^(?!0000)\d{4}-(?!00)\d\d-(?!00)\d\d[T ]\d\d:\d\d:\d\d(?:\.\d+)?$/

/** A time in UTC as PostgreSQL and MySQL print it. Infinity, year 0 and the like stay as they are. */
export function readTime(text: string, precise = false): string {
  if (!storedTime.test(text)) return text
  const finer = precise ? text.slice(23).replace(/0+$/, '') : ''
  return `${text.slice(0, 10)}T${text.slice(11, 19)}.${text.slice(20, 23).padEnd(3, '0')}${finer}Z`
}

/**
 * Compares a column that is finer than a millisecond as if it were cut to one, but by bounds, so
 * that its index still serves. `operand` is given the first or last instant of the millisecond.
 */
export function withinMillisecond(
  key: string,
  operand: (time: string, bind: Bind) => string,
): NonNullable<Codec['compare']> {
  return (comparison, value, bind) => {
    const first = () => operand(String(value), bind)
    const last = () => operand(String(value).replace('Z', '999Z'), bind)
    if (comparison === '=') return `(${key} >= ${first()} and ${key} <= ${last()})`
    return `${key} ${comparison} ${comparison === '<' || comparison === '>=' ? first() : last()}`
  }
}

/** Two rows must not become one, so a time in a key is never rounded to fit its column. */
export function checkKeyTime(field: Field, value: unknown, places: number): void {
  const fraction = String(value).slice(20, -1).replace(/0+$/, '')
  if (field.precise && fraction.length > places) {
    throw invalidError(field.path, `must have at most ${places} digits after the second`)
  }
}

/** An `encode` for a column that would take other text too, and make another value of it. */
export function onlyIf(fits: (text: string) => boolean, { path }: Field, wanted: string): Convert {
  return (value) => {
    if (fits(String(value))) return value
    throw invalidError(path, `must be ${wanted}`)
  }
}

export function innermost(field: Field): Field {
  return field.items ? innermost(field.items) : field
}

/** Checks the column's own bounds here, where the field can be named and nothing is cut short. */
export function checkBounds(
  field: Field,
  { kind, type, range, digits, length }: ColumnType,
  value: unknown,
): void {
  const { path } = field
  if (typeof value !== 'number' && typeof value !== 'string') return
  // MySQL would fill the rest with zeros.
  if (
    type.startsWith('binary(') &&
    field.type === 'string' &&
    Buffer.byteLength(String(value), 'base64') < (length ?? 0)
  ) {
    throw invalidError(path, `must have exactly ${length} bytes`)
  }
  if (range && (typeof value === 'number' || field.traits?.storage)) {
    const whole = typeof value === 'number' ? value : BigInt(fitDigits(value, { scale: 0 }, path))
    if (whole < range[0] || whole > range[1])
      throw rangeError(path, `must be from ${range[0]} to ${range[1]}`)
  } else if (kind === 'decimal' && digits) {
    if (typeof value === 'string') fitDigits(plainDecimal(value) ?? '0', digits, path)
    else {
      // A number has no places to keep to. The column rounds it, and the reply shows the result.
      const most = 10 ** ((digits.precision ?? Infinity) - digits.scale) - 10 ** -digits.scale
      const least = type.includes('unsigned') ? 0 : -most
      if (value < least || value > most) throw rangeError(path, `must be from ${least} to ${most}`)
    }
  } else if (
    length !== undefined &&
    typeof value === 'string' &&
    value.length > length &&
    field.type !== 'uuid'
  ) {
    const [size, unit] =
      kind === 'binary'
        ? [Buffer.byteLength(value, 'base64'), 'bytes']
        : [[...value].length, 'characters']
    if (size > length) throw invalidError(path, `must have at most ${length} ${unit}`)
  }
}
