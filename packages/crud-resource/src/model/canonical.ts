import { invalidError, optionError, rangeError } from '../support/errors.js'
import { alignItems } from './align.js'
import { type Convert, compileConverter } from './convert.js'
import { compareDecimals, countDigits, decimalOf, isMultiple, withScale } from './decimal.js'
import { type Field, isEncoded, isNumeric, numericFormat } from './field.js'
import { clone, differs, isObject, ownValue, type Row, setOwn } from './json.js'
import { numberAsText, parseEncoded, parseScalar } from './scalars.js'

/** Gives a valid value the one form in which it is stored and compared. */
export function canonicalLeaf(field: Field): Convert | undefined {
  // Kept as text, it takes any text, unless its schema asks for more.
  const hasRules = () =>
    declaredDigits(field) || bounds.some(([keyword]) => keyword in field.schema)
  if (isEncoded(field) ? isNumeric(field) : numericFormat(field) && hasRules())
    return exactLeaf(field)
  const converted = isEncoded(field) || ['integer', 'date', 'uuid', 'objectId'].includes(field.type)
  return converted ? (value) => parseScalar(field, value) : undefined
}

const bounds: [
  keyword: string,
  wording: string,
  holds: (value: string, bound: string) => boolean,
][] = [
  ['minimum', '>=', (value, bound) => compareDecimals(value, bound) >= 0],
  ['maximum', '<=', (value, bound) => compareDecimals(value, bound) <= 0],
  ['exclusiveMinimum', '>', (value, bound) => compareDecimals(value, bound) > 0],
  ['exclusiveMaximum', '<', (value, bound) => compareDecimals(value, bound) < 0],
  ['multipleOf', 'multiple of', isMultiple],
]

/** JSON Schema applies its numeric keywords to no string, so they are applied here. */
function exactLeaf(field: Field): Convert {
  const { schema, path } = field
  const rules = bounds.flatMap(([keyword, wording, holds]) => {
    const bound = schema[keyword]
    return typeof bound === 'number' ? [{ bound: decimalOf(bound), wording, holds }] : []
  })
  const digits = declaredDigits(field)
  const storage = field.traits?.storage ?? numericFormat(field) ?? 'decimal'
  return (value) => {
    const decimal = parseEncoded(storage, value, path)
    for (const { bound, wording, holds } of rules) {
      if (holds(decimal, bound)) continue
      throw (holds === isMultiple ? invalidError : rangeError)(path, `must be ${wording} ${bound}`)
    }
    return digits ? fitDigits(decimal, digits, path) : decimal
  }
}

/** The size of a decimal, as in SQL's `decimal(precision, scale)`. */
export interface Digits {
  precision?: number
  scale: number
}

export function declaredDigits({ schema, path }: Field): Digits | undefined {
  const { 'x-precision': precision, 'x-scale': scale = precision && 0 } = schema
  if (scale === undefined) return undefined
  const isCount = (value: unknown) =>
    Number.isInteger(value) && Number(value) >= 0 && Number(value) <= 1000
  if (isCount(scale) && (precision === undefined || isCount(precision))) {
    return { precision, scale } as Digits
  }
  throw optionError(`schema: x-precision and x-scale of ${path} must be whole numbers up to 1,000`)
}

/** The decimal with exactly these places. One that would be rounded or overflow is a 400. */
export function fitDigits(decimal: string, { precision, scale }: Digits, path: string): string {
  const { whole, fraction } = countDigits(decimal)
  if (fraction > scale) throw invalidError(path, `must have at most ${scale} decimal places`)
  const most = Math.max(0, (precision ?? Infinity) - scale)
  if (whole > most) throw rangeError(path, `must have at most ${most} digits before the point`)
  return withScale(decimal, scale)
}

/** Builds what turns the numbers in `int64` and `decimal` fields into text, in place. */
export function compileNumberInput(fields: Field[]): ((record: Row) => void) | undefined {
  const steps = fields.flatMap((field) => {
    const convert = numberInput(field)
    return convert ? [{ name: field.name, convert }] : []
  })
  if (steps.length === 0) return undefined
  return (record) => {
    for (const { name, convert } of steps) {
      if (record[name] !== undefined) record[name] = convert(record[name])
    }
  }
}

function numberInput(field: Field): Convert | undefined {
  const item = field.items && numberInput(field.items)
  if (item) return (value) => (Array.isArray(value) ? value.map(item) : value)
  const inner = field.properties && compileNumberInput(field.properties)
  if (inner) {
    return (value) => {
      if (isObject(value)) inner(value)
      return value
    }
  }
  const format = numericFormat(field)
  if (!format) return undefined
  return (value) => (typeof value === 'number' ? (numberAsText(value, format) ?? value) : value)
}

/**
 * Builds what makes a changed value canonical. Each part that equals the `stored` one stays exactly
 * that, valid or not. `given` is the value before defaults and numbers were seen to.
 */
export function compileSettler(field: Field): Settle {
  const convert = compileConverter(field, canonicalLeaf)
  const item = field.items && compileSettler(field.items)
  const inner = field.properties && compileObjectSettler(field.properties, field.others)
  return (value, given, stored) => {
    if (!differs(stored, value) || (typeof given === 'number' && given === stored))
      return clone(stored)
    if (inner && isObject(value) && isObject(given) && isObject(stored))
      return inner(value, given, stored)
    if (item && Array.isArray(value) && Array.isArray(given) && Array.isArray(stored)) {
      const origins = alignItems(stored, given)
      return value.map((each, at) => item(each, given[at], stored[origins[at] ?? -1]) ?? null)
    }
    return convert(value)
  }
}

type Settle = (value: unknown, given: unknown, stored: unknown) => unknown

export function compileObjectSettler(fields: Field[], others?: Field) {
  const known = new Map(fields.map((field) => [field.name, compileSettler(field)]))
  const other = others && compileSettler(others)
  return (value: Row, given: Row, stored: Row): Row => {
    const settled: Row = {}
    for (const key of other ? new Set([...known.keys(), ...Object.keys(value)]) : known.keys()) {
      const settle = known.get(key) ?? (other as Settle)
      const result = settle(ownValue(value, key), ownValue(given, key), ownValue(stored, key))
      if (result !== undefined) setOwn(settled, key, result)
    }
    return settled
  }
}
