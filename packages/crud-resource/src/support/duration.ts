import { readMilliseconds } from '@portcullis/common/duration'
import { optionError } from './errors.js'

export type { Duration } from '@portcullis/common/duration'

export function parseDuration(value: unknown, option: string): number {
  const duration = readMilliseconds(value)
  if (duration >= 1 && duration < 2 ** 31) return duration
  throw optionError(`${option} must be a positive duration, such as 5000 or '5s'`)
}
