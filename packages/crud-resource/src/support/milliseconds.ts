// No package may import another, so each has this same file. A test keeps the copies equal.
import { parse } from '@lukeed/ms'

// The parser alone reads '5' as milliseconds, '1sm' as something and '0s' as nothing.
const withUnit =
  /^(?:\d{0,16}\.)?\d{1,16} ?(?:ms|msecs?|milliseconds?|s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?|w|wks?|weeks?|y|yrs?|years?)$/i

/** A number as it is, text with a unit in milliseconds, and NaN for anything else. */
export function readMilliseconds(value: unknown): number {
  if (typeof value === 'number') return value
  return typeof value === 'string' && withUnit.test(value) ? (parse(value) ?? 0) : Number.NaN
}
