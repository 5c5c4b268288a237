import type { Duration } from '@portcullis/common/duration'
import type { FastifyReply, FastifyRequest } from 'fastify'

export type FromRequest<Value> = (request: FastifyRequest) => Value | Promise<Value>

interface QuotaBase {
  /**
   * Whose allowance it is. `'caller'` is the user's id, else the address. When a function returns
   * nothing, the address is used.
   * @default 'caller'
   */
  key?: 'caller' | 'address' | FromRequest<string | number | null | undefined>
  /**
   * Keep a separate allowance for each route that uses the quota.
   * @default false
   */
  perRoute?: boolean
}

export interface RateQuota extends QuotaBase {
  /** The allowance for each `duration`. A function may return `Infinity` for no limit. */
  points: number | FromRequest<number>
  duration: Duration
  /** @default 'fixed-window' */
  algorithm?: 'fixed-window' | 'token-bucket'
  /** After a refusal, refuse the key for at least this long. */
  block?: Duration
  /**
   * Give a route's points back unless the reply is a failure: a status from 400, or whatever the
   * function says is one.
   * @default false
   */
  failuresOnly?: boolean | ((reply: FastifyReply) => boolean)
}

export interface ConcurrencyQuota extends QuotaBase {
  /** How many requests may be running at once. */
  concurrent: number | FromRequest<number>
  /**
   * How long a slot outlives a process that died holding it. A live process renews it.
   * @default '30s'
   */
  lease?: Duration
}

export type Quota = RateQuota | ConcurrencyQuota

export interface RouteQuota {
  /** The quotas to spend, all or none. */
  use: string | readonly string[]
  /** @default 1 */
  cost?: number | FromRequest<number>
  /**
   * Choose a later phase when a key or cost needs the body.
   * @default 'preParsing'
   */
  hook?: 'preParsing' | 'preValidation' | 'preHandler'
}

export interface QuotaStatus {
  name: string
  key: string
  limit: number
  remaining: number
  /** Until the allowance is whole again. */
  resetMs: number
}

export interface Standing {
  allowed: boolean
  /** The least that any of the quotas has left. */
  remaining: number
  /** 0 when allowed, and `Infinity` when the cost is above the whole allowance. */
  retryAfterMs: number
  quotas: QuotaStatus[]
  /** `RateLimit` and `RateLimit-Policy`, and `Retry-After` when refused. */
  headers: Record<string, string>
}

export interface Grant extends Standing {
  /** Frees the slots of concurrency quotas. Never rejects. */
  release(): Promise<void>
  /** Gives the points back, once, and frees the slots. */
  refund(): Promise<void>
}

export interface AcquireOptions {
  /** @default 1 */
  cost?: number
  /** Stands in for a quota's function of the request, when the subject is a key. */
  points?: number
  /** Picks the allowance of a `perRoute` quota, as `'GET /report'`. Defaults to the request's. */
  route?: string
}

export interface WaitOptions extends AcquireOptions {
  /** @default '10s' */
  maxWait?: Duration
  signal?: AbortSignal
}

export interface LockOptions {
  /** The lock frees itself after this long. */
  ttl: Duration
  /** @default 0 */
  maxWait?: Duration
  signal?: AbortSignal
}

export interface Lock {
  /** Frees the lock if it is still ours. Never rejects. */
  release(): Promise<void>
  /** Starts the `ttl` again. False if the lock had already lapsed. */
  extend(): Promise<boolean>
}

export type Names = string | readonly string[]
/** A key, or a request to work the key out from as a route would. */
export type Subject = string | FastifyRequest

export interface Limiter {
  /** Spends from every named quota, or from none and throws the 429. */
  acquire(quotas: Names, subject: Subject, options?: AcquireOptions): Promise<Grant>
  /** As `acquire`, but waits its turn. Throws as soon as `maxWait` is known to be too short. */
  acquireWithWait(quotas: Names, subject: Subject, options?: WaitOptions): Promise<Grant>
  /** Says what `acquire` would find, and spends nothing. */
  peek(quotas: Names, subject: Subject, options?: AcquireOptions): Promise<Standing>
  /** Throws the 429 that `acquire` would, and spends nothing. */
  check(quotas: Names, subject: Subject, options?: AcquireOptions): Promise<Standing>
  /** Forgets what was spent, and lifts any block. */
  reset(quotas: Names, subject: Subject, options?: Pick<AcquireOptions, 'route'>): Promise<void>
  /** Takes the lock on a key, or throws a 409 `LOCKED`. */
  lock(key: string, options: LockOptions): Promise<Lock>
  /** Stops timers and waiting calls. The store's client stays open. */
  close(): Promise<void>
}
