import { setMaxListeners } from 'node:events'
import { type StoreCall, unavailableError } from '@portcullis/crud-resource/store'
import type { ClientSession } from 'mongodb'

export function remainingTime({ deadline }: StoreCall): number {
  const remaining = Math.ceil(deadline - performance.now())
  if (remaining <= 0) throw unavailableError()
  return remaining
}

/** Stops a slow query on the server. */
export function readOptions(call: StoreCall) {
  return { session: call.transaction as ClientSession | undefined, maxTimeMS: remainingTime(call) }
}

let latest: { time: number; signal: AbortSignal } | undefined

/** A signal costs more than the rest of a call, so those that end within 20 ms share one. */
function signalFor({ deadline }: StoreCall): AbortSignal {
  const time = Math.floor(deadline / 20) * 20
  if (latest?.time !== time) {
    const signal = AbortSignal.timeout(Math.max(1, Math.ceil(time - performance.now())))
    setMaxListeners(0, signal)
    latest = { time, signal }
  }
  return latest.signal
}

/**
 * Also keeps a write from landing long after its 503. The driver waits 30 s for a server, and
 * its `timeoutMS` does not bound that wait on a retry; a signal does. A transaction needs none,
 * since it is not committed after its deadline.
 */
export function writeOptions(call: StoreCall) {
  if (call.transaction) return readOptions(call)
  return { maxTimeMS: remainingTime(call), signal: signalFor(call) }
}
