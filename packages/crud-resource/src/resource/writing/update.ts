import { setTimeout as sleep } from 'node:timers/promises'
import { clone, type Row, sameValue } from '../../model/json.js'
import { allOf, type Filter } from '../../query/filter.js'
import { keyOf, keyText, withKey } from '../../query/keys.js'
import type { Change } from '../../store/contract.js'
import { ambiguousError, invalidError, unavailableError } from '../../support/errors.js'
import {
  afterHooks,
  announce,
  type Caller,
  hookContext,
  identify,
  withoutFields,
} from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import type { HookContext } from '../engine/hooks.js'
import { checkWritable, idOf, missingError, parseId } from '../engine/identity.js'
import { withinTime } from '../engine/notify.js'
import type { CallOptions, Transaction } from '../engine/types.js'
import { bulkFilter } from './delete.js'
import {
  type ConditionalOptions,
  isMet,
  type Precondition,
  preconditionOf,
  testsContent,
  writeIfAccepted,
} from './precondition.js'
import { awaitsDatabase, checkScope, readRecord, writeInScope } from './records.js'
import { patching, type Revise, replacement } from './revise.js'

interface Update {
  operation: 'replace' | 'patch'
  caller: Caller
  filter: Filter
  /** How many records a write by query may match. A write by id has none. */
  most?: number
  revise: Revise
  precondition?: Precondition
}

type Revision = Change & { context: HookContext; unsettled: boolean }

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
  if (engine.before[operation]) {
    await engine.before[operation](context)
    const draft = readRecord(engine, context.data, before)
    for (const { name } of model.key) draft[name] = before[name]
    after = engine.validate(draft, before)
  }
  if (version) after[version.name] = (current ?? 0) + 1
  if (updatedAt) after[updatedAt.name] = progress.now
  const unsettled = awaitsDatabase(caller, after)
  if (!unsettled) checkScope(caller, after)
  if (operation === 'patch') return { before, after, context, unsettled }
  const reset = model.fields.filter(
    ({ name, traits }) =>
      traits?.defaulted && after[name] === undefined && before[name] !== undefined,
  )
  return { before, after, reset, context, unsettled }
}

/** Whether the revisions were written, which they are not if a record has changed meanwhile. */
function commit(engine: Engine, { caller, filter, precondition }: Update, revisions: Revision[]) {
  const write = (within: Filter, transaction: Transaction | undefined) =>
    writeInScope(
      engine,
      transaction === caller.transaction ? caller : { ...caller, transaction },
      'update',
      (store, call) => store.update(revisions, within, call),
      revisions.some(({ unsettled }) => unsettled)
        ? (done) => (done ? revisions.map(({ after }) => after) : [])
        : undefined,
    )
  if (!testsContent(precondition)) return write(filter, caller.transaction)
  const accepts = (record: Row) => sameValue(record, revisions[0]?.before)
  return writeIfAccepted(engine, caller, { filter, accepts, write })
}

/**
 * Reads, revises, and writes only if nothing has changed meanwhile; else it starts again. So the
 * whole record is validated, no concurrent write is lost, and no lock is held while hooks run.
 */
async function rewrite(engine: Engine, update: Update, deadline: number): Promise<Revision[]> {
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
    if (await commit(engine, update, revisions)) return revisions
    await sleep(Math.random() * Math.min(2 ** attempt, 50))
  }
  throw unavailableError(new Error('The record kept changing while it was being written'))
}

async function conclude(engine: Engine, update: Update, revisions: Revision[]): Promise<Row[]> {
  const records = revisions.map(({ after }) => after)
  engine.screen(records, update.caller.request)
  await announce(engine, update.caller, update.operation, { records })
  const results: Row[] = []
  for (const { context, after } of revisions) results.push(await afterHooks(engine, context, after))
  return results
}

/** Writes to one record wait for each other here, where racing would only make them retry. */
function inTurn<Result>(engine: Engine, id: string, work: () => Promise<Result>): Promise<Result> {
  const { writing, limits } = engine
  const earlier = writing.get(id)
  const result = earlier ? withinTime(earlier, limits.queryTime).then(work) : work()
  const release = () => writing.get(id) === settled && writing.delete(id)
  const settled: Promise<unknown> = result.then(release, release)
  writing.set(id, settled)
  return result
}

export async function updateOne(
  engine: Engine,
  operation: Update['operation'],
  givenId: unknown,
  body: unknown,
  options: ConditionalOptions = {},
): Promise<Row> {
  checkWritable(engine.model)
  const caller = await identify(engine, options)
  const key = parseId(engine.model, givenId)
  const update: Update = {
    operation,
    caller,
    filter: allOf([withKey(engine.model.key, key), caller.scope]),
    revise: (operation === 'patch' ? patching : replacement)(engine, caller, body),
    precondition: preconditionOf(options),
  }
  const deadline = performance.now() + engine.limits.queryTime
  const work = () => rewrite(engine, update, deadline)
  const revisions = await (caller.transaction ? work() : inTurn(engine, keyText(key), work))
  const [record] = await conclude(engine, update, revisions)
  if (!record) throw missingError(engine.model, key)
  return withoutFields(record, caller.rules.hidden)
}

export async function patchMany(
  engine: Engine,
  where: unknown,
  patch: unknown,
  options?: CallOptions,
): Promise<number> {
  checkWritable(engine.model)
  const caller = await identify(engine, options)
  const update: Update = {
    operation: 'patch',
    caller,
    filter: bulkFilter(caller, where),
    most: engine.limits.patchRows,
    revise: patching(engine, caller, patch),
  }
  const revisions = await rewrite(engine, update, performance.now() + engine.limits.queryTime)
  return (await conclude(engine, update, revisions)).length
}
