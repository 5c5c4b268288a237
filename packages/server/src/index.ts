export { corsOptions } from './cors.js'
export { openDatabase } from './database/open.js'
export type {
  Database,
  DatabaseOptions,
  Introspection,
  ServedResource,
  StoreOptions,
  TableChoice,
} from './database/types.js'
export type { PortcullisOptions } from './options.js'
export { portcullis, portcullis as default } from './plugin.js'
export { logRedisOutages, redisOptions, type SentinelOptions } from './redis.js'
export { type ServerOptions, serverOptions } from './server-options.js'
