import { bootError } from './errors.js'
import { readMilliseconds } from './milliseconds.js'

/** Milliseconds, or text with a unit: `'30s'`, `'1 minute'`. */
export type Duration = number | string

export function toMilliseconds(option: string, value: unknown): number {
  const parsed = readMilliseconds(value)
  if (parsed >= 1 && parsed < 2 ** 31) return Math.round(parsed)
  throw bootError(`option "${option}" must be a duration from 1 ms to 24 days, such as '5s'`)
}
