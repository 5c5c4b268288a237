import { isThenable } from '@portcullis/common/values'
import type { Row } from '../../model/json.js'
import { allOf, everything, type Filter, negate } from '../../query/filter.js'
import { keyOf } from '../../query/keys.js'
import type { QueryRules } from '../../query/rules.js'
import { invalidError } from '../../support/errors.js'
import type { Sighting } from './digest.js'
import type { Engine } from './engine.js'
import type { WriteEvent } from './events.js'
import { refusedFields } from './field-rules.js'
import type { OpenTransaction } from './gateway.js'
import type { HookContext, Operation } from './hooks.js'
import { checkWritable, idOf } from './identity.js'
import type { WriteCall } from './journal.js'
import { notify, withinTime } from './notify.js'
import type { RowScopes } from './scopes.js'
import type { CallOptions, Id } from './types.js'
import { visibleRecord } from './visible.js'

interface WatchedCall extends CallOptions {
  /** Filled in by a call that returns one record, for its route to make an ETag of. */
  sighting?: Sighting
}

/** Who is calling, and so which rows and fields exist for them. */
export interface Caller extends WatchedCall {
  /** The row scope, whether or not a record is soft-deleted. */
  rows: Filter
  /** The records that exist for them. */
  scope: Filter
  rules: QueryRules
  origin?: WriteCall['origin']
}

/** What this request may ask of the resource. Without one it is the app that asks. */
export function rulesOf(engine: Engine, request: CallOptions['request']): QueryRules {
  if (!request) return engine.appRules
  const hidden = refusedFields(engine.fieldRules.read, request)
  return hidden.size > 0 ? { ...engine.clientRules, hidden } : engine.clientRules
}

export function identify(
  engine: Engine,
  options: WatchedCall = {},
  kind: keyof RowScopes = 'read',
): Caller | Promise<Caller> {
  const { request, transaction, sighting } = options
  const { live } = engine
  const rules = rulesOf(engine, request)
  if (!request) return { request, transaction, rows: everything, scope: live, rules }
  if (!engine.rows) return { request, transaction, sighting, rows: everything, scope: live, rules }
  const finish = (parts: Filter[]) => {
    const rows = allOf(parts)
    return {
      request,
      transaction,
      sighting,
      rows,
      scope: live === everything ? rows : allOf([rows, live]),
      rules,
    }
  }
  const parts = engine.rows[kind].map((each) => each.of(request, transaction))
  return parts.some(isThenable) ? Promise.all(parts).then(finish) : finish(parts as Filter[])
}

/** The caller of a write. */
export function identifyWriter(engine: Engine, options?: WatchedCall): Caller | Promise<Caller> {
  checkWritable(engine.model)
  return identify(engine, options, 'write')
}

/** The same caller, for whom only the soft-deleted records exist. */
export function amongDeleted({ model, live }: Engine, caller: Caller): Caller {
  if (!model.deletedAt)
    throw invalidError('deleted', `needs softDelete, which ${model.name} does not have`)
  return { ...caller, scope: allOf([caller.rows, negate(live)]) }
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
  { origin, request = origin, transaction }: WriteCall,
  operation: WriteEvent['operation'],
  written: { records?: Row[]; previous?: Row[]; ids?: Id[]; count?: number },
): Promise<unknown> | undefined {
  const { onWrite, model, log } = engine
  if (!onWrite) return undefined
  const records = structuredClone(written.records ?? [])
  const previous = structuredClone(written.previous ?? [])
  const ids =
    written.ids ??
    (written.records ? records : previous).map((record) => idOf(model, keyOf(model.key, record)))
  const count = written.count ?? ids.length
  if (count === 0) return undefined
  const send = () => {
    const redact = (record: Row) => visibleRecord(model, record, engine.fieldRules.read)
    const redacted = {
      redactedRecords: records.map(redact),
      redactedPrevious: previous.map(redact),
    }
    const event = {
      resource: model.name,
      operation,
      count,
      ids,
      records,
      previous,
      ...redacted,
      request,
    }
    const pending = notify(onWrite, event, log)
    const giveUp = () => log.error(`onWrite of ${model.name} did not finish in time`)
    return pending && withinTime(pending, engine.limits.queryTime).catch(giveUp)
  }
  if (!transaction) return send()
  ;(transaction as OpenTransaction).afterCommit.push(send)
  return undefined
}
