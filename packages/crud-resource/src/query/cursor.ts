import { hash } from 'node:crypto'
import { checkText, isObject, type Row, valueAt } from '../model/json.js'
import type { SortKey } from '../model/model.js'
import { parseScalar, type Scalar } from '../model/scalars.js'
import { invalidError } from '../support/errors.js'
import { allOf, equalTo, type Filter, negate } from './filter.js'
import type { Key } from './keys.js'

/** A store's own text for each sort value that the record does not show exactly; null if it sorts as null. */
export type StoredPosition = readonly (string | null | undefined)[]

// The checksum finds damage and a changed sort. It is no signature, and need not be: a cursor
// only narrows a query, by fields that the caller may read.
function seal(version: string, payload: string, sort: SortKey[]): string {
  let order = version === '1' ? '' : `${version}.`
  for (const { field, descending } of sort) order += `${descending ? '-' : ''}${field.path},`
  return `${version}.${payload}.${hash('sha256', order + payload, 'base64url').slice(0, 8)}`
}

function pack(version: string, content: unknown, sort: SortKey[]): string {
  return seal(version, Buffer.from(JSON.stringify(content)).toString('base64url'), sort)
}

function unpack<Result>(
  cursor: unknown,
  sort: SortKey[],
  read: (content: unknown, version: string) => Result | undefined,
): Result {
  const [version = '', payload = ''] = typeof cursor === 'string' ? cursor.split('.', 2) : []
  try {
    if (/^[12]$/.test(version) && seal(version, payload, sort) === cursor) {
      const result = read(JSON.parse(Buffer.from(payload, 'base64url').toString()), version)
      if (result !== undefined) return result
    }
  } catch {
    // Whatever is wrong inside it, the client's remedy is the same.
  }
  throw cursorError()
}

export function cursorError(): Error {
  return invalidError('cursor', 'is damaged, or belongs to another sort')
}

export function encodeCursor(record: Row, sort: SortKey[], stored: StoredPosition = []): string {
  const values = sort.map(({ field }, at) =>
    stored[at] === undefined
      ? (valueAt(record, field.segments) ?? null)
      : stored[at] === null
        ? null
        : { stored: stored[at] },
  )
  return pack(stored.some((text) => typeof text === 'string') ? '2' : '1', values, sort)
}

/** For a resource with no key, where nothing but a count says how far a walk has come. */
export function encodeOffset(offset: number, sort: SortKey[]): string {
  return pack('2', { offset }, sort)
}

export function decodeOffset(cursor: unknown, sort: SortKey[]): number {
  return unpack(cursor, sort, (content) => {
    const { offset } = content as { offset: number }
    return Number.isSafeInteger(offset) && offset >= 0 ? offset : undefined
  })
}

const digestOf = (cursor: string) => hash('sha256', cursor, 'base64url').slice(0, 16)

/** Stands for a cursor that is too long for a URL, by the key of the record that gives it. */
export function encodePointer(key: Key, cursor: string, sort: SortKey[]): string {
  return pack('2', { key, digest: digestOf(cursor) }, sort)
}

/** Nothing if the cursor is of another kind. */
export function decodePointer(cursor: unknown, sort: SortKey[]) {
  if (typeof cursor !== 'string' || !cursor.startsWith('2.')) return undefined
  const { key, digest } = unpack(cursor, sort, (content) => ({ ...(content as Row) }))
  return Array.isArray(key)
    ? { key, standsFor: (whole: string) => digestOf(whole) === digest }
    : undefined
}

/** The value of one sort key in the record that a cursor was made from. */
export type Bound = { value: Scalar; stored?: true } | null

export function decodeCursor(cursor: unknown, sort: SortKey[], takesStored: boolean): Bound[] {
  return unpack(cursor, sort, (content, version) =>
    sort.map(({ field }, at): Bound => {
      const value = (content as unknown[])[at]
      if (value === null && at < sort.length - 1) return null
      if (version === '2' && takesStored && isObject(value) && typeof value.stored === 'string') {
        return { value: checkText(value.stored, 'cursor'), stored: true }
      }
      return { value: parseScalar(field, value) }
    }),
  )
}

/** All that follows the cursor, as disjoint filters that are each one range of an index. */
export function rangesAfter(bounds: Bound[], sort: SortKey[]): Filter[] {
  const ranges: Filter[] = []
  const tied: Filter[] = []
  for (const [at, { field, descending }] of sort.entries()) {
    const bound = bounds[at]
    const beyond: Filter[] = []
    if (bound) beyond.push({ operator: descending ? 'lt' : 'gt', field, ...bound })
    if (bound && descending && at < sort.length - 1) beyond.push(equalTo(field, null))
    if (!bound && !descending) beyond.push(negate(equalTo(field, null)))
    ranges.unshift(...beyond.map((filter) => allOf([...tied, filter])))
    tied.push(bound ? { operator: 'eq', field, ...bound } : equalTo(field, null))
  }
  return ranges
}
