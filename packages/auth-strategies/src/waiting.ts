import { isThenable } from '@portcullis/common/values'
import type { MaybePromise } from './auth.js'
import { unavailable } from './errors.js'

export function isPromise<Value>(value: MaybePromise<Value>): value is Promise<Value> {
  return isThenable(value)
}

/** Continues at once with a plain value, so that a path that never waits makes no promise. */
export function andThen<Value, Result>(
  value: MaybePromise<Value>,
  next: (value: Value) => MaybePromise<Result>,
): MaybePromise<Result> {
  return isPromise(value) ? value.then(next) : next(value)
}

/** A 503 if the value is a promise that takes too long. */
export function within<Value>(
  timeout: number,
  what: string,
  value: MaybePromise<Value>,
  onTimeout?: () => void,
): MaybePromise<Value> {
  if (!isPromise(value)) return value
  return new Promise((resolve, reject) => {
    let settled = false
    const giveUp = () => {
      if (settled) return
      onTimeout?.()
      reject(unavailable(what, new Error(`No answer within ${timeout} ms`)))
    }
    // After a stall of our own, timers run before sockets are read, and the answer may be there.
    const timer = setTimeout(() => setImmediate(giveUp), timeout)
    Promise.resolve(value)
      .finally(() => {
        settled = true
        clearTimeout(timer)
      })
      .then(resolve, reject)
  })
}
