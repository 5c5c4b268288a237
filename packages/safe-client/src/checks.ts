import { invalidOption } from './errors.js'
import { readMilliseconds } from './milliseconds.js'

/** Milliseconds, or text with a unit: `'30s'`, `'1 minute'`. */
export type Duration = number | string

export function toMilliseconds(option: string, value: unknown): number {
  const parsed = readMilliseconds(value)
  if (parsed >= 1 && parsed < 2 ** 31) return Math.round(parsed)
  throw invalidOption(`option "${option}" must be a duration from 1 ms to 24 days, such as '5s'`)
}

export function toCount(option: string, value: unknown): number {
  if (typeof value === 'number' && Number.isSafeInteger(value) && value >= 1) return value
  throw invalidOption(`option "${option}" must be a whole number, 1 or more`)
}

/** Each value that is given must have this `typeof`. */
export function expectType(type: 'boolean' | 'function' | 'object', values: object): void {
  for (const [option, value] of Object.entries(values)) {
    if (value === undefined || (typeof value === type && value !== null)) continue
    throw invalidOption(`option "${option}" must be of type ${type}`)
  }
}

export function refuseOthers(others: object, path = ''): void {
  const [unknown] = Object.keys(others)
  if (unknown !== undefined) throw invalidOption(`unknown option "${path}${unknown}"`)
}
