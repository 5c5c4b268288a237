import { objectChecker } from '@portcullis/common/known-keys'
import { invalidOption } from './errors.js'

export function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string')
}

export const checkObject = objectChecker(invalidOption)

export function checkFunction<Value>(name: string, value: Value): Value {
  if (value === undefined || typeof value === 'function') return value
  throw invalidOption(name, 'must be a function')
}

export function checkInteger(name: string, value: number, min = 1): number {
  if (Number.isSafeInteger(value) && value >= min) return value
  throw invalidOption(name, `must be a whole number of at least ${min}`)
}

export function checkBoolean(name: string, value: boolean): boolean {
  if (typeof value === 'boolean') return value
  throw invalidOption(name, 'must be true or false')
}

export function checkText(name: string, value: unknown): string {
  if (typeof value === 'string' && value !== '') return value
  throw invalidOption(name, 'must be text that is not empty')
}

export function checkTexts(name: string, value: unknown, min = 0): string[] {
  if (isTexts(value) && value.length >= min && !value.includes('')) return [...value]
  throw invalidOption(name, 'must be a list of names')
}

/** The name of a header, cookie or query parameter. */
export function checkToken(name: string, value: unknown): string {
  if (typeof value === 'string' && /^[\w.-]+$/.test(value)) return value
  throw invalidOption(name, 'must consist of letters, digits, ".", "_" and "-"')
}
