import {
  type CircuitBreakerPolicy,
  ConsecutiveBreaker,
  circuitBreaker,
  handleWhen,
  isBrokenCircuitError,
} from 'cockatiel'
import { ClientError, HttpError } from './errors.js'
import type { Settings } from './options.js'

const maxBreakers = 100

function isUnreachable(error: unknown): boolean {
  if (error instanceof HttpError || !(error instanceof ClientError)) return false
  return error.code === 'NETWORK_ERROR' || error.code === 'TIMEOUT'
}

export function isTransient(error: unknown): boolean {
  if (error instanceof HttpError) return [408, 429, 502, 503, 504].includes(error.response.status)
  return isUnreachable(error)
}

const isOutage = (error: unknown) =>
  error instanceof HttpError ? error.response.status >= 500 : isUnreachable(error)

/** Runs work behind its origin's circuit breaker. */
export function createBreakers(options: Settings['breaker']) {
  const breakers = new Map<string, CircuitBreakerPolicy>()

  return async <Value>(origin: string, work: () => Promise<Value>): Promise<Value> => {
    if (!options) return work()
    const breaker =
      breakers.get(origin) ??
      circuitBreaker(handleWhen(isOutage), {
        halfOpenAfter: options.cooldown,
        breaker: new ConsecutiveBreaker(options.failures),
      })
    // Put last, so that the first is the one used longest ago.
    breakers.delete(origin)
    breakers.set(origin, breaker)
    if (breakers.size > maxBreakers) breakers.delete(breakers.keys().next().value as string)

    // A 4xx shows that the server is up, so it must reach the breaker as a success.
    const attempt = () =>
      work().then(
        (value) => () => value,
        (error) => {
          if (!(error instanceof HttpError) || isOutage(error)) throw error
          return (): Value => {
            throw error
          }
        },
      )
    try {
      return (await breaker.execute(attempt))()
    } catch (error) {
      if (!isBrokenCircuitError(error)) throw error
      throw new ClientError('CIRCUIT_OPEN', `${origin} keeps failing, so it was not called`, 503)
    }
  }
}
