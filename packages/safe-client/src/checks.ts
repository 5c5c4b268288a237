import { timerParser } from '@portcullis/common/duration'
import { invalidOption } from './errors.js'

export const toMilliseconds = timerParser(invalidOption)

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
