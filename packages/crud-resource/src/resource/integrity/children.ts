import { clone, type Row, setOwn } from '../../model/json.js'
import { allOf, everything, type Filter } from '../../query/filter.js'
import { keyOf, keysInStatement, referencesIn, withAnyKey, withKeysOf } from '../../query/keys.js'
import { requestError } from '../../support/errors.js'
import { afterHooks, announce, type Caller, hookContext } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import { idOf } from '../engine/identity.js'
import type { Transaction } from '../engine/types.js'
import { remove } from '../writing/remove.js'
import { conclude, rewrite, type Update } from '../writing/rewrite.js'
import { marking } from '../writing/update.js'
import { type Bond, identityOf, isDeleted, type OpenCall, readLocked } from './bond.js'

/** One delete, with all that follows from it. */
interface Cascade {
  limit: number
  spent: number
  /** The records that are being deleted further up, to which a cycle may lead back. */
  leaving: Map<Engine, Set<string>>
}

const cascades = new WeakMap<Transaction, Cascade>()

function referringTo({ fields, foreignFields }: Bond, parents: Row[]): Filter {
  return withAnyKey(
    fields,
    parents.flatMap((parent) => referencesIn(parent, foreignFields, fields)),
  )
}

async function findChildren(bond: Bond, filter: Filter, most: number, { transaction }: OpenCall) {
  const { child } = bond
  const leaving = cascades.get(transaction)?.leaving.get(child)
  const found = await readLocked(child, filter, most + (leaving?.size ?? 0), transaction)
  return leaving ? found.filter((row) => !leaving.has(identityOf(child.model, row))) : found
}

/** A 409 if any record refers to one of these, whether or not the caller may see it. */
export async function refuseIfReferred(
  bond: Bond,
  parents: Row[],
  among: Filter,
  call: OpenCall,
): Promise<void> {
  for (let at = 0; at < parents.length; at += keysInStatement) {
    const filter = allOf([referringTo(bond, parents.slice(at, at + keysInStatement)), among])
    if ((await findChildren(bond, filter, 1, call)).length === 0) continue
    const message = `Records of ${bond.child.model.name} refer to this one of ${bond.target.model.name}`
    throw requestError(409, 'CONFLICT', message)
  }
}

/** The app itself, with the records that are soft-deleted in its scope too. */
function onBehalf(
  { appRules }: Engine,
  { request, origin = request, transaction }: OpenCall,
): Caller {
  return { origin, transaction, rows: everything, scope: everything, rules: appRules }
}

function rewriteAll(child: Engine, rows: Row[], update: Omit<Update, 'filter'>) {
  const filter = withKeysOf(child.model.key, rows)
  const deadline = performance.now() + child.limits.queryTime
  return rewrite(child, { ...update, filter, most: rows.length }, deadline)
}

async function deleteChildren(child: Engine, rows: Row[], softly: boolean, caller: Caller) {
  const { model } = child
  // One that is soft-deleted has had its hooks and events.
  const previous = rows.filter((row) => !isDeleted(model, row))
  const contexts = previous.map((row) =>
    hookContext(child, caller, 'delete', {
      id: idOf(model, keyOf(model.key, row)),
      previous: clone(row),
    }),
  )
  for (const context of contexts) await child.before.delete?.(context)
  if (softly) {
    const revise = marking(child, new Date().toISOString())
    await rewriteAll(child, rows, { operation: 'delete', caller, revise })
  } else {
    await remove(child, caller, withKeysOf(model.key, rows), false)
  }
  await announce(child, caller, 'delete', { previous })
  for (const context of contexts) await afterHooks(child, context, 1)
}

/** Of a composite reference, the parts that may be null are cleared, which frees all of it. */
async function freeChildren({ child, fields }: Bond, rows: Row[], caller: Caller) {
  const revise = (previous: Row) => {
    const record = clone(previous)
    for (const { name, optional, nullable } of fields) {
      if (nullable) setOwn(record, name, null)
      else if (optional) delete record[name]
    }
    return record
  }
  const update = { operation: 'patch', caller, revise } as const
  await conclude(child, update, await rewriteAll(child, rows, update))
}

async function release(
  bond: Bond,
  parents: Row[],
  softly: boolean,
  call: OpenCall,
  cascade: Cascade,
) {
  const { child, onDelete } = bond
  const among = softly ? child.live : everything
  if (onDelete === 'restrict') return refuseIfReferred(bond, parents, among, call)
  // A soft delete can be undone, and so does nothing that cannot.
  if (softly && (onDelete === 'null' || !child.model.deletedAt)) return
  const filter = allOf([referringTo(bond, parents), among])
  const rows = await findChildren(bond, filter, cascade.limit - cascade.spent + 1, call)
  if (rows.length === 0) return
  cascade.spent += rows.length
  if (cascade.spent > cascade.limit) {
    const message = `The delete would reach over ${cascade.limit} related records; delete some of ${child.model.name} first`
    throw requestError(409, 'CONFLICT', message)
  }
  const caller = onBehalf(child, call)
  await (onDelete === 'null'
    ? freeChildren(bond, rows, caller)
    : deleteChildren(child, rows, softly, caller))
}

/** Does to the children of these records what each relation's `onDelete` says. */
export async function releaseChildren(
  parent: Engine,
  bonds: Bond[],
  records: Row[],
  softly: boolean,
  call: OpenCall,
): Promise<void> {
  const { transaction } = call
  const running = cascades.get(transaction)
  const cascade = running ?? { limit: parent.limits.cascadeRows, spent: 0, leaving: new Map() }
  const earlier = cascade.leaving.get(parent) ?? new Set<string>()
  const own = records.map((record) => identityOf(parent.model, record))
  cascade.leaving.set(parent, new Set([...earlier, ...own]))
  cascades.set(transaction, cascade)
  try {
    for (const bond of bonds) await release(bond, records, softly, call, cascade)
  } finally {
    cascade.leaving.set(parent, earlier)
    if (!running) cascades.delete(transaction)
  }
}
