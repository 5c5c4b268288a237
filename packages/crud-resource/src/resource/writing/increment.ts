import {
  addDecimals,
  countDigits,
  plainDecimal,
  readNumber,
  withScale,
} from '../../model/decimal.js'
import { type Field, isMixed, isNumeric, numericFormat } from '../../model/field.js'
import { isObject, pointerKeys } from '../../model/json.js'
import type { Model } from '../../model/model.js'
import { parseEncoded } from '../../model/scalars.js'
import { invalidError, isRangeError, requestError } from '../../support/errors.js'
import type { JsonPatch } from '../engine/types.js'

/** The amount of an `increment` step, as a plain decimal. */
export function readAmount(value: unknown, name: string): string {
  return parseEncoded('decimal', value, name)
}

function conflict(field: string, message: string): Error {
  return requestError(409, 'CONFLICT', `${field} ${message}`, { details: [{ field, message }] })
}

/** The exact sum, as a number or as text, whichever the value is. */
export function addTo(
  value: unknown,
  amount: string,
  name: string,
  field: Field | undefined,
): number | string {
  const isText =
    typeof value === 'string' &&
    field !== undefined &&
    (isNumeric(field) || numericFormat(field) !== undefined)
  const current = typeof value === 'number' || isText ? plainDecimal(String(value)) : undefined
  if (current === undefined) throw conflict(name, 'holds no number to add to')
  const whole =
    field !== undefined &&
    (field.type === 'integer' || (numericFormat(field) ?? field.traits?.storage) === 'int64')
  if (whole && countDigits(amount).fraction > 0)
    throw invalidError(name, 'can be incremented only by a whole number')
  const sum = addDecimals(current, whole ? withScale(amount, 0) : amount)
  if (field?.type === 'string' && !isMixed(field)) {
    if (whole && !sum.includes('.') && (BigInt(sum) < -(2n ** 63n) || BigInt(sum) >= 2n ** 64n))
      throw conflict(name, 'would not fit in 64 bits')
    return sum
  }
  const number = readNumber(sum, whole)
  if (typeof number === 'string')
    throw conflict(name, 'would have more digits than a JSON number keeps')
  return number
}

/** A bound that an increment has passed is a matter of the record's state, and not of the request. */
export function afterIncrement(error: unknown, patch: unknown): unknown {
  if (!isRangeError(error) || !Array.isArray(patch)) return error
  const { field = '', message = '' } = error.details?.[0] ?? {}
  const withoutPositions = (path: string) => path.replace(/\.\d+(?=\.|$)/g, '')
  const incremented = patch.some(
    ({ op, path }) =>
      op === 'increment' &&
      withoutPositions(pointerKeys(path).join('.')) === withoutPositions(field),
  )
  return incremented ? conflict(field, message) : error
}

/** The JSON Patch for amounts by path. */
export function incrementSteps({ paths }: Model, amounts: unknown): JsonPatch {
  if (!isObject(amounts) || Object.keys(amounts).length === 0)
    throw invalidError('body', 'must name a field to increment')
  return Object.entries(amounts).map(([name, value]) => {
    const field = paths.get(name)
    if (!field || field.many) throw invalidError(name, 'is not a known field')
    const path = field.segments
      .map((key) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`)
      .join('')
    return { op: 'increment', path, value: value as number }
  })
}
