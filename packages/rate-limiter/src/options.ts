import type { Check } from '@portcullis/common/checks'
import { type Duration, LONGEST_TIMER } from '@portcullis/common/duration'
import type { Logger } from '@portcullis/common/report'
import { isRecord } from '@portcullis/common/values'
import type { AddressOptions } from './address/options.js'
import { callable, expecting, object, oneOf, toMilliseconds } from './checks.js'
import type { Quota } from './quota/types.js'
import type { LimiterStore } from './stores/contract.js'

export type OutageMode = 'local' | 'allow' | 'refuse'

export interface RefusalEvent {
  layer: 'address' | 'quota'
  /** The quota that refused, in the quota layer. */
  quota?: string
  key: string
  /** Absent for a call with a key in place of a request. */
  method?: string
  /** The declared pattern. Also absent for an unknown path. */
  route?: string
  retryAfterMs?: number
}

export interface StoreEvent {
  state: 'down' | 'up'
  error?: unknown
}

export interface LimiterOptions {
  /** @default memoryStore() */
  store?: LimiterStore
  quotas?: Record<string, Quota>
  /**
   * While the store is down: count in this process, admit everything, or answer 503.
   * @default 'local'
   */
  whenDown?: OutageMode
  /**
   * How long a silent store is waited for.
   * @default 100
   */
  storeTimeout?: Duration
  /**
   * IPv6 addresses that share this many leading bits count as one.
   * @default 64
   */
  ipv6Subnet?: number
  onRefusal?: (event: RefusalEvent) => unknown
  /** Called once when the store goes down and once when it is back. */
  onStoreChange?: (event: StoreEvent) => unknown
  /** The plugin uses the app's logger. */
  logger?: Logger
}

export interface RateLimiterOptions
  extends Omit<LimiterOptions, 'store' | 'logger'>,
    Omit<AddressOptions, 'store'> {
  /**
   * One of this package's stores, or a store class written for `@fastify/rate-limit`.
   * @default memoryStore()
   */
  store?: LimiterStore | AddressOptions['store']
}

export const limiterChecks: Record<string, Check> = {
  store: expecting(
    'a store such as memoryStore() or redisStore(redis)',
    (value) => isRecord(value) && typeof value.decide === 'function',
  ),
  quotas: object,
  whenDown: oneOf('local', 'allow', 'refuse'),
  storeTimeout: (value, name) => toMilliseconds(value, name, 5, LONGEST_TIMER),
  onRefusal: callable,
  onStoreChange: callable,
}
