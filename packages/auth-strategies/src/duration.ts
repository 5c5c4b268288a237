import { invalidOption } from './errors.js'
import { readMilliseconds } from './milliseconds.js'

/** Milliseconds, or text with a unit such as `'30s'`. */
export type Duration = number | string

const longestTimer = 2 ** 31 - 1

export function parseDuration(name: string, value: unknown, { min = 0, max = longestTimer } = {}) {
  const milliseconds = readMilliseconds(value)
  if (milliseconds >= min && milliseconds <= max) return Math.ceil(milliseconds)
  throw invalidOption(name, `must be ${min} to ${max} ms, as a number or as text like '30s'`)
}
