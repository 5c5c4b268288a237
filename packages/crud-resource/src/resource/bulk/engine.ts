import type { Engine } from '../engine/engine.js'
import type { OpenTransaction } from '../engine/gateway.js'
import type { CompiledHooks } from '../engine/hooks.js'

/** The most records in one page or batch of bulk work. */
export const bulkSize = 2000

/** The same resource, on which a request may read and write `bulkSize` records at a time. */
export function widened(engine: Engine): Engine {
  const limits = {
    ...engine.limits,
    pageSize: Math.max(engine.limits.pageSize, bulkSize),
    batchSize: bulkSize,
    // A merge sets each field with one step, and its batches are bounded by their source.
    patchOperations: engine.model.fields.length,
    bulkPatchSize: Infinity,
  }
  return { ...engine, limits, clientRules: { ...engine.clientRules, limits } }
}

/**
 * Unless a resource is `atomic`, its after hooks count on the write being stored. So they wait for
 * the commit, and never hear of a dry run or a refused file.
 */
export function withLateHooks(engine: Engine): Engine {
  if (engine.atomic) return engine
  const after: CompiledHooks = { ...engine.after }
  for (const operation of ['create', 'patch'] as const) {
    const hooks = engine.after[operation]
    if (!hooks) continue
    after[operation] = async (context) => {
      const open = context.transaction as OpenTransaction
      open.afterCommit.push(() => {
        context.transaction = undefined
        return hooks(context).catch((err) => {
          engine.log.error({ err }, `An after hook of ${engine.model.name} failed on a bulk write`)
        })
      })
    }
  }
  return { ...engine, after }
}
