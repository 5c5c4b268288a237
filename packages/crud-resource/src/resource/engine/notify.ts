import { isThenable } from '@portcullis/common/values'
import type { FastifyBaseLogger } from 'fastify'
import { unavailableError } from '../../support/errors.js'

/** Calls one of the app's `on…` callbacks. Its failure is logged and changes no answer. */
export function notify<Event>(
  callback: (event: Event) => unknown,
  event: Event,
  log: FastifyBaseLogger,
): Promise<unknown> | undefined {
  const report = (error: unknown) => log.error({ err: error }, 'A resource callback failed')
  try {
    const result = callback(event)
    if (isThenable(result)) return Promise.resolve(result).catch(report)
  } catch (error) {
    report(error)
  }
  return undefined
}

/** Gives a 503 when `work` takes longer. The work itself is left to end as it will. */
export function withinTime<Result>(work: Promise<Result>, duration: number): Promise<Result> {
  return new Promise((resolve, reject) => {
    const expire = () => reject(unavailableError(new Error(`No answer within ${duration} ms`)))
    const timer = setTimeout(expire, duration)
    work.then(
      (result) => {
        clearTimeout(timer)
        resolve(result)
      },
      (error) => {
        clearTimeout(timer)
        reject(error)
      },
    )
  })
}
