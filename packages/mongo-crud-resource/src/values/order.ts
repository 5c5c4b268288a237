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
  if (name === 'date' || name === 'bool') return Number(left) - Number(right)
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
  for (const segment of path.split('.')) {
    values = values.flatMap((holder) => {
      const value = isPlainObject(holder) ? ownValue(holder, segment) : undefined
      return Array.isArray(value) && value.length === 0 ? [noElements] : (value ?? [null])
    })
  }
  return values.reduce((best, value) =>
    compareBson(value, best) * (descending ? -1 : 1) < 0 ? value : best,
  )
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
  if (descending && beyond && rank <= lowest.length)
    tests.push({ [path]: { $in: lowest.slice(0, rank) } })
  if (sooner.some((bracket) => bracket.name === 'null')) tests.push({ [path]: { $ne: null } })
  const refused = sooner
    .filter((bracket) => bracket.name !== 'null')
    .map((bracket) => ({ [path]: bracket.test }))

  const comparison = `${descending ? '$gt' : '$lt'}${beyond ? 'e' : ''}`
  if (single) {
    if (!beyond) tests.push({ [path]: test })
  } else if (name === 'regex' || name === 'javascript') {
    // The query language compares neither.
    tests.push({
      $expr: { [beyond ? (descending ? '$lt' : '$gt') : '$eq']: [`$${path}`, { $literal: value }] },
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
