export type { AddressOptions } from './address/options.js'
export type { RateLimitedError } from './errors.js'
export type { LimiterOptions, RateLimiterOptions, RefusalEvent, StoreEvent } from './options.js'
export { rateLimiter, rateLimiter as default } from './plugin.js'
export { createLimiter } from './quota/limiter.js'
export { passwordQuota } from './quota/passwords.js'
export type {
  AcquireOptions,
  Grant,
  Limiter,
  Lock,
  LockOptions,
  Quota,
  QuotaStatus,
  RouteQuota,
  Standing,
  WaitOptions,
} from './quota/types.js'
export type { LimiterStore } from './stores/contract.js'
export { memcachedStore, mongoStore, mysqlStore, postgresStore } from './stores/databases.js'
export { memoryStore } from './stores/memory.js'
export { redisStore } from './stores/redis.js'
