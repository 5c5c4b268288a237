import { type Row, sameValue } from '../../model/json.js'
import { everything } from '../../query/filter.js'
import { forbiddenError, invalidError } from '../../support/errors.js'
import {
  afterHooks,
  announce,
  type Caller,
  hookContext,
  identifyWriter,
  withoutFields,
} from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import { refusedFields } from '../engine/field-rules.js'
import type { HookContext } from '../engine/hooks.js'
import type { CallOptions } from '../engine/types.js'
import { commit } from './commit.js'
import {
  applyToStored,
  atPosition,
  awaitsDatabase,
  checkNew,
  checkScope,
  readRecord,
  scopeValues,
  stampNew,
} from './records.js'

export function admit(
  engine: Engine,
  caller: Caller,
  data: unknown,
  locked: ReadonlySet<string>,
): Row {
  const record = readRecord(engine, data)
  if (caller.request) {
    for (const { name, schema } of engine.model.fields) {
      if (record[name] === undefined) continue
      if (locked.has(name) && !schema.readOnly && !sameValue(record[name], schema.default)) {
        throw forbiddenError(name, 'may not be written')
      }
      if (schema.readOnly || locked.has(name)) delete record[name]
    }
    if (caller.rows !== everything) {
      for (const [name, value] of Object.entries(scopeValues(caller, true))) record[name] ??= value
      Object.assign(record, scopeValues(caller))
    }
  }
  stampNew(engine, record)
  return engine.validate(record)
}

const creations = (records: Row[]) =>
  records.map((after) => ({ operation: 'create' as const, after }))

export async function createRecords(
  engine: Engine,
  batch: readonly unknown[],
  options: CallOptions | undefined,
  isBatch: boolean,
): Promise<Row[]> {
  const caller = await identifyWriter(engine, options)
  const { batchSize } = caller.rules.limits
  if (!Array.isArray(batch) || batch.length > batchSize) {
    throw invalidError('body', `must be a list of at most ${batchSize} records`)
  }
  const locked = refusedFields(engine.fieldRules.write, caller.request)
  const contexts: HookContext[] = []
  const records: Row[] = []
  let unsettled = false
  for (const data of batch) {
    try {
      let record = admit(engine, caller, data, locked)
      const context = hookContext(engine, caller, 'create', { data: record })
      if (engine.before.create) {
        await engine.before.create(context)
        record = engine.validate(readRecord(engine, context.data))
      }
      if (engine.fieldRules.toStored.size > 0) await applyToStored(engine, record)
      checkNew(engine, record, caller.request !== undefined)
      if (awaitsDatabase(caller, record)) unsettled = true
      else checkScope(caller, record)
      contexts.push(context)
      records.push(record)
    } catch (error) {
      throw isBatch ? atPosition(error, records.length) : error
    }
  }
  if (records.length === 0) return []

  const stored = await commit(engine, caller, {
    operation: 'insert',
    write: (store, call) => store.insert(records, call),
    planned: () => creations(records),
    changes: creations,
    blame: isBatch ? atPosition : undefined,
    unsettled,
    lone: records.length === 1 ? records[0] : undefined,
  })
  engine.screen(stored, caller.request)
  await announce(engine, caller, 'create', { records: stored })
  const results: Row[] = []
  for (const [position, record] of stored.entries()) {
    const result = await afterHooks(engine, contexts[position] as HookContext, record)
    results.push(withoutFields(result, caller.rules.hidden))
  }
  return results
}
