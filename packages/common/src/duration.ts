// Also runs in browsers, so it imports nothing of Node's.
import { parse } from '@lukeed/ms'

/** Milliseconds, or text with a unit: `'30s'`, `'1 minute'`, `'1d'`. */
export type Duration = number | string

export const LONGEST_TIMER = 2 ** 31 - 1
/** Ten years. Windows and lifetimes are timestamps, so they may be longer than a timer. */
export const LONGEST_SPAN = 315_576_000_000

// The parser alone reads '5' as milliseconds, '1sm' as something and '0s' as nothing.
const withUnit =
  /^(?:\d{0,16}\.)?\d{1,16} ?(?:ms|msecs?|milliseconds?|s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?|w|wks?|weeks?|y|yrs?|years?)$/i

/** A number as it is, text with a unit in milliseconds, and NaN for anything else. */
export function readMilliseconds(value: unknown): number {
  if (typeof value === 'number') return value
  return typeof value === 'string' && withUnit.test(value) ? (parse(value) ?? 0) : Number.NaN
}

/** Makes a reader of options that each have a range of their own. It rounds up. */
export function durationParser(invalidOption: (name: string, problem: string) => Error) {
  return (name: string, value: unknown, { min = 0, max = LONGEST_TIMER } = {}): number => {
    const milliseconds = readMilliseconds(value)
    if (milliseconds >= min && milliseconds <= max) return Math.ceil(milliseconds)
    throw invalidOption(name, `must be ${min} to ${max} ms, as a number or as text like '30s'`)
  }
}

/** Makes a reader of options that set a timer. It rounds to the nearest millisecond. */
export function timerParser(invalidOption: (message: string) => Error) {
  return (option: string, value: unknown): number => {
    const parsed = readMilliseconds(value)
    if (parsed >= 1 && parsed < 2 ** 31) return Math.round(parsed)
    throw invalidOption(`option "${option}" must be a duration from 1 ms to 24 days, such as '5s'`)
  }
}
