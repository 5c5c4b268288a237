// The in-memory twin of the script in scripts.ts. One suite holds both to the same answers.
import { type Action, type Charge, SLOT_WAIT, type Verdict } from './contract.js'
import type { Entry } from './table.js'

/** Absorbs the rounding of fractional refills. */
const SLACK = 1e-6

/** Brings an entry up to date: a new window, a refill, or dropping lapsed leases. */
export function advance(entry: Entry, charge: Charge, now: number) {
  if (charge.algorithm === 'fixed-window') {
    if (entry.time > now && entry.used > 0) return
    entry.used = 0
    entry.time = now + charge.duration
  } else if (charge.algorithm === 'token-bucket') {
    const refill = (Math.max(0, now - entry.time) * charge.points) / charge.duration
    entry.used = Math.max(0, Math.min(entry.used, charge.points) - refill)
    entry.time = now
  } else {
    entry.leases ??= new Map()
    for (const [id, ends] of entry.leases) if (ends <= now) entry.leases.delete(id)
    entry.used = entry.leases.size
  }
}

export function waitFor(entry: Entry, charge: Charge, now: number) {
  const excess = entry.used + charge.cost - charge.points
  let wait = 0
  if (excess > SLACK) {
    if (charge.algorithm === 'fixed-window') wait = entry.time - now
    else if (charge.algorithm === 'concurrency') wait = SLOT_WAIT
    else wait = Math.ceil((excess * charge.duration) / Math.max(1, charge.points))
  }
  return Math.max(wait, entry.blockedUntil - now)
}

/** Applies an action that has been found to be in order. */
export function apply(action: Action, entry: Entry, charge: Charge, now: number) {
  if (entry.leases !== undefined) {
    if (action === 'refund') entry.leases.delete(charge.receipt)
    else entry.leases.set(charge.receipt, now + charge.duration)
    entry.used = entry.leases.size
    if (action !== 'refund') entry.expires = Math.max(entry.expires, now + charge.duration)
    if (entry.used === 0) entry.expires = now
  } else if (action === 'take') {
    entry.used += charge.cost
  } else if (charge.algorithm === 'token-bucket' || charge.receipt === String(entry.time)) {
    entry.used = Math.max(0, entry.used - charge.cost)
  }
}

export function verdictOf(entry: Entry, charge: Charge, wait: number, now: number): Verdict {
  const blocked = entry.blockedUntil - now
  let reset = 0
  if (charge.algorithm === 'fixed-window') reset = entry.used > 0 ? entry.time - now : 0
  if (charge.algorithm === 'token-bucket') {
    reset = Math.ceil((entry.used * charge.duration) / Math.max(1, charge.points))
  }
  return {
    wait,
    remaining: blocked > 0 ? 0 : Math.max(0, Math.floor(charge.points - entry.used + SLACK)),
    reset: Math.max(reset, blocked),
    receipt: charge.algorithm === 'fixed-window' ? String(entry.time) : charge.receipt,
  }
}
