export type { ApiKey, ApiKeys, IssuedApiKey, NewApiKey } from './api-keys/types.js'
export type { Auth, Strategy, TokenPair } from './auth.js'
export type { AuthUser, Caller } from './caller.js'
export type { FailureReason } from './errors.js'
export type { OAuth2Options } from './oauth2/options.js'
export type {
  Account,
  ApiKeyOptions,
  AuthFailure,
  AuthStrategiesOptions,
  FoundAccount,
  PasswordAttempt,
  PasswordOptions,
  Users,
} from './options.js'
export { hashPassword, needsRehash, type ScryptCost, verifyPassword } from './passwords/hash.js'
export { authStrategies, authStrategies as default } from './plugin.js'
export { type SecurityScheme, securitySchemes } from './security-schemes.js'
export { type SessionRoutesOptions, sessionRoutes } from './session-routes.js'
export type { AuthStore, Revocation } from './stores/contract.js'
export { memoryStore } from './stores/memory.js'
export { type RedisClient, redisStore } from './stores/redis.js'
export type { JwtKey, JwtOptions } from './tokens/options.js'
