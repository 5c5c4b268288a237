import type { Duration } from '@portcullis/common/duration'
import type { FastifyRequest } from 'fastify'
import type { MaybePromise, Strategy } from './auth.js'
import type { AuthUser } from './caller.js'
import type { FailureReason } from './errors.js'
import type { OAuth2Options } from './oauth2/options.js'
import type { ScryptCost } from './passwords/hash.js'
import type { AuthStore } from './stores/contract.js'
import type { JwtOptions } from './tokens/options.js'

export interface AuthStrategiesOptions {
  /** Sessions, API keys and revocations. Default: `memoryStore()`. */
  store?: AuthStore
  users?: Users
  jwt?: JwtOptions
  oauth2?: OAuth2Options
  /** Needs `users.findById`. Default: off. */
  apiKeys?: boolean | ApiKeyOptions
  /** Needs `users.findByUsername`. `challenge: false` keeps browsers from prompting. Default: off. */
  basic?: boolean | { challenge?: boolean }
  passwords?: PasswordOptions
  /** Your own strategies, tried in order after the built-in ones. */
  strategies?: Strategy[]
  /** Returns fields to add to the user, whichever strategy found them. */
  enrich?: (user: AuthUser, request: FastifyRequest) => MaybePromise<object | undefined>
  /** Verified tokens that are remembered. Default: `{ max: 10_000, maxAge: '5m' }`. */
  cache?: { max?: number; maxAge?: Duration }
  /** The longest access token, ours or a provider's, in characters. Default: 8,192. */
  maxTokenLength?: number
  /** Named in `WWW-Authenticate`. Default: `'api'`. */
  realm?: string
  /** The longest wait for one store call. Default: `'1s'`. */
  storeTimeout?: Duration
  /** The longest wait for one of the functions in these options. Default: `'5s'`. */
  callbackTimeout?: Duration
  /** Told of each refused credential. */
  onFailure?: (event: AuthFailure) => unknown
}

/** `passwordHash` never reaches `request.user`; every other field does. */
export interface Account extends AuthUser {
  passwordHash?: string | null
}

/** An account as a look-up gives it. A whole number as its `id` becomes text. */
export type FoundAccount = Account | (Omit<Account, 'id'> & { id: string | number | bigint })

export interface Users {
  /** For log-in and Basic. */
  findByUsername?: (username: string) => MaybePromise<FoundAccount | undefined | null>
  /** The user as they are now, for API keys and refreshes. Return nothing to lock them out. */
  findById?: (id: string) => MaybePromise<FoundAccount | undefined | null>
  /** Gets a fresh hash when a correct password had an outdated one. */
  savePasswordHash?: (id: string, passwordHash: string) => unknown
}

export interface ApiKeyOptions {
  /** Default: `'x-api-key'`. */
  header?: string
  /** Holds the secret of a key and secret pair. Default: `'x-api-secret'`. */
  secretHeader?: string
  /** A query parameter that may hold the key. Default: none. */
  query?: string
  /** Default: 100. */
  maxPerUser?: number
  /** Every role that these roles amount to, where roles inherit. Default: just those roles. */
  expandRoles?: (roles: string[]) => string[]
}

export interface PasswordAttempt {
  request: FastifyRequest
  username: string
  via: 'login' | 'basic'
}

export interface PasswordOptions {
  /** Default: `{ logN: 15, r: 8, p: 3 }`, which takes 32 MiB. */
  cost?: Partial<ScryptCost>
  /** Password checks at once. Default: 2. */
  concurrency?: number
  /** Checks that may wait for their turn. Default: 100. */
  maxQueue?: number
  /** Default: `'10s'`. */
  maxWait?: Duration
  /** Runs before any look-up or hashing. Throw to refuse the attempt. */
  beforeAttempt?: (attempt: PasswordAttempt) => unknown
  /** Runs after a wrong password or unknown user, and is awaited. An error is logged. */
  afterFailure?: (attempt: PasswordAttempt) => unknown
}

export interface AuthFailure {
  strategy: 'bearer' | 'apiKey' | 'basic' | 'custom' | 'login' | 'refresh'
  code: string
  reason: FailureReason
}
