export {
  type IntrospectOptions,
  introspect,
  type MongoIntrospection,
  type MongoResource,
} from './introspect/introspect.js'
export type { MongoCrudResourceOptions, MongoStoreOptions } from './options.js'
export { supportsTransactions } from './options.js'
export { mongoCrudResource, mongoCrudResource as default } from './plugin.js'
export { mongoStore } from './store.js'
export type { BsonType } from './values/leaves.js'
