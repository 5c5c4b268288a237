import { unsupported } from '../errors.js'

export type Eventually<Value> = Value | Promise<Value>

export type Feature =
  | 'token buckets'
  | 'concurrency caps and locks'
  | 'stacked quotas'
  | 'stacked quotas with different keys'
  | 'costs'
  | 'refunds'
  | 'continueExceeding and exponentialBackoff'

/** An allowance of the address layer, which counts refused requests too. */
export interface Counter {
  bucket: string
  /** What a request over the limit does to the window. */
  penalty: 'none' | 'restart' | 'double'
}

export type CountAction = 'incr' | 'read' | 'decr'

export interface Tally {
  current: number
  ttl: number
}

export type Algorithm = 'fixed-window' | 'token-bucket' | 'concurrency'

/** One quota's part in a decision. */
export interface Charge {
  bucket: string
  key: string
  algorithm: Algorithm
  points: number
  /** The window, the time to refill, or the life of a lease. */
  duration: number
  cost: number
  block: number
  /** The lease's id, or for a refund the `receipt` of the verdict that is being undone. */
  receipt: string
}

export const isSlot = (charge: Charge) => charge.algorithm === 'concurrency'

export interface Verdict {
  /** 0 when the charge fits; otherwise the milliseconds until it may. */
  wait: number
  remaining: number
  /** Milliseconds until the allowance is whole again. */
  reset: number
  receipt: string
}

/** `take` spends every charge or none. `renew` answers with a wait if the lease is lost. */
export type Action = 'take' | 'peek' | 'refund' | 'renew' | 'reset'

/** Nobody knows when a slot will be freed, so callers are told to try again in a second. */
export const SLOT_WAIT = 1000

/** Where counts live. Make one with a store function; the members are not a public API. */
export interface LimiterStore {
  readonly name: string
  /** Answers at once and cannot fail. */
  readonly local?: boolean
  /** One part can be silent while the others answer. */
  readonly sharded?: boolean
  readonly lacks: readonly Feature[]
  /** Says why this size of allowance cannot be kept, if it cannot. */
  objection?(points: number, duration: number): string | undefined
  open?(): Promise<void>
  count(
    action: CountAction,
    counter: Counter,
    key: string,
    window: number,
    max: number,
  ): Eventually<Tally>
  decide(action: Action, charges: Charge[]): Eventually<Verdict[]>
}

export function requireFeature(store: LimiterStore, feature: Feature, where: string) {
  if (!store.lacks.includes(feature)) return
  throw unsupported(`${where}: the ${store.name} store does not support ${feature}`)
}

export function requireSize(store: LimiterStore, points: number, duration: number, where: string) {
  const objection = store.objection?.(points, duration)
  if (objection) throw unsupported(`${where}: the ${store.name} store ${objection}`)
}
