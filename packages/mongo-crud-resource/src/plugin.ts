import { mountResource } from '@portcullis/crud-resource/store'
import fastifyPlugin from 'fastify-plugin'
import type { MongoCrudResourceOptions } from './options.js'
import { mongoStore } from './store.js'

export const mongoCrudResource = fastifyPlugin<MongoCrudResourceOptions>(
  async (scope, { collection, columns, createMissing, counters, bsonTypes, ...options }) => {
    const store = mongoStore({ collection, columns, createMissing, counters, bsonTypes })
    await mountResource(scope, options, store, 'mongo-crud-resource')
  },
  { name: '@portcullis/mongo-crud-resource', fastify: '^5.11.0' },
)
