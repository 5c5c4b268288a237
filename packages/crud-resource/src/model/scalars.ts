import { invalidError } from '../support/errors.js'
import {
  compareDecimals,
  countDigits,
  decimalOf,
  decimalPattern,
  plainDecimal,
  readNumber,
} from './decimal.js'
import { type Field, type FieldTraits, isMixed, isNumeric } from './field.js'
import { checkText } from './json.js'

export type Scalar = string | number | boolean

// The sign of an offset may be a space, which is what an unescaped + in a URL decodes to.
const datePattern =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)?(?:Z|([+ -])(\d\d):?(\d\d)?)?)?$/i
const numberPattern = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i
const uuidPattern = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i
const objectIdPattern = /^[0-9a-f]{24}$/i

/** Digits that an `int64` or `decimal` may be given with. */
const mostDigits = 1000

/**
 * UTC text to the millisecond, which sorts as the instants do, or with `precise` to the last digit
 * that is not zero. No time or zone means UTC.
 */
export function parseDate(text: string, precise = false): string | undefined {
  const match = datePattern.exec(text)
  if (!match) return undefined
  const [, day, time = '00:00', seconds = '00', fraction = '', sign, hours, minutes = '00'] = match
  const local = `${day}T${time}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}`
  // Date would roll 30 February over into March.
  if (new Date(`${local}Z`).toJSON() !== `${local}Z`) return undefined
  const zone = sign ? `${sign === '-' ? '-' : '+'}${hours}:${minutes}` : 'Z'
  const utc: string | null = new Date(local + zone).toJSON()
  if (utc?.length !== 24 || utc < '0001') return undefined
  return precise ? `${utc.slice(0, 23)}${fraction.slice(3, 9).replace(/0+$/, '')}Z` : utc
}

/** In a query string, Python writes `True` and PHP writes `1`. */
export function parseBoolean(value: unknown, name: string): boolean {
  if (typeof value === 'boolean') return value
  if (typeof value === 'string' && /^(true|false|1|0)$/i.test(value)) return /^[t1]/i.test(value)
  throw invalidError(name, 'must be true or false')
}

/** A JSON number as text, if it is short enough to have come through JSON.parse unchanged. */
export function numberAsText(value: number, storage: string): string | undefined {
  if (Number.isSafeInteger(value)) return String(value)
  if (storage === 'int64' || !Number.isFinite(value)) return undefined
  const decimal = decimalOf(value)
  return countDigits(decimal).significant <= 15 ? decimal : undefined
}

export const numericRules = {
  int64: 'must be a 64-bit integer: digits as text, or a JSON integer within ±(2^53 - 1)',
  decimal: 'must be a decimal: text such as "19.90", or a JSON number of up to 15 digits',
}

export function parseEncoded(
  storage: NonNullable<FieldTraits['storage']>,
  value: unknown,
  name: string,
) {
  if (storage === 'binary') {
    if (typeof value === 'string' && isBase64(value)) return value
    throw invalidError(name, 'must be base64')
  }
  const text = typeof value === 'number' ? numberAsText(value, storage) : value
  if (typeof text === 'string' && text.length <= mostDigits && decimalPattern.test(text)) {
    if (storage === 'decimal') return plainDecimal(text) as string
    // The upper half is for MySQL's unsigned columns. Each store checks its own range.
    const whole = text.includes('.') ? undefined : BigInt(text)
    if (whole !== undefined && whole >= -(2n ** 63n) && whole < 2n ** 64n) return String(whole)
  }
  throw invalidError(name, numericRules[storage])
}

function isBase64(text: string): boolean {
  return Buffer.from(text, 'base64').toString('base64') === text
}

/** The canonical form of a value for this field. Text is accepted for any type. */
export function parseScalar(field: Field, input: unknown, name = field.path): Scalar {
  const plain = typeof input === 'bigint' ? String(input) : input
  const value = isConvertible(plain) ? plain.toJSON() : plain
  const storage = field.traits?.storage
  const text = typeof value === 'string' ? value : undefined
  switch (field.type) {
    case 'string':
      if (storage) return parseEncoded(storage, value, name)
      if (isMixed(field) && Number.isFinite(value)) return value as number
      if (text === undefined) throw invalidError(name, 'must be text')
      return checkText(text, name)
    case 'integer':
    case 'number': {
      const number = text !== undefined && numberPattern.test(text) ? Number(text) : value
      const whole = field.type === 'integer'
      // The column holds more digits than a number does, so the text is what it is compared with.
      if (
        !whole &&
        storage === 'decimal' &&
        text &&
        text.length <= mostDigits &&
        decimalPattern.test(text)
      ) {
        return readNumber(text, false)
      }
      if (whole ? Number.isSafeInteger(number) : Number.isFinite(number)) return Number(number) + 0
      throw invalidError(name, whole ? 'must be an integer within ±(2^53 - 1)' : 'must be a number')
    }
    case 'boolean':
      return parseBoolean(value, name)
    case 'date': {
      const date = text && parseDate(text, field.precise)
      if (date) return date
      throw invalidError(name, 'must be an RFC 3339 date in the years 1 to 9999')
    }
    case 'uuid':
      if (text && uuidPattern.test(text)) return text.toLowerCase()
      throw invalidError(name, 'must be a UUID')
    case 'objectId':
      if (text && objectIdPattern.test(text)) return text.toLowerCase()
      throw invalidError(name, 'must be an ObjectId of 24 hexadecimal digits')
    default:
      throw invalidError(name, 'holds no single value to compare with')
  }
}

/** Whether a stored value would come back from a client, in a cursor or a URL, as it is. */
export function isCanonical(field: Field, value: unknown): boolean {
  try {
    return parseScalar(field, value) === value
  } catch {
    return false
  }
}

/** A Date or an ObjectId from app code. */
function isConvertible(value: unknown): value is { toJSON(): unknown } {
  return typeof value === 'object' && typeof (value as Date | null)?.toJSON === 'function'
}

/** Orders null first, and text by code point. */
export function compareValues(left: unknown, right: unknown): number {
  if (left === undefined || left === null) return right === undefined || right === null ? 0 : -1
  if (right === undefined || right === null) return 1
  if (typeof left !== 'string' || typeof right !== 'string') return Number(left) - Number(right)
  let at = 0
  while (at < left.length && left.charCodeAt(at) === right.charCodeAt(at)) at++
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1)
}

/** As `compareValues`, for the values of this field. */
export function compareIn(field: Field, left: unknown, right: unknown): number {
  if (typeof left !== 'string' && typeof right !== 'string') return compareValues(left, right)
  if ((left ?? null) === null || (right ?? null) === null) return compareValues(left, right)
  if (isNumeric(field)) {
    const [first, second] = [plainDecimal(String(left)), plainDecimal(String(right))]
    if (first && second) return compareDecimals(first, second)
  }
  if (field.traits?.storage === 'binary') {
    return Buffer.compare(Buffer.from(String(left), 'base64'), Buffer.from(String(right), 'base64'))
  }
  // The closing Z would sort after the further digits of a later time.
  if (field.precise) return compareValues(String(left).slice(0, -1), String(right).slice(0, -1))
  return compareValues(left, right)
}
