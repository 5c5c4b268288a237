import type { Field } from '../../model/field.js'
import { type Row, sameValue, valueAt } from '../../model/json.js'
import type { Model } from '../../model/model.js'
import type { Filter } from '../../query/filter.js'
import { keyOf, keyText } from '../../query/keys.js'
import type { Engine, Link } from '../engine/engine.js'
import type { WriteCall } from '../engine/journal.js'
import type { Transaction } from '../engine/types.js'

/** An enforced relation. Its `target` is the parent. */
export interface Bond extends Link {
  child: Engine
  onDelete: 'restrict' | 'cascade' | 'null'
  /** The fields that must agree, in the child and in the parent. */
  same: Field[]
  foreignSame: Field[]
}

export type OpenCall = WriteCall & { transaction: Transaction }

export function isDeleted({ deletedAt }: Model, record: Row): boolean {
  return deletedAt !== undefined && (record[deletedAt.name] ?? null) !== null
}

export function differIn(fields: Field[], before: Row, after: Row): boolean {
  return fields.some(
    ({ segments }) => !sameValue(valueAt(before, segments), valueAt(after, segments)),
  )
}

export const identityOf = ({ key }: Model, record: Row) => keyText(keyOf(key, record))

/** Reads what is committed now, whatever the transaction's snapshot, and keeps it so. */
export function readLocked(
  { gateway, model }: Engine,
  filter: Filter,
  limit: number,
  transaction: Transaction,
): Promise<Row[]> {
  // A fixed order keeps two writers from deadlocking.
  const sort = limit > 1 ? model.key.map((field) => ({ field, descending: false })) : []
  const query = { filter, sort, limit, fresh: true, lock: gateway.store.canLock !== false }
  return gateway.run('find', transaction, (store, call) => store.find(query, call))
}

/** In place of locks, where the store has none. */
export async function hold(
  { gateway, model }: Engine,
  records: Row[],
  manner: 'shared' | 'exclusive',
  transaction: Transaction,
): Promise<void> {
  if (!gateway.store.hold || records.length === 0) return
  const keys = records.map((record) => identityOf(model, record))
  await gateway.run('hold', transaction, async (store, call) => store.hold?.(keys, manner, call))
}
