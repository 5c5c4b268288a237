import { hasStatus, unavailable } from '../errors.js'
import { within } from '../waiting.js'
import type { AuthStore } from './contract.js'

/** Runs one store call. `onLate` gets the result of a call that went through after its 503. */
export type CallStore = <Result>(
  call: (store: AuthStore) => Promise<Result>,
  onLate?: (result: Result, store: AuthStore) => unknown,
) => Promise<Result>

const what = 'The credential store'
const maxOverdue = 100

/** Turns every failure or stall of the store into a 503. */
export function guardStore(store: AuthStore, timeout: number): CallStore {
  let overdue = 0
  let lastCallAt = 0

  return async (call, onLate) => {
    // A frozen server leaves each command in the client's queue. Past a limit, only probe it.
    if (overdue >= maxOverdue && performance.now() - lastCallAt < timeout) {
      throw unavailable(what, new Error(`${overdue} calls in a row had no answer`))
    }
    lastCallAt = performance.now()
    try {
      const pending = call(store)
      const result = await within(timeout, what, pending, () => {
        overdue++
        pending
          .then((late) => {
            overdue = 0
            return onLate?.(late, store)
          })
          // The caller has its 503 already, and the next call reports a store that is still down.
          .catch(() => {})
      })
      overdue = 0
      return result
    } catch (error) {
      throw hasStatus(error) && error.statusCode === 503 ? error : unavailable(what, error)
    }
  }
}
