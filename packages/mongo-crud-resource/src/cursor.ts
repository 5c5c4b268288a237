import {
  type Bound,
  cursorError,
  type Field,
  invalidError,
  isCanonical,
  isNumeric,
  type Row,
  type SortKey,
  type StoreQuery,
  valueAt,
} from '@portcullis/crud-resource/store'
import { BSON, type Document } from 'mongodb'
import { type Paths, toMongoFilter } from './filter.js'
import { asStored, isNumberKind, kindOf } from './values/bson.js'
import { numberAs } from './values/leaves.js'
import { inOrder, noElements, sortKeyOf } from './values/order.js'
import { BrokenText, FarDate } from './values/stand-ins.js'

/** What a record's own value stands for in a cursor. */
function sortValueOf(mapping: Paths, field: Field, value: unknown): unknown {
  if (!isNumeric(field) || typeof value === 'number')
    return isNumeric(field) ? value : mapping.encoderOf(field)(value)
  return numberAs('long', value) ?? numberAs('decimal', value)
}

function sameBson(left: unknown, right: unknown): boolean {
  const [kind, other] = [kindOf(left), kindOf(right)]
  // A double and a decimal that print alike are still two numbers.
  const comparable =
    kind === other ||
    (isNumberKind(kind) && isNumberKind(other) && Number.isSafeInteger(Number(String(left))))
  if (kind === 'binData' && (left as BSON.Binary).sub_type !== 0) return false
  return comparable && String(asStored(left)) === String(asStored(right))
}

/** What a cursor needs beyond the record to lead back to its document. */
export function markOf(mapping: Paths, sort: SortKey[], document: Document, record: Row) {
  return sort.map(({ field, descending }, at) => {
    const stored = sortKeyOf(document, mapping.pathOf(field), descending)
    const shown = valueAt(record, field.segments) ?? null
    if (stored === noElements) return ''
    // No query can name its place in the order, and one that came near would skip or repeat records.
    if (stored instanceof BrokenText)
      throw invalidError(
        'sort',
        `ends this page on text in ${field.path} that is not UTF-8; change the limit`,
      )
    if (stored === null && at < sort.length - 1) return shown === null ? undefined : null
    if (isCanonical(field, shown) && sameBson(stored, sortValueOf(mapping, field, shown)))
      return undefined
    if (stored instanceof FarDate) return JSON.stringify({ date: String(stored.milliseconds) })
    return BSON.EJSON.stringify({ value: stored }, { relaxed: false })
  })
}

function parseMark(mark: string): unknown {
  const { value, date } = BSON.EJSON.parse(mark, { relaxed: false })
  return date === undefined ? value : new FarDate(BigInt.asIntN(64, BigInt(date)))
}

function readBound(mapping: Paths, field: Field, bound: Bound): unknown {
  if (!bound) return null
  if (bound.stored && bound.value === '') return noElements
  try {
    const value = bound.stored
      ? parseMark(String(bound.value))
      : sortValueOf(mapping, field, bound.value)
    if (value !== undefined) return value
  } catch {
    // Whatever is wrong inside it, the client's remedy is the same.
  }
  throw cursorError()
}

/** With the filter inside every branch, each is a range of one index and they merge in order. */
export function queryFilter(mapping: Paths, { filter, sort, after, ranges }: StoreQuery): Document {
  const wanted = toMongoFilter(
    mapping,
    ranges && !after
      ? { operator: 'and', filters: [filter, { operator: 'or', filters: ranges }] }
      : filter,
  )
  if (!after) return wanted
  const tied: Document[] = Object.keys(wanted).length > 0 ? [wanted] : []
  const branches = sort.map(({ field, descending }, at) => {
    const [path, value] = [mapping.pathOf(field), readBound(mapping, field, after[at] ?? null)]
    const branch = { $and: [...tied, ...inOrder(path, value, descending, true)] }
    tied.push(...inOrder(path, value, descending, false))
    return branch
  })
  return branches.length === 1 ? (branches[0] as Document) : { $or: branches }
}
