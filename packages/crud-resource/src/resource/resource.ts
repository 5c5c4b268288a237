import type { Row } from '../model/json.js'
import { checkKeys } from '../support/check.js'
import { invalidError } from '../support/errors.js'
import { atomically, settleScopes } from './engine/atomic.js'
import type { Engine } from './engine/engine.js'
import type { Resource } from './engine/types.js'
import { aggregate } from './reading/aggregate.js'
import { count, find, get } from './reading/reads.js'
import { each, findOne } from './reading/search.js'
import { createRecords } from './writing/create.js'
import { deleteMany, deleteOne } from './writing/delete.js'
import { incrementSteps } from './writing/increment.js'
import { seed } from './writing/seed.js'
import { patchMany, restore, updateOne } from './writing/update.js'
import { type Upserted, upsertRecords } from './writing/upsert.js'

/** The one method that needs HTTP is given from above. */
export function createResource(engine: Engine, parseQuery: Resource['parseQuery']): Resource {
  const patch: Resource['patch'] = (id, steps, options) =>
    atomically(engine, options, (call) => updateOne(engine, 'patch', id, steps, call))
  return {
    name: engine.model.name,
    parseQuery,
    find: (query, options) => find(engine, query, options),
    findOne: (query, options) => findOne(engine, query, options),
    each: (query, options) => each(engine, query, options),
    count: (query, options) => count(engine, query, options),
    aggregate: ((query, options) => aggregate(engine, query, options)) as Resource['aggregate'],
    async reindex() {
      if (!engine.words) throw invalidError('search', `is not set up for ${engine.model.name}`)
      await engine.words.rebuild()
    },
    get: (id, options) => get(engine, id, options),
    create: async (data, options) =>
      (
        await atomically(engine, options, (call) => createRecords(engine, [data], call, false))
      )[0] as Row,
    createMany: (data, options) =>
      atomically(engine, options, (call) => createRecords(engine, data, call, true)),
    upsert: async (data, options) =>
      ((await upsertRecords(engine, [data], { ...options }, false))[0] as Upserted).record,
    replace: (id, data, options) =>
      atomically(engine, options, (call) => updateOne(engine, 'replace', id, data, call)),
    patch,
    increment: async (id, amounts, options) =>
      patch(id, incrementSteps(engine.model, amounts), options),
    delete: (id, options) => atomically(engine, options, (call) => deleteOne(engine, id, call)),
    restore: (id, options) => atomically(engine, options, (call) => restore(engine, id, call)),
    patchMany: (where, steps, options) =>
      atomically(engine, options, (call) => patchMany(engine, where, steps, call)),
    deleteMany: (where, options) =>
      atomically(engine, options, (call) => deleteMany(engine, where, call)),
    seed: (records, options) => seed(engine, records, options),
    async transaction(work, options = {}) {
      checkKeys(options, ['retry', 'request'], 'transaction')
      await settleScopes(engine, options.request)
      return engine.gateway.transaction(work, options.retry === true)
    },
  }
}
