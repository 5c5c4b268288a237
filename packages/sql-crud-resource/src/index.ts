export {
  type IntrospectOptions,
  introspect,
  type SqlIntrospection,
  type SqlResource,
} from './catalogue/introspect.js'
export { type ConnectOptions, connectDatabase } from './connection/connect.js'
export type { SqlCatalogue, SqlCrudResourceOptions, SqlStoreOptions } from './options.js'
export { sqlCrudResource, sqlCrudResource as default } from './plugin.js'
export { sqlStore } from './store.js'
