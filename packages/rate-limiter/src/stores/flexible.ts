import { digest } from '../keys.js'
import type { Action, Charge, Feature, LimiterStore, Verdict } from './contract.js'

interface Reading {
  consumedPoints: number
  msBeforeNext: number
}

/** The part of a rate-limiter-flexible limiter that is used here. */
export interface Backend {
  get(key: string): Promise<Reading | null>
  penalty(key: string, points: number, options?: object): Promise<Reading>
  set(key: string, points: number, seconds: number): Promise<Reading>
  delete(key: string): Promise<unknown>
  clearExpired?(before: number): Promise<void>
}

export interface Driver {
  name: string
  connect(): Promise<Backend>
  lacks?: Feature[]
  /** Expiry is in whole seconds, up to 30 days. */
  coarse?: boolean
}

const MOST_POINTS = 500_000_000
/** A block is stored as a count that no allowance reaches and a 32-bit column still holds. */
const BLOCKED = 1_500_000_000
const SWEEP_EVERY = 300_000
const THIRTY_DAYS = 2_592_000_000

/** Fixed windows on a rate-limiter-flexible limiter, whose one atomic step is to add to a count. */
export function flexibleStore({ name, connect, lacks = [], coarse }: Driver): LimiterStore {
  let backend: Backend
  let opening: Promise<void> | undefined
  let nextSweep = 0
  const refunds = !lacks.includes('refunds')
  const inSeconds = (time: number) => (coarse ? Math.ceil(time / 1000) : time / 1000)
  // A digest fits every column and is immune to collations that ignore case.
  const locate = (bucket: string, key: string) => `v1:${digest(`${bucket}\n${key}`)}`

  function interpret(reading: Reading | null, window: number) {
    if (reading === null) return { current: 0, ttl: 0 }
    // Memcached keeps the expiry under a second key, which may not be written yet.
    const ttl = reading.msBeforeNext >= 0 ? Math.max(1, reading.msBeforeNext) : window
    return { current: reading.consumedPoints, ttl: Math.round(ttl) }
  }

  async function add(id: string, points: number, window: number) {
    if (Date.now() > nextSweep) {
      nextSweep = Date.now() + SWEEP_EVERY
      backend.clearExpired?.(Date.now() - SWEEP_EVERY).catch(() => {})
    }
    const customDuration = inSeconds(window)
    return interpret(await backend.penalty(id, points, { customDuration }), window)
  }

  async function giveBack(id: string, points: number, window: number) {
    const tally = await add(id, -points, window)
    // The window ended meanwhile, and the next one must not start in credit.
    return tally.current < 0 ? add(id, Math.min(points, -tally.current), window) : tally
  }

  async function decideOne(action: Action, charge: Charge): Promise<Verdict> {
    const { points, cost, duration, block } = charge
    const id = locate(charge.bucket, charge.key)
    if (action === 'reset') await backend.delete(id)
    let tally = interpret(await backend.get(id), duration)
    const blocked = tally.current > 2 * MOST_POINTS
    let fits = tally.current + cost <= points
    if (action === 'refund') {
      const sameWindow = Date.now() < Number(charge.receipt) && tally.current > 0
      if (sameWindow && !blocked) tally = await giveBack(id, cost, duration)
    } else if (action === 'take' && fits && cost > 0) {
      tally = await add(id, cost, duration)
      fits = tally.current <= points
      // Another process took the last points between the read and the write.
      if (!fits && refunds) tally = await giveBack(id, cost, duration)
    }
    if (action === 'take' && !fits && block > 0 && !blocked) {
      tally = { current: BLOCKED, ttl: Math.max(block, tally.ttl) }
      await backend.set(id, BLOCKED, Math.ceil(tally.ttl / 1000))
      tally.ttl = Math.ceil(tally.ttl / 1000) * 1000
    }
    return {
      wait: fits ? 0 : tally.ttl || duration,
      remaining: Math.max(0, points - tally.current),
      reset: tally.ttl,
      receipt: String(Date.now() + tally.ttl),
    }
  }

  return {
    name,
    lacks: [
      'token buckets',
      'concurrency caps and locks',
      'stacked quotas',
      'continueExceeding and exponentialBackoff',
      ...lacks,
    ],
    objection(points, duration) {
      if (points > MOST_POINTS) return `counts up to ${MOST_POINTS} points`
      if (coarse && (duration % 1000 !== 0 || duration > THIRTY_DAYS)) {
        return 'keeps whole seconds only, up to 30 days'
      }
    },
    open() {
      opening ??= connect().then(
        (connected) => {
          backend = connected
        },
        (error) => {
          opening = undefined
          throw error
        },
      )
      return opening
    },
    async count(action, counter, key, window) {
      const id = locate(counter.bucket, key)
      if (action === 'incr') return add(id, 1, window)
      const tally = interpret(await backend.get(id), window)
      return action === 'decr' && tally.current > 0 ? giveBack(id, 1, window) : tally
    },
    decide: (action, charges) => Promise.all(charges.map((charge) => decideOne(action, charge))),
  }
}
