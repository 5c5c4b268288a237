export type { MongoCrudResourceOptions, MongoStoreOptions } from './options.js'
export { mongoCrudResource, mongoCrudResource as default } from './plugin.js'
export { mongoStore } from './store.js'
