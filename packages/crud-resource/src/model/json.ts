import { isRecord as isObject } from '@portcullis/common/values'
import { invalidError } from '../support/errors.js'

/** A record as JSON: dates are UTC text to the millisecond, ObjectIds are lower-case hex. */
export type Row = Record<string, unknown>

export { isObject }

/** Not a Date, a Buffer or one of a driver's own classes. */
export function isPlainObject(value: unknown): value is Row {
  return isObject(value) && Object.getPrototypeOf(value) === Object.prototype
}

export function joinPath(parent: string, key: string | number): string {
  return parent ? `${parent}.${key}` : String(key)
}

const unstorable = /[\0\p{Cs}]/u

/** Some database refuses or garbles each of these, so all of them refuse. */
export function checkText(text: string, path: string): string {
  if (unstorable.test(text)) throw invalidError(path, 'must hold no NUL and no lone surrogate')
  return text
}

export function isStorableKey(key: string): boolean {
  return key[0] !== '$' && key !== '__proto__' && key !== '_bsontype' && !unstorable.test(key)
}

export function checkKey(key: string, path: string): void {
  if (!isStorableKey(key)) throw invalidError(joinPath(path, key), 'is not allowed as a key')
}

/** Sets a key that may be `__proto__`, which another program is free to have stored. */
export function setOwn(holder: Row, key: string, value: unknown): void {
  if (key !== '__proto__') holder[key] = value
  else
    Object.defineProperty(holder, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    })
}

export function ownValue(holder: unknown, key: string | number): unknown {
  const has = typeof holder === 'object' && holder !== null && Object.hasOwn(holder, key)
  return has ? (holder as Row)[key] : undefined
}

/**
 * Copies outside data, refusing what is too deep or cannot be stored alike everywhere. What is
 * `stored` already passes, so that it can be put back.
 */
export function copyInput(value: unknown, depth: number, path = '', stored?: unknown): unknown {
  if (typeof value === 'string') return value === stored ? value : checkText(value, path || 'body')
  if (value === null || typeof value === 'boolean') return value
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) throw invalidError(path || 'body', 'is out of range')
    return value === 0 ? 0 : value
  }
  if (typeof value !== 'object') throw invalidError(path || 'body', 'must be JSON')
  if (depth <= 0) {
    if (stored !== undefined && sameValue(stored, value)) return clone(stored)
    throw invalidError(path, 'is nested too deeply')
  }
  if (Array.isArray(value)) {
    return value.map((item, at) =>
      copyInput(item, depth - 1, joinPath(path, at), ownValue(stored, at)),
    )
  }
  const source = value as Row
  if (typeof source.toJSON === 'function') return copyInput(source.toJSON(), depth - 1, path)
  const copy: Row = {}
  for (const key of Object.keys(source)) {
    const old = ownValue(stored, key)
    if (old === undefined) checkKey(key, path)
    const item = source[key]
    if (item !== undefined) setOwn(copy, key, copyInput(item, depth - 1, joinPath(path, key), old))
  }
  return copy
}

/** A deep copy of data that is already known to be JSON. */
export function clone<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(clone) as Value
  const copy = { ...value } as Row
  for (const key of Object.keys(copy)) copy[key] = clone(copy[key])
  return copy as Value
}

/** Deep equality of JSON values, in which a missing value is null. */
export function sameValue(left: unknown, right: unknown): boolean {
  if ((left ?? null) === (right ?? null)) return true
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length === right.length && left.every((item, at) => sameValue(item, right[at]))
  }
  if (!isObject(left) || !isObject(right)) return false
  const keys = Object.keys(left)
  return (
    keys.length === Object.keys(right).length &&
    keys.every((key) => Object.hasOwn(right, key) && sameValue(left[key], right[key]))
  )
}

/** Whether a write must store a new value. In a field of no fixed type, null is a value too. */
export function differs(before: unknown, after: unknown): boolean {
  return (before === undefined) !== (after === undefined) || !sameValue(before, after)
}

export function valueAt(record: unknown, segments: readonly string[]): unknown {
  let value = record
  for (const segment of segments) value = isObject(value) ? value[segment] : undefined
  return value
}

/** The keys of a JSON Pointer. */
export function pointerKeys(pointer: string, most?: number): string[] {
  return pointer
    .split('/', most)
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'))
}
