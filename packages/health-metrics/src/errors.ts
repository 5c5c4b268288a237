export function invalidOption(name: string, problem: string): Error {
  const error = new Error(`health-metrics: option "${name}" ${problem}`)
  return Object.assign(error, { code: 'INVALID_OPTION' })
}

export function checkObject(name: string, value: unknown, known?: readonly string[]): void {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw invalidOption(name, 'must be an object')
  }
  const unknown = known && Object.keys(value).find((key) => !known.includes(key))
  if (unknown === undefined) return
  throw invalidOption(name ? `${name}.${unknown}` : unknown, `is unknown; use ${known?.join(', ')}`)
}

export function checkType<Value>(name: string, value: Value, type: 'boolean' | 'string'): Value {
  if (typeof value === type) return value
  throw invalidOption(name, type === 'boolean' ? 'must be true or false' : 'must be text')
}
