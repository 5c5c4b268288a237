import type { Row } from '../../model/json.js'
import {
  allOf,
  anyOf,
  equalTo,
  everything,
  type Filter,
  nothing,
  oneOf,
} from '../../query/filter.js'
import { keyOf, withAnyKey, withKey } from '../../query/keys.js'
import type { Query } from '../../query/types.js'
import { afterHooks, announce, type Caller, hookContext, identifyWriter } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import { idOf, missingError, parseId } from '../engine/identity.js'
import type { CallOptions, Transaction } from '../engine/types.js'
import {
  type ConditionalOptions,
  isMet,
  type Precondition,
  preconditionOf,
  testsContent,
  writeIfAccepted,
} from './precondition.js'
import { bulkFilter, rewrite } from './rewrite.js'
import { marking, rewriteOne } from './update.js'

function atVersion({ model: { version } }: Engine, expected: Precondition | undefined): Filter {
  if (expected === undefined) return everything
  if (!version) return nothing
  const versions = expected.tags.map((tag) => tag.version).filter(Number.isSafeInteger)
  // A record from before the resource had a version counts as version 0.
  return anyOf([oneOf(version, versions), versions.includes(0) ? equalTo(version, null) : nothing])
}

function readForDelete(
  { gateway }: Engine,
  filter: Filter,
  most: number,
  transaction?: Transaction,
): Promise<Row[]> {
  const lock = transaction !== undefined && gateway.store.canLock !== false
  return gateway.run('find', transaction, (store, call) =>
    store.find({ filter, sort: [], limit: most + 1, fresh: true, lock }, call),
  )
}

/** So that the records which are read are those which are deleted, where the store can see to it. */
function together<Result>(
  { gateway }: Engine,
  { transaction }: Caller,
  work: (transaction?: Transaction) => Promise<Result>,
) {
  return transaction || !gateway.store.hasTransactions
    ? work(transaction)
    : gateway.transaction(work, true)
}

/** Whether it was there, and the record if anyone will ask for it. */
async function removeOne(
  engine: Engine,
  caller: Caller,
  target: Filter,
  precondition: Precondition | undefined,
) {
  const { gateway, model } = engine
  const filter = allOf([target, atVersion(engine, precondition)])
  let previous: Row | undefined
  const write = (within: Filter, open: Transaction | undefined) =>
    gateway.run('delete', open, (store, call) => store.delete(within, { ...call, atMostOne: true }))
  let count: number | undefined
  if (testsContent(precondition)) {
    const accepts = (record: Row) => {
      previous = record
      return isMet(precondition, model, caller, record)
    }
    count = await writeIfAccepted(engine, caller, { filter, accepts, write })
  } else if (engine.onWrite) {
    count = await together(engine, caller, async (transaction) => {
      previous = (await readForDelete(engine, filter, 0, transaction))[0]
      return previous ? write(filter, transaction) : 0
    })
  } else count = await write(filter, caller.transaction)
  if (count) return { previous }
  if (
    precondition &&
    (await gateway.run('count', caller.transaction, (store, call) => store.count(target, call))) > 0
  ) {
    throw precondition.refusal()
  }
  return undefined
}

const softly = (engine: Engine, caller: Caller) =>
  ({ operation: 'delete', caller, revise: marking(engine, new Date().toISOString()) }) as const

export async function deleteOne(
  engine: Engine,
  givenId: unknown,
  options: ConditionalOptions = {},
) {
  const { model } = engine
  const caller = await identifyWriter(engine, options)
  const key = parseId(model, givenId)
  const id = idOf(model, key)
  const target = allOf([withKey(model.key, key), caller.scope])
  const context = hookContext(engine, caller, 'delete', { id })
  if (engine.atomic && (engine.before.delete || engine.after.delete)) {
    // Locked, so that of two deletes only one has its hooks run.
    context.previous = (await readForDelete(engine, target, 0, caller.transaction))[0]
    if (!context.previous) throw missingError(model, key)
  }
  await engine.before.delete?.(context)
  const removed = model.deletedAt
    ? await rewriteOne(engine, key, softly(engine, caller), options).then(
        (revision) => revision && { previous: revision.before },
      )
    : await removeOne(engine, caller, target, preconditionOf(options))
  if (!removed) throw missingError(model, key)
  await announce(engine, caller, 'delete', {
    ids: [id],
    previous: removed.previous && [removed.previous],
  })
  await afterHooks(engine, context, 1)
}

const keysInStatement = 1000

async function removeMany(
  engine: Engine,
  caller: Caller,
  filter: Filter,
): Promise<{ count: number; previous?: Row[] }> {
  const { gateway, model, limits } = engine
  if (model.deletedAt) {
    const update = { ...softly(engine, caller), filter, most: limits.patchRows }
    const revisions = await rewrite(engine, update, performance.now() + limits.queryTime)
    return { count: revisions.length, previous: revisions.map(({ before }) => before) }
  }
  const remove = (within: Filter, transaction?: Transaction) =>
    gateway.run('delete', transaction, (store, call) => store.delete(within, call))
  if (!engine.onWrite) return { count: await remove(filter, caller.transaction) }
  return together(engine, caller, async (transaction) => {
    const previous = await readForDelete(engine, filter, limits.eventRows, transaction)
    if (previous.length > limits.eventRows) return { count: await remove(filter, transaction) }
    // With no transaction, one statement is the nearest to all or nothing.
    if (!transaction) return { count: await remove(filter), previous }
    let count = 0
    for (let at = 0; at < previous.length; at += keysInStatement) {
      const keys = previous
        .slice(at, at + keysInStatement)
        .map((record) => keyOf(model.key, record))
      count += await remove(allOf([withAnyKey(model.key, keys), filter]), transaction)
    }
    return { count, previous }
  })
}

export async function deleteMany(engine: Engine, where: Query['where'], options?: CallOptions) {
  const caller = await identifyWriter(engine, options)
  let filter = bulkFilter(caller, where)
  const context = hookContext(engine, caller, 'delete', { query: { where } })
  if (engine.before.delete) {
    await engine.before.delete(context)
    filter = bulkFilter(caller, context.query?.where)
  }
  const removed = await removeMany(engine, caller, filter)
  await announce(engine, caller, 'delete', removed)
  return afterHooks(engine, context, removed.count)
}
