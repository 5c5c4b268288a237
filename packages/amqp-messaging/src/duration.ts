import { parse } from '@lukeed/ms'
import { bootError } from './errors.js'

/** Milliseconds, or text with a unit: `'30s'`, `'1 minute'`. */
export type Duration = number | string

export function toMilliseconds(option: string, value: unknown): number {
  const parsed = typeof value === 'string' && /[a-z]$/i.test(value) ? parse(value) : value
  if (typeof parsed === 'number' && parsed >= 1 && parsed < 2 ** 31) return Math.round(parsed)
  throw bootError(`option "${option}" must be a duration from 1 ms to 24 days, such as '5s'`)
}

/** Waits for the work, but no longer than the limit. Says whether the work finished. */
export async function within(limit: number, work: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined
  const late = new Promise<false>((resolve) => {
    timer = setTimeout(resolve, limit, false)
  })
  return Promise.race([work.then(() => true), late]).finally(() => clearTimeout(timer))
}
