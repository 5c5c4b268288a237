import type { FastifyRequest } from 'fastify'
import type { Limiter } from './types.js'

type AttemptHook = (attempt: { request: FastifyRequest; via: string }) => unknown

/**
 * The `passwords` option of `auth-strategies` that stops guessing through Basic. A log-in route
 * spends the quota itself. Basic works on any route, so it spends the quota only by failing.
 */
export function passwordQuota(
  limiter: Limiter,
  quota: string,
): { beforeAttempt: AttemptHook; afterFailure: AttemptHook } {
  return {
    beforeAttempt: ({ request, via }) => via === 'basic' && limiter.check(quota, request),
    // A refusal here means that a parallel guess spent the last point, which is no fault.
    afterFailure: ({ request, via }) =>
      via === 'basic' && limiter.acquire(quota, request).catch(() => {}),
  }
}
