import { inspect } from 'node:util'
import { invalidOption } from './errors.js'
import { readMilliseconds } from './milliseconds.js'

/** Milliseconds, or text with a unit: `'30s'`, `'1 minute'`, `'1d'`. */
export type Duration = number | string

export const LONGEST_TIMER = 2 ** 31 - 1
/** Ten years. Lifetimes are timestamps and not timers, so they may be longer than a timer. */
const LONGEST_LIFE = 315_576_000_000

export function toMilliseconds(value: unknown, name: string, least = 1, most = LONGEST_LIFE) {
  const parsed = readMilliseconds(value)
  if (parsed >= least && parsed <= most) return Math.round(parsed)
  throw invalidOption(
    `${name} must be from ${least} to ${most} ms, as a number or as text with a unit such as '30s'; got ${inspect(value)}`,
  )
}
