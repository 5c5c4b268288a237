import { isMixed, isScalar } from '../../model/field.js'
import { compileFit } from '../../model/fit.js'
import { type Row, valueAt } from '../../model/json.js'
import type { Model } from '../../model/model.js'
import type { Scalar } from '../../model/scalars.js'
import { allOf, equalTo, type Filter } from '../../query/filter.js'
import { ambiguousError, preconditionError, statusOf } from '../../support/errors.js'
import type { Caller } from '../engine/caller.js'
import { hasDigest } from '../engine/digest.js'
import type { Engine } from '../engine/engine.js'
import type { Transaction, WriteOptions } from '../engine/types.js'

/** The states in which a write may find its record. Any one of them will do. */
export interface Precondition {
  tags: readonly { version: number; digest?: string }[]
  refusal(): Error
}

export interface ConditionalOptions extends WriteOptions {
  precondition?: Precondition
}

export function preconditionOf({ precondition, version }: ConditionalOptions) {
  if (precondition || version === undefined) return precondition
  const tags: Precondition['tags'] = [version].flat().map((each) => ({ version: each }))
  return { tags, refusal: preconditionError }
}

/** If so, comparing versions inside the write is not enough: a new record starts again at 1. */
export function testsContent(precondition: Precondition | undefined): precondition is Precondition {
  return precondition?.tags.some(({ digest }) => digest !== undefined) === true
}

export function isMet({ tags }: Precondition, model: Model, { rules }: Caller, record: Row) {
  const current = model.version && Number(record[model.version.name] ?? 0)
  return tags.some(
    ({ version, digest }) =>
      version === current && (!digest || hasDigest(model, record, rules.hidden, digest)),
  )
}

interface GuardedWrite<Result> {
  filter: Filter
  accepts(record: Row): boolean
  write(filter: Filter, transaction: Transaction | undefined): Promise<Result>
}

/** Tests a record and writes it, with no other write between. Gives nothing if the test fails. */
export async function writeIfAccepted<Result>(
  { gateway, model }: Engine,
  caller: Caller,
  { filter, accepts, write }: GuardedWrite<Result>,
): Promise<Result | undefined> {
  async function read(within: Filter, transaction?: Transaction) {
    const query = { filter: within, sort: [], limit: 2, fresh: true, lock: !!transaction }
    const found = await gateway.run('find', transaction, (store, call) => store.find(query, call))
    if (found.length > 1) throw ambiguousError()
    return found[0] && accepts(found[0]) ? found[0] : undefined
  }
  let begun = false
  async function locked(transaction: Transaction) {
    begun = true
    return (await read(filter, transaction)) && write(filter, transaction)
  }
  if (caller.transaction) return locked(caller.transaction)
  try {
    return await gateway.transaction(locked)
  } catch (error) {
    if (begun || statusOf(error) === 503) throw error
  }

  // The store has no transactions, so the write's own filter holds the values that it can.
  const record = await read(filter)
  if (!record) return undefined
  const pinned = allOf([filter, ...equalities(model, record)])
  if (await read(pinned)) return write(pinned, undefined)
  // A value that is stored in another form than its field's may not be found by it.
  return (await read(filter)) && write(filter, undefined)
}

function equalities({ paths }: Model, record: Row): Filter[] {
  return [...paths.values()].flatMap((field) => {
    if (!isScalar(field) || field.many || isMixed(field)) return []
    const value = valueAt(record, field.segments) ?? null
    return value === null || compileFit(field)(value)
      ? [equalTo(field, value as Scalar | null)]
      : []
  })
}
