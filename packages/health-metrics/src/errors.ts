import { objectChecker } from '@portcullis/common/known-keys'

export function invalidOption(name: string, problem: string): Error {
  const error = new Error(`health-metrics: option "${name}" ${problem}`)
  return Object.assign(error, { code: 'INVALID_OPTION' })
}

export const checkObject = objectChecker(invalidOption)

export function checkType<Value>(name: string, value: Value, type: 'boolean' | 'string'): Value {
  if (typeof value === type) return value
  throw invalidOption(name, type === 'boolean' ? 'must be true or false' : 'must be text')
}
