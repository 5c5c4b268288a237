import type { Row } from '../model/json.js'
import type { Engine } from './engine/engine.js'
import type { Resource } from './engine/types.js'
import { count, find, get } from './reading/reads.js'
import { createRecords } from './writing/create.js'
import { deleteMany, deleteOne } from './writing/delete.js'
import { seed } from './writing/seed.js'
import { patchMany, updateOne } from './writing/update.js'

export function createResource(engine: Engine): Resource {
  return {
    name: engine.model.name,
    find: (query, options) => find(engine, query, options),
    count: (query, options) => count(engine, query, options),
    get: (id, options) => get(engine, id, options),
    create: async (data, options) =>
      (await createRecords(engine, [data], options, false))[0] as Row,
    createMany: (data, options) => createRecords(engine, data, options, true),
    replace: (id, data, options) => updateOne(engine, 'replace', id, data, options),
    patch: (id, patch, options) => updateOne(engine, 'patch', id, patch, options),
    delete: (id, options) => deleteOne(engine, id, options),
    patchMany: (where, patch, options) => patchMany(engine, where, patch, options),
    deleteMany: (where, options) => deleteMany(engine, where, options),
    seed: (records, options) => seed(engine, records, options),
    transaction: (work) => engine.gateway.transaction(work),
  }
}
