import { isRecord } from '@portcullis/common/values'
import { setupError } from './support.js'

/** Throws if the value is wrong. `where` is the option's name, for the message. */
export type Check = (value: unknown, where: string) => void

export function must(expected: string, holds: (value: unknown) => boolean): Check {
  return (value, where) => {
    if (!holds(value)) throw setupError(`${where} must be ${expected}`)
  }
}

export const anything: Check = () => {}
export const text = must('text that is not empty', (value) => typeof value === 'string' && !!value)
export const flag = must('true or false', (value) => typeof value === 'boolean')
export const record = must('an object', isRecord)
export const scalar = must('text, a number or a boolean', (value) =>
  ['string', 'number', 'boolean'].includes(typeof value),
)
export const name = must(
  'a name of letters, digits, "_", "." and "-"',
  (value) => typeof value === 'string' && /^[\p{L}\p{N}_.-]+$/u.test(value),
)

export function oneOf(...choices: string[]): Check {
  return must(`one of ${choices.join(', ')}`, (value) => choices.includes(value as string))
}

export function oneOrMany(check: Check): Check {
  return (value, where) => {
    for (const entry of [value].flat()) check(entry, where)
  }
}

export function mapOf(check: Check, checkKey: Check = anything): Check {
  return (value, where) => {
    record(value, where)
    for (const [key, entry] of Object.entries(value as object)) {
      checkKey(key, `the key "${key}" of ${where}`)
      check(entry, `${where}.${key}`)
    }
  }
}

export function shape(checks: Record<string, Check>): Check {
  return (value, where) => {
    record(value, where)
    for (const [key, entry] of Object.entries(value as object)) {
      if (!Object.hasOwn(checks, key)) throw setupError(`${where}.${key} is not a known option`)
      if (entry !== undefined) checks[key]?.(entry, `${where}.${key}`)
    }
  }
}
