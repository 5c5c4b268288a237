import type { Field } from '../../model/field.js'
import { isObject, ownValue, type Row, valueAt } from '../../model/json.js'
import { parseDate, parseScalar, type Scalar } from '../../model/scalars.js'
import { allOf, type Filter, filterKey } from '../../query/filter.js'
import { type Key, keyOf, keyText, withKey } from '../../query/keys.js'
import { readableField, readNames } from '../../query/rules.js'
import { ambiguousError, conflictError, invalidError, isTaken } from '../../support/errors.js'
import { atomically, inTransaction } from '../engine/atomic.js'
import { type Caller, identifyWriter, withoutFields } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import type { OpenTransaction } from '../engine/gateway.js'
import { createRecords } from './create.js'
import { type ConditionalOptions, preconditionOf } from './precondition.js'
import { atPosition, readRecord, scopeValues } from './records.js'
import { patching, type Revise } from './revise.js'
import { reviseOne } from './update.js'

export interface Upsert extends ConditionalOptions {
  on: unknown
  /** Throws unless the caller may change the record that has this key. */
  admitMerge?: (key: Key) => unknown
}

export interface Upserted {
  record: Row
  created: boolean
}

export function matchFields(
  { model, fieldRules }: Engine,
  { rules }: Caller,
  on: unknown,
): Field[] {
  const fields = readNames(on, 'onConflict', model).map((path) => readableField(rules, path))
  const unique = model.indexes
    .filter((index) => index.unique)
    .map(({ keys }) => keys.map(({ field }) => field))
  const known = [model.key, ...unique].some(
    (each) => each.length === fields.length && each.every((field) => fields.includes(field)),
  )
  if (
    known &&
    !fields.some(({ name, items, many }) => items || many || fieldRules.toStored.has(name))
  )
    return fields
  throw invalidError('onConflict', 'must name the id, or the fields of a unique index')
}

function matchValue(field: Field, given: unknown): Scalar {
  const value = parseScalar(field, given)
  // Cut to the millisecond, it would find another record than the one that it names.
  if (field.type === 'date' && typeof given === 'string' && parseDate(given, true) !== value)
    throw invalidError(field.path, 'must have at most 3 digits after the second to match by')
  return value
}

/** In a patch a null removes its key, but a record that is sent back means to keep it. */
function withoutStoredNulls(given: Row, stored: unknown): Row {
  return Object.fromEntries(
    Object.entries(given).flatMap(([name, value]) => {
      const old = ownValue(stored, name)
      if (value === null && old === null) return []
      return [[name, isObject(value) ? withoutStoredNulls(value, old) : value]]
    }),
  )
}

/** Nothing if the record leaves a generated id to the server, and so matches none. */
export function matchValues(
  { model }: Engine,
  caller: Caller,
  fields: Field[],
  data: Row,
): Key | undefined {
  const values = { ...scopeValues(caller, true), ...data, ...scopeValues(caller) }
  const given = fields.map((field) => valueAt(values, field.segments) ?? null)
  const missing = fields[given.indexOf(null)]
  if (!missing) {
    // Otherwise ' A1' would match nothing, and then be stored as a second 'A1'.
    const tidied = model.refinements?.tidy?.(values) ?? values
    return fields.map((field, at) =>
      matchValue(field, valueAt(tidied, field.segments) ?? given[at]),
    )
  }
  if (model.key.includes(missing) && (model.generatesId || model.optionalKey.includes(missing)))
    return undefined
  throw invalidError(missing.path, 'is required to match by')
}

/** `newIds` are those of the same list, which are not what a later record means by the same number. */
async function upsertOne(
  engine: Engine,
  given: unknown,
  options: Upsert,
  newIds: Set<string>,
): Promise<Upserted> {
  const { model, gateway } = engine
  const caller = await identifyWriter(engine, options)
  const fields = matchFields(engine, caller, options.on)
  const data = readRecord(engine, given)
  const values = matchValues(engine, caller, fields, data)
  const match = values && withKey(fields, values)
  const byGeneratedId = model.generatesId && fields.includes(model.id)
  // Not locked: on MySQL that would lock the gap, and deadlock two creates.
  const findKey = async (filter: Filter) => {
    const query = { filter, sort: [], limit: 2, fields: model.key, fresh: true }
    const [found, second] = await gateway.run('find', caller.transaction, (store, call) =>
      store.find(query, call),
    )
    if (second) throw ambiguousError()
    const key = found && keyOf(model.key, found)
    return key && !newIds.has(keyText(key)) ? key : undefined
  }

  const key = match && (await findKey(allOf([match, caller.scope])))
  if (key) {
    await options.admitMerge?.(key)
    // As in a create, what the server sets is ignored; so is what only found the record, and the
    // id that a client has made in case the record is new.
    const forced = scopeValues(caller)
    const ignored = model.fields.filter(
      (field) =>
        fields.includes(field) ||
        (model.key.length === 1 && field === model.id) ||
        Object.hasOwn(forced, field.name) ||
        (caller.request && field.schema.readOnly),
    )
    const patch = withoutFields(data, new Set(ignored.map(({ name }) => name)))
    const revise: Revise = (previous, written) => {
      // Passing over a hidden null would give it away.
      const seen = withoutFields(previous, caller.rules.hidden)
      return patching(engine, caller, withoutStoredNulls(patch, seen))(previous, written)
    }
    const record = await reviseOne(
      engine,
      key,
      { operation: 'patch', caller, revise },
      options,
      match,
    )
    if (record) return { record, created: false }
  }
  const precondition = preconditionOf(options)
  if (precondition) throw precondition.refusal()
  // A generated id is not taken from a request, so the database would not see this clash.
  if (match && byGeneratedId && (await findKey(match))) {
    throw conflictError(fields.map(({ path }) => path))
  }
  const [record] = await createRecords(engine, [data], options, false).catch((error) => {
    const open = caller.transaction as OpenTransaction | undefined
    if (open && match && isTaken(error)) open.lostRace = model.name + filterKey(match)
    throw error
  })
  if (byGeneratedId && caller.request) newIds.add(keyText(keyOf(model.key, record as Row)))
  return { record: record as Row, created: true }
}

/** All or nothing. A list needs a store that has transactions. */
export async function upsertRecords(
  engine: Engine,
  batch: readonly unknown[],
  options: Upsert,
  isBatch: boolean,
): Promise<Upserted[]> {
  const { batchSize } = engine.limits
  if (batch.length > batchSize)
    throw invalidError('body', `must be a list of at most ${batchSize} records`)
  if (batch.length > 1 && engine.gateway.store.hasTransactions === false) {
    throw invalidError(
      'body',
      'must be one record: to upsert a list, this database would need transactions',
    )
  }
  async function upsertAll(call: Upsert = options): Promise<Upserted[]> {
    const results: Upserted[] = []
    const newIds = new Set<string>()
    try {
      for (const data of batch) results.push(await upsertOne(engine, data, call, newIds))
    } catch (error) {
      throw isBatch ? atPosition(error, results.length) : error
    }
    return results
  }
  for (let attempt = 1; ; attempt++) {
    try {
      return await (batch.length > 1
        ? inTransaction(engine, options, upsertAll)
        : atomically(engine, options, upsertAll))
    } catch (error) {
      // Another writer may have created the record meanwhile, and then it is there to merge into.
      const raced = isTaken(error) || engine.gateway.store.isConflict?.(error)
      if (!raced || options.transaction || attempt > Math.min(batch.length, 5)) throw error
    }
  }
}
