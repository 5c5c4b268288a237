import { invalidError } from '../support/errors.js'
import type { Field } from './field.js'
import { checkText } from './json.js'

export type Scalar = string | number | boolean

// The sign of an offset may be a space, which is what an unescaped + in a URL decodes to.
const datePattern =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)?(?:Z|([+ -])(\d\d):?(\d\d)?)?)?$/i
const numberPattern = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i
const uuidPattern = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i
const objectIdPattern = /^[0-9a-f]{24}$/i

/** UTC text to the millisecond, which sorts as the instants do. No time or zone means UTC. */
function parseDate(text: string): string | undefined {
  const match = datePattern.exec(text)
  if (!match) return undefined
  const [, day, time = '00:00', seconds = '00', fraction = '', sign, hours, minutes = '00'] = match
  const local = `${day}T${time}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}`
  // Date would roll 30 February over into March.
  if (new Date(`${local}Z`).toJSON() !== `${local}Z`) return undefined
  const zone = sign ? `${sign === '-' ? '-' : '+'}${hours}:${minutes}` : 'Z'
  const utc: string | null = new Date(local + zone).toJSON()
  return utc?.length === 24 && utc >= '0001' ? utc : undefined
}

/** In a query string, Python writes `True` and PHP writes `1`. */
export function parseBoolean(value: unknown, name: string): boolean {
  if (typeof value === 'boolean') return value
  if (typeof value === 'string' && /^(true|false|1|0)$/i.test(value)) return /^[t1]/i.test(value)
  throw invalidError(name, 'must be true or false')
}

/** The canonical form of a value for this field. Text is accepted for any type. */
export function parseScalar(field: Field, input: unknown, name = field.path): Scalar {
  const value = isConvertible(input) ? input.toJSON() : input
  const text = typeof value === 'string' ? value : undefined
  switch (field.type) {
    case 'string':
      if (text === undefined) throw invalidError(name, 'must be text')
      return checkText(text, name)
    case 'integer':
    case 'number': {
      const number = text !== undefined && numberPattern.test(text) ? Number(text) : value
      const whole = field.type === 'integer'
      if (whole ? Number.isSafeInteger(number) : Number.isFinite(number)) return Number(number) + 0
      throw invalidError(name, whole ? 'must be an integer within ±(2^53 - 1)' : 'must be a number')
    }
    case 'boolean':
      return parseBoolean(value, name)
    case 'date': {
      const date = text && parseDate(text)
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
