export type Values = Record<string, unknown>

export function isPlainObject(value: unknown): value is Values {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  return prototype === null || prototype === Object.prototype
}

export function isClass(value: unknown): value is new (services: object) => Values {
  return typeof value === 'function' && /^class\b/.test(Function.prototype.toString.call(value))
}

export function toList(value: unknown): unknown[] {
  return value === undefined ? [] : [value].flat()
}
