import {
  compareDecimals,
  compareValues,
  isPlainObject,
  ownValue,
  plainDecimal,
  type Row,
} from '@portcullis/crud-resource/store'
import { type Binary, type Document, MinKey } from 'mongodb'
import { asStored, bytesOf, isNumberKind, kindOf } from './bson.js'
import { FarDate, literalOf, millisecondsOf } from './stand-ins.js'

/**
 * MongoDB sorts all types in one order, but compares only within one. These are the stretches of
 * that order, each with the test for a value in it. Those marked `single` hold one value.
 */
const brackets: { name: string; test: unknown; single?: true }[] = [
  { name: 'minKey', test: { $type: 'minKey' }, single: true },
  { name: 'empty', test: { $size: 0 }, single: true },
  { name: 'null', test: { $eq: null }, single: true },
  { name: 'NaN', test: { $eq: Number.NaN }, single: true },
  { name: 'number', test: { $gte: Number.NEGATIVE_INFINITY } },
  { name: 'string', test: { $type: ['string', 'symbol'] } },
  { name: 'object', test: { $type: 'object' } },
  { name: 'array', test: { $elemMatch: { $type: 'array' } } },
  { name: 'binData', test: { $type: 'binData' } },
  { name: 'objectId', test: { $type: 'objectId' } },
  { name: 'bool', test: { $type: 'bool' } },
  { name: 'date', test: { $type: 'date' } },
  { name: 'timestamp', test: { $type: 'timestamp' } },
  { name: 'regex', test: { $type: 'regex' } },
  { name: 'javascript', test: { $type: ['dbPointer', 'javascript', 'javascriptWithScope'] } },
  { name: 'maxKey', test: { $type: 'maxKey' }, single: true },
]
const lowest = [new MinKey(), [], null]
const ranks = new Map(brackets.map(({ name }, rank) => [name, rank]))

/** The sort key of an empty array, which lies below null. */
export const noElements = Symbol('empty')

function rankOf(value: unknown): number {
  const kind = kindOf(value)
  const name =
    value === noElements
      ? 'empty'
      : isNumberKind(kind)
        ? String(value) === 'NaN'
          ? 'NaN'
          : 'number'
        : kind
  return ranks.get(name === 'uuid' ? 'binData' : name) as number
}

function compareBson(left: unknown, right: unknown): number {
  const rank = rankOf(left)
  if (rank !== rankOf(right) || brackets[rank]?.single) return rank - rankOf(right)
  const name = brackets[rank]?.name
  if (name === 'number' || name === 'timestamp') {
    const [first, second] = [plainDecimal(String(left)), plainDecimal(String(right))]
    return first && second
      ? compareDecimals(first, second)
      : Number(String(left)) - Number(String(right)) || 0
  }
  if (name === 'date') return Number(millisecondsOf(left as Date) - millisecondsOf(right as Date))
  if (name === 'bool') return Number(left) - Number(right)
  if (name === 'binData') {
    const [first, second] = [bytesOf(left), bytesOf(right)]
    return (
      first.length - second.length ||
      (left as Binary).sub_type - (right as Binary).sub_type ||
      Buffer.compare(first, second)
    )
  }
  if (name !== 'object' && name !== 'array') return compareValues(asStored(left), asStored(right))
  const [first, second] = [Object.entries(left as Row), Object.entries(right as Row)]
  for (const [at, [key, value]] of first.slice(0, second.length).entries()) {
    const [otherKey, other] = second[at] as [string, unknown]
    const order =
      rankOf(value) - rankOf(other) || compareValues(key, otherKey) || compareBson(value, other)
    if (order !== 0) return order
  }
  return first.length - second.length
}

/** What a document is sorted by: of an array, the element that comes first in this direction. */
export function sortKeyOf(document: Document, path: string, descending: boolean): unknown {
  let values: unknown[] = [document]
  const segments = path.split('.')
  for (const [at, segment] of segments.entries()) {
    values = values.flatMap((holder) => {
      const value = isPlainObject(holder) ? ownValue(holder, segment) : undefined
      if (!Array.isArray(value) || value.length > 0) return value ?? [null]
      return at === segments.length - 1 ? [noElements] : [null]
    })
  }
  return values.reduce((best, value) =>
    compareBson(value, best) * (descending ? -1 : 1) < 0 ? value : best,
  )
}

/** A path through a list that is empty or holds no objects sorts as null, but does not equal it. */
function otherNulls(path: string): Document[] {
  const segments = path.split('.')
  const lists = segments.slice(1).map((_, at) => segments.slice(0, at + 1).join('.'))
  const tests = lists.map((list) => ({ [list]: { $elemMatch: { $not: { $type: 'object' } } } }))
  return lists.length > 0 ? [{ [path]: { $exists: false } }, ...tests] : []
}

/**
 * Holds for the documents whose sort key is this value, or with `beyond` comes after it. Each test
 * says that no element comes sooner, which is right for arrays too and is one range of an index.
 */
export function inOrder(
  path: string,
  value: unknown,
  descending: boolean,
  beyond: boolean,
): Document[] {
  const rank = rankOf(value)
  const { name, test, single } = brackets[rank] as (typeof brackets)[number]
  const sooner = descending ? brackets.slice(rank + 1) : brackets.slice(0, rank)
  if (single && beyond) sooner.push({ name, test })
  const tests: Document[] = []
  // So little lies this low that naming it lets an index pass over all the rest.
  const nulls = otherNulls(path)
  if (descending && beyond && rank <= lowest.length - Math.sign(nulls.length))
    tests.push({ [path]: { $in: lowest.slice(0, rank) } })
  const afterNull = sooner.some((bracket) => bracket.name === 'null')
  if (afterNull) tests.push({ [path]: { $ne: null } })
  const refused: Document[] = sooner
    .filter((bracket) => bracket.name !== 'null')
    .map((bracket) => ({ [path]: bracket.test }))
  if (afterNull) refused.push(...nulls)

  const comparison = `${descending ? '$gt' : '$lt'}${beyond ? 'e' : ''}`
  if (single) {
    if (!beyond)
      tests.push(
        name === 'null' && nulls.length > 0
          ? { $or: [{ [path]: test }, ...nulls] }
          : { [path]: test },
      )
  } else if (name === 'regex' || name === 'javascript' || value instanceof FarDate) {
    // The query language compares neither of the first two, and the driver cannot send the third.
    tests.push({
      $expr: { [beyond ? (descending ? '$lt' : '$gt') : '$eq']: [`$${path}`, literalOf(value)] },
    })
  } else {
    const on = (operator: string) =>
      name === 'array' ? { $elemMatch: { [operator]: value } } : { [operator]: value }
    if (beyond) tests.push({ [path]: { $not: on(comparison) } })
    else {
      tests.push({ [path]: on('$eq') })
      refused.push({ [path]: on(comparison) })
    }
  }
  return refused.length > 0 ? [...tests, { $nor: refused }] : tests
}
