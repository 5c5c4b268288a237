import { optionError } from './errors.js'
import { readMilliseconds } from './milliseconds.js'

/** Milliseconds, or text with a unit such as `'5s'`. */
export type Duration = number | string

export function parseDuration(value: unknown, option: string): number {
  const duration = readMilliseconds(value)
  if (duration >= 1 && duration < 2 ** 31) return duration
  throw optionError(`${option} must be a positive duration, such as 5000 or '5s'`)
}
