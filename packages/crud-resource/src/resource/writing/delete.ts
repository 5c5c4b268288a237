import {
  allOf,
  anyOf,
  equalTo,
  everything,
  type Filter,
  nothing,
  oneOf,
} from '../../query/filter.js'
import { withKey } from '../../query/keys.js'
import type { Query } from '../../query/types.js'
import { parseWhere } from '../../query/where.js'
import { invalidError } from '../../support/errors.js'
import { afterHooks, announce, type Caller, hookContext, identify } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import { checkWritable, idOf, missingError, parseId } from '../engine/identity.js'
import type { CallOptions, Transaction } from '../engine/types.js'
import {
  type ConditionalOptions,
  isMet,
  type Precondition,
  preconditionOf,
  testsContent,
  writeIfAccepted,
} from './precondition.js'

/** The rows of a write by query. A filter that tests nothing is taken for a mistake. */
export function bulkFilter(caller: Caller, where: unknown): Filter {
  const filter = parseWhere(where, caller.rules)
  if (filter === everything) throw invalidError('where', 'must hold a filter to write by query')
  return allOf([caller.scope, filter])
}

function atVersion({ model: { version } }: Engine, expected: Precondition | undefined): Filter {
  if (expected === undefined) return everything
  if (!version) return nothing
  const versions = expected.tags.map((tag) => tag.version).filter(Number.isSafeInteger)
  // A record from before the resource had a version counts as version 0.
  return anyOf([oneOf(version, versions), versions.includes(0) ? equalTo(version, null) : nothing])
}

export async function deleteOne(
  engine: Engine,
  givenId: unknown,
  options: ConditionalOptions = {},
) {
  const { gateway, model } = engine
  checkWritable(engine.model)
  const caller = await identify(engine, options)
  const { transaction } = caller
  const key = parseId(model, givenId)
  const id = idOf(model, key)
  const context = hookContext(engine, caller, 'delete', { id })
  await engine.before.delete?.(context)
  const target = allOf([withKey(model.key, key), caller.scope])
  const precondition = preconditionOf(options)
  const filter = allOf([target, atVersion(engine, precondition)])
  const write = (within: Filter, open: Transaction | undefined) =>
    gateway.run('delete', open, (store, call) => store.delete(within, { ...call, atMostOne: true }))
  const count = await (testsContent(precondition)
    ? writeIfAccepted(engine, caller, {
        filter,
        accepts: (record) => isMet(precondition, model, caller, record),
        write,
      })
    : write(filter, transaction))
  if (!count) {
    const exists =
      precondition !== undefined &&
      (await gateway.run('count', transaction, (store, call) => store.count(target, call))) > 0
    throw exists ? precondition.refusal() : missingError(model, key)
  }
  await announce(engine, caller, 'delete', { ids: [id] })
  await afterHooks(engine, context, count)
}

export async function deleteMany(engine: Engine, where: Query['where'], options?: CallOptions) {
  checkWritable(engine.model)
  const caller = await identify(engine, options)
  let filter = bulkFilter(caller, where)
  const context = hookContext(engine, caller, 'delete', { query: { where } })
  if (engine.before.delete) {
    await engine.before.delete(context)
    filter = bulkFilter(caller, context.query?.where)
  }
  const count = await engine.gateway.run('delete', caller.transaction, (store, call) =>
    store.delete(filter, call),
  )
  await announce(engine, caller, 'delete', { count })
  return afterHooks(engine, context, count)
}
