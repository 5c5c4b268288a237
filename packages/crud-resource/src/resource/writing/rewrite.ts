import { clone, type Row, sameValue } from '../../model/json.js'
import type { Filter } from '../../query/filter.js'
import { keyOf } from '../../query/keys.js'
import type { Change } from '../../store/contract.js'
import { ambiguousError, invalidError, unavailableError } from '../../support/errors.js'
import { afterHooks, announce, type Caller, hookContext } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import { pause } from '../engine/gateway.js'
import type { HookContext } from '../engine/hooks.js'
import { idOf } from '../engine/identity.js'
import type { Transaction } from '../engine/types.js'
import { commit } from './commit.js'
import { isMet, type Precondition, testsContent, writeIfAccepted } from './precondition.js'
import { applyToStored, awaitsDatabase, checkScope, readRecord } from './records.js'
import type { Revise } from './revise.js'

export interface Update {
  /** A `delete` is a soft one, whose hooks have run already. */
  operation: 'replace' | 'patch' | 'delete' | 'restore'
  caller: Caller
  filter: Filter
  /** How many records a write by query may match. A write by id has none. */
  most?: number
  revise: Revise
  precondition?: Precondition
}

export type Revision = Change & { context: HookContext; unsettled: boolean }

async function prepare(
  engine: Engine,
  update: Update,
  before: Row,
  progress: { now: string; bytes: number },
): Promise<Revision> {
  const { model } = engine
  const { version, updatedAt } = model
  const { operation, caller, precondition } = update
  const current = version && Number(before[version.name] ?? 0)
  if (precondition && !isMet(precondition, model, caller, before)) throw precondition.refusal()
  const id = idOf(model, keyOf(model.key, before))
  let after = update.revise(before, progress)
  const hooked = engine.before[operation] ?? engine.after[operation]
  const previous = hooked && clone(before)
  const context = hookContext(engine, caller, operation, { id, data: after, previous })
  if (engine.before[operation] && operation !== 'delete') {
    await engine.before[operation](context)
    const draft = readRecord(engine, context.data, before)
    for (const { name } of model.key) draft[name] = before[name]
    after = engine.validate(draft, before)
  }
  if (engine.fieldRules.toStored.size > 0) await applyToStored(engine, after, before)
  if (version) after[version.name] = (current ?? 0) + 1
  if (updatedAt) after[updatedAt.name] = progress.now
  const unsettled = awaitsDatabase(caller, after)
  if (!unsettled) checkScope(caller, after)
  if (operation !== 'replace') return { before, after, context, unsettled }
  const reset = model.fields.filter(
    ({ name, traits }) =>
      traits?.defaulted && after[name] === undefined && before[name] !== undefined,
  )
  return { before, after, reset, context, unsettled }
}

/** Whether the revisions were written, which they are not if a record has changed meanwhile. */
function save(engine: Engine, update: Update, revisions: Revision[]) {
  const { operation, caller, filter, precondition } = update
  const planned = () => revisions.map(({ before, after }) => ({ operation, before, after }))
  const write = (within: Filter, transaction: Transaction | undefined) =>
    commit(engine, transaction === caller.transaction ? caller : { ...caller, transaction }, {
      operation: 'update',
      write: (store, call) => store.update(revisions, within, call),
      planned,
      changes: (done) => (done ? planned() : []),
      unsettled: revisions.some(({ unsettled }) => unsettled),
    })
  if (!testsContent(precondition)) return write(filter, caller.transaction)
  const accepts = (record: Row) => sameValue(record, revisions[0]?.before)
  return writeIfAccepted(engine, caller, { filter, accepts, write })
}

/**
 * Reads, revises, and writes only if nothing has changed meanwhile; else it starts again. So the
 * whole record is validated, no concurrent write is lost, and no lock is held while hooks run.
 */
export async function rewrite(
  engine: Engine,
  update: Update,
  deadline: number,
): Promise<Revision[]> {
  const { gateway, model } = engine
  const { filter, most, caller } = update
  const limit = most ?? 1
  const { transaction } = caller
  // A fixed order keeps two writes to many rows from deadlocking.
  const sort = limit > 1 ? model.key.map((field) => ({ field, descending: false })) : []
  const query = { filter, sort, limit: limit + 1, fresh: true, lock: transaction !== undefined }
  for (let attempt = 1; performance.now() < deadline; attempt++) {
    const found = await gateway.run('find', transaction, (store, call) => store.find(query, call))
    if (found.length === 0) return []
    if (found.length > limit) {
      throw most ? invalidError('where', `matches more than ${most} records`) : ambiguousError()
    }
    const revisions: Revision[] = []
    const progress = { now: new Date().toISOString(), bytes: 0 }
    for (const record of found) revisions.push(await prepare(engine, update, record, progress))
    if (await save(engine, update, revisions)) return revisions
    await pause(attempt)
  }
  throw unavailableError(new Error('The record kept changing while it was being written'))
}

export async function conclude(
  engine: Engine,
  update: Pick<Update, 'caller' | 'operation'>,
  revisions: Revision[],
): Promise<Row[]> {
  const records = revisions.map(({ after }) => after)
  engine.screen(records, update.caller.request)
  await announce(engine, update.caller, update.operation, {
    records,
    previous: revisions.map(({ before }) => before),
  })
  const results: Row[] = []
  for (const { context, after } of revisions) results.push(await afterHooks(engine, context, after))
  return results
}
