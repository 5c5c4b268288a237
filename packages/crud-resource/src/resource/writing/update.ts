import type { Field } from '../../model/field.js'
import { clone, type Row } from '../../model/json.js'
import { allOf, everything, type Filter } from '../../query/filter.js'
import { type Key, keyText, withKey } from '../../query/keys.js'
import { inTurn } from '../engine/atomic.js'
import { amongDeleted, identifyWriter, withoutFields } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import { missingError, parseId } from '../engine/identity.js'
import type { CallOptions } from '../engine/types.js'
import { afterIncrement } from './increment.js'
import { bulkFilter } from './matches.js'
import { type ConditionalOptions, preconditionOf } from './precondition.js'
import { patching, type Revise, replacement } from './revise.js'
import { conclude, type Revision, rewrite, type Update } from './rewrite.js'

/** The one record that a write by id is about. */
export async function rewriteOne(
  engine: Engine,
  key: Key,
  update: Omit<Update, 'filter' | 'precondition'>,
  options: ConditionalOptions,
  also: Filter = everything,
): Promise<Revision | undefined> {
  const { caller } = update
  const { queryTime } = engine.limits
  const filter = allOf([withKey(engine.model.key, key), caller.scope, also])
  const deadline = performance.now() + queryTime
  const work = () =>
    rewrite(engine, { ...update, filter, precondition: preconditionOf(options) }, deadline)
  return (await (caller.transaction ? work() : inTurn(engine, keyText(key), queryTime, work)))[0]
}

/** Nothing if the record is not there, or does not match `also`. */
export async function reviseOne(
  engine: Engine,
  key: Key,
  update: Omit<Update, 'filter' | 'precondition'>,
  options: ConditionalOptions,
  also?: Filter,
): Promise<Row | undefined> {
  const revision = await rewriteOne(engine, key, update, options, also)
  const [record] = await conclude(engine, update, revision ? [revision] : [])
  return record && withoutFields(record, update.caller.rules.hidden)
}

export async function updateOne(
  engine: Engine,
  operation: 'replace' | 'patch',
  givenId: unknown,
  body: unknown,
  options: ConditionalOptions = {},
): Promise<Row> {
  const caller = await identifyWriter(engine, options)
  const key = parseId(engine.model, givenId)
  const revise = (operation === 'patch' ? patching : replacement)(engine, caller, body)
  const record = await reviseOne(engine, key, { operation, caller, revise }, options).catch(
    (error) => {
      throw afterIncrement(error, body)
    },
  )
  if (!record) throw missingError(engine.model, key)
  return record
}

export async function restore(
  engine: Engine,
  givenId: unknown,
  options: ConditionalOptions = {},
): Promise<Row> {
  const caller = amongDeleted(engine, await identifyWriter(engine, options))
  const key = parseId(engine.model, givenId)
  const record = await reviseOne(
    engine,
    key,
    { operation: 'restore', caller, revise: marking(engine, null) },
    options,
  )
  if (!record) throw missingError(engine.model, key)
  return record
}

/** Sets or clears the time of a soft delete. */
export function marking({ model }: Engine, time: string | null): Revise {
  return (previous) => ({ ...clone(previous), [(model.deletedAt as Field).name]: time })
}

export async function patchMany(
  engine: Engine,
  where: unknown,
  patch: unknown,
  options?: CallOptions,
): Promise<number> {
  const caller = await identifyWriter(engine, options)
  const update: Update = {
    operation: 'patch',
    caller,
    filter: await bulkFilter(engine, caller, where),
    most: engine.limits.patchRows,
    revise: patching(engine, caller, patch),
  }
  const revisions = await rewrite(
    engine,
    update,
    performance.now() + engine.limits.queryTime,
  ).catch((error) => {
    throw afterIncrement(error, patch)
  })
  return (await conclude(engine, update, revisions)).length
}
