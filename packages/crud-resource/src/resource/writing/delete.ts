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
import { withKey } from '../../query/keys.js'
import type { Query } from '../../query/types.js'
import { afterHooks, announce, type Caller, hookContext, identifyWriter } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import { idOf, missingError, parseId } from '../engine/identity.js'
import type { CallOptions, Transaction } from '../engine/types.js'
import { bulkFilter } from './matches.js'
import {
  type ConditionalOptions,
  isMet,
  type Precondition,
  preconditionOf,
  testsContent,
  writeIfAccepted,
} from './precondition.js'
import { type Removal, readForDelete, remove } from './remove.js'
import { rewrite } from './rewrite.js'
import { marking, rewriteOne } from './update.js'

function atVersion({ model: { version } }: Engine, expected: Precondition | undefined): Filter {
  if (expected === undefined) return everything
  if (!version) return nothing
  const versions = expected.tags.map((tag) => tag.version).filter(Number.isSafeInteger)
  // A record from before the resource had a version counts as version 0.
  return anyOf([oneOf(version, versions), versions.includes(0) ? equalTo(version, null) : nothing])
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
  const write = async (within: Filter, transaction: Transaction | undefined) => {
    const removal = await remove(engine, { request: caller.request, transaction }, within, true)
    previous ??= removal.previous?.[0]
    return removal.count
  }
  const count = testsContent(precondition)
    ? await writeIfAccepted(engine, caller, {
        filter,
        accepts(record) {
          previous = record
          return isMet(precondition, model, caller, record)
        },
        write,
      })
    : await write(filter, caller.transaction)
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
    context.previous = (await readForDelete(engine, target, 1, caller.transaction))[0]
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

async function removeMany(engine: Engine, caller: Caller, filter: Filter): Promise<Removal> {
  const { model, limits } = engine
  if (!model.deletedAt) return remove(engine, caller, filter, false)
  const update = { ...softly(engine, caller), filter, most: limits.patchRows }
  const revisions = await rewrite(engine, update, performance.now() + limits.queryTime)
  return { count: revisions.length, previous: revisions.map(({ before }) => before) }
}

export async function deleteMany(engine: Engine, where: Query['where'], options?: CallOptions) {
  const caller = await identifyWriter(engine, options)
  let filter = await bulkFilter(engine, caller, where)
  const context = hookContext(engine, caller, 'delete', { query: { where } })
  if (engine.before.delete) {
    await engine.before.delete(context)
    filter = await bulkFilter(engine, caller, context.query?.where)
  }
  const removed = await removeMany(engine, caller, filter)
  await announce(engine, caller, 'delete', removed)
  return afterHooks(engine, context, removed.count)
}
