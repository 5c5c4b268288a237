import { parse } from '@lukeed/ms'
import { invalidOption } from './errors.js'

/** Milliseconds, or text with a unit such as `'30s'`. */
export type Duration = number | string

const longestTimer = 2 ** 31 - 1

/** NaN for anything that is not a duration. */
function toMilliseconds(value: unknown): number {
  if (typeof value === 'number') return value
  if (typeof value !== 'string' || !/[a-z]$/i.test(value)) return Number.NaN
  // The parser has no answer for zero.
  if (value.startsWith('0') && /^0+ *[a-z]/i.test(value)) {
    return (parse(value.replace(/^0+/, '1')) ?? Number.NaN) * 0
  }
  return parse(value) ?? Number.NaN
}

export function parseDuration(name: string, value: unknown, { min = 0, max = longestTimer } = {}) {
  const milliseconds = toMilliseconds(value)
  if (milliseconds >= min && milliseconds <= max) return Math.ceil(milliseconds)
  throw invalidOption(name, `must be ${min} to ${max} ms, as a number or as text like '30s'`)
}
