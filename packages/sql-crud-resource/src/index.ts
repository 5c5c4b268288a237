export { type ConnectOptions, connectDatabase } from './connection/connect.js'
export type { SqlCrudResourceOptions, SqlStoreOptions } from './options.js'
export { sqlCrudResource, sqlCrudResource as default } from './plugin.js'
export { sqlStore } from './store.js'
