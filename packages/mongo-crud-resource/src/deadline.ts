import { setMaxListeners } from 'node:events'
import { type StoreCall, unavailableError } from '@portcullis/crud-resource/store'
import type { ClientSession } from 'mongodb'

export function remainingTime({ deadline }: StoreCall): number {
  const remaining = Math.ceil(deadline - performance.now())
  if (remaining <= 0) throw unavailableError()
  return remaining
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
 * `maxTimeMS` stops a slow call on the server. The signal takes it out of the driver, which waits
 * 30 s for a server and for ever for a connection, and would send it long after its 503;
 * `timeoutMS` does not bound that wait on a retry. A transaction needs no signal, since it is not
 * committed after its deadline.
 */
export function callOptions(call: StoreCall) {
  const maxTimeMS = remainingTime(call)
  const session = call.transaction as ClientSession | undefined
  return session ? { session, maxTimeMS } : { maxTimeMS, signal: signalFor(call) }
}
