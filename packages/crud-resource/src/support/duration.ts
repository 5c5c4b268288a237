import { LONGEST_TIMER, readMilliseconds } from '@portcullis/common/duration'
import { optionError } from './errors.js'

export type { Duration } from '@portcullis/common/duration'

export function parseDuration(value: unknown, option: string, most = LONGEST_TIMER): number {
  const duration = readMilliseconds(value)
  if (duration >= 1 && duration <= most) return duration
  if (duration > most)
    throw optionError(`${option} must be at most ${Math.floor(most / 86_400_000)} days`)
  throw optionError(`${option} must be a positive duration, such as 5000 or '5s'`)
}
