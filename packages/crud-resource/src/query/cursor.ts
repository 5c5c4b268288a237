import { hash } from 'node:crypto'
import { type Row, valueAt } from '../model/json.js'
import type { SortKey } from '../model/model.js'
import { parseScalar, type Scalar } from '../model/scalars.js'
import { invalidError } from '../support/errors.js'
import { allOf, equalTo, type Filter, negate } from './filter.js'

// The checksum finds damage and a changed sort. It is no signature, and need not be: a cursor
// only narrows a query, by fields that the caller may read.
function seal(payload: string, sort: SortKey[]): string {
  let order = ''
  for (const { field, descending } of sort) order += `${descending ? '-' : ''}${field.path},`
  return `1.${payload}.${hash('sha256', order + payload, 'base64url').slice(0, 8)}`
}

export function encodeCursor(record: Row, sort: SortKey[]): string {
  const values = sort.map(({ field }) => valueAt(record, field.segments) ?? null)
  return seal(Buffer.from(JSON.stringify(values)).toString('base64url'), sort)
}

function decodeCursor(cursor: unknown, sort: SortKey[]): (Scalar | null)[] {
  const payload = typeof cursor === 'string' ? (cursor.split('.', 2)[1] ?? '') : ''
  try {
    if (seal(payload, sort) === cursor) {
      const values: unknown[] = JSON.parse(Buffer.from(payload, 'base64url').toString())
      return sort.map(({ field }, at) =>
        values[at] === null && at < sort.length - 1 ? null : parseScalar(field, values[at]),
      )
    }
  } catch {
    // Whatever is wrong inside it, the client's remedy is the same.
  }
  throw invalidError('cursor', 'is damaged, or belongs to another sort')
}

/** All that follows the cursor, as disjoint filters that are each one range of an index. */
export function rangesAfter(cursor: unknown, sort: SortKey[]): Filter[] {
  const values = decodeCursor(cursor, sort)
  const ranges: Filter[] = []
  const tied: Filter[] = []
  for (const [at, { field, descending }] of sort.entries()) {
    const value = values[at] ?? null
    const beyond: Filter[] = []
    if (value !== null) beyond.push({ operator: descending ? 'lt' : 'gt', field, value })
    if (value !== null && descending && at < sort.length - 1) beyond.push(equalTo(field, null))
    if (value === null && !descending) beyond.push(negate(equalTo(field, null)))
    ranges.unshift(...beyond.map((filter) => allOf([...tied, filter])))
    tied.push(equalTo(field, value))
  }
  return ranges
}
