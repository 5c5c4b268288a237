import { isThenable } from '@portcullis/common/values'
import type { Row } from '../../model/json.js'
import { everything, type Filter } from '../../query/filter.js'
import { keyOf } from '../../query/keys.js'
import type { QueryRules } from '../../query/rules.js'
import { parseWhere } from '../../query/where.js'
import { internalError } from '../../support/errors.js'
import type { Sighting } from './digest.js'
import type { Engine } from './engine.js'
import type { WriteEvent } from './events.js'
import { refusedFields } from './field-rules.js'
import type { OpenTransaction } from './gateway.js'
import type { HookContext, Operation } from './hooks.js'
import { idOf } from './identity.js'
import { notify, withinTime } from './notify.js'
import type { CallOptions, Id } from './types.js'
import { visibleRecord } from './visible.js'

interface WatchedCall extends CallOptions {
  /** Filled in by a call that returns one record, for its route to make an ETag of. */
  sighting?: Sighting
}

/** Who is calling, and so which rows and fields exist for them. */
export interface Caller extends WatchedCall {
  scope: Filter
  rules: QueryRules
}

export function identify(engine: Engine, options: WatchedCall = {}): Caller | Promise<Caller> {
  const { request, transaction, sighting } = options
  if (!request) return { request, transaction, scope: everything, rules: engine.appRules }
  const hidden = refusedFields(engine.fieldRules.read, request)
  const rules = hidden.size > 0 ? { ...engine.clientRules, hidden } : engine.clientRules
  if (!engine.rows) return { request, transaction, sighting, scope: everything, rules }
  const finish = (where: unknown) => ({
    request,
    transaction,
    sighting,
    scope: scopeOf(engine, where),
    rules,
  })
  const where = engine.rows(request)
  return isThenable(where) ? Promise.resolve(where).then(finish) : finish(where)
}

function scopeOf(engine: Engine, where: unknown): Filter {
  try {
    // Neither a missing result nor an empty list may come to mean "all rows".
    return parseWhere([where], engine.appRules)
  } catch (cause) {
    throw internalError(`The row scope of ${engine.model.name} is not a valid filter`, cause)
  }
}

// Beside the contexts and not in them, since hooks are given those.
const watchers = new WeakMap<HookContext, Partial<Caller>>()
const unwatched: Partial<Caller> = {}

export function hookContext(
  engine: Engine,
  caller: Partial<Caller>,
  operation: Operation,
  details: Partial<HookContext>,
): HookContext {
  const { request, transaction } = caller
  const context = { resource: engine.model.name, operation, request, transaction, ...details }
  if (caller.sighting) watchers.set(context, caller)
  return context
}

/** Runs the after hooks, and returns the result as they leave it. */
export function afterHooks<Result>(
  engine: Engine,
  context: HookContext,
  result: Result,
): Result | Promise<Result> {
  const hooks = engine.after[context.operation]
  const { sighting, rules = engine.appRules } = watchers.get(context) ?? unwatched
  sighting?.beforeHooks(result as Row, rules.hidden)
  if (!hooks) return result
  context.result = result
  return hooks(context).then(() => {
    sighting?.afterHooks(context.result)
    return context.result as Result
  })
}

export function withoutFields(record: Row, names: ReadonlySet<string>): Row {
  if (names.size === 0) return record
  const visible: Row = {}
  for (const name in record) if (!names.has(name)) visible[name] = record[name]
  return visible
}

/** Tells `onWrite` now, or when the caller's transaction has committed. */
export function announce(
  engine: Engine,
  { request, transaction }: CallOptions,
  operation: WriteEvent['operation'],
  written: { records?: Row[]; ids?: Id[]; count?: number },
): Promise<unknown> | undefined {
  const { onWrite, model, log } = engine
  if (!onWrite) return undefined
  const records = structuredClone(written.records ?? [])
  const ids = written.ids ?? records.map((record) => idOf(model, keyOf(model.key, record)))
  const count = written.count ?? ids.length
  if (count === 0) return undefined
  const send = () => {
    const redactedRecords = records.map((each) =>
      visibleRecord(model, each, engine.fieldRules.read),
    )
    const event = { resource: model.name, operation, count, ids, records, redactedRecords, request }
    const pending = notify(onWrite, event, log)
    const giveUp = () => log.error(`onWrite of ${model.name} did not finish in time`)
    return pending && withinTime(pending, engine.limits.queryTime).catch(giveUp)
  }
  if (!transaction) return send()
  ;(transaction as OpenTransaction).afterCommit.push(send)
  return undefined
}
