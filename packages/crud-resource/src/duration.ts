import { parse } from '@lukeed/ms'
import { optionError } from './errors.js'

/** Milliseconds, or text with a unit such as `'5s'`. */
export type Duration = number | string

export function parseDuration(value: unknown, option: string): number {
  const duration = typeof value === 'string' && /[a-z]$/i.test(value) ? parse(value) : value
  if (typeof duration === 'number' && duration >= 1 && duration < 2 ** 31) return duration
  throw optionError(`${option} must be a positive duration, such as 5000 or '5s'`)
}
