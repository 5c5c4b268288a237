import { isThenable } from '@portcullis/common/values'
import type { FastifyRequest } from 'fastify'
import type { DecisionEvent, Settings } from './options.js'
import type { Policy, Refusal } from './policy.js'

/** Logs a refusal, and tells `onDecision` of either outcome. */
export function audit(
  { onDecision }: Settings,
  request: FastifyRequest,
  policy: Policy,
  userId: string | undefined,
  refusal?: Refusal,
): void {
  if (refusal === undefined && onDecision === undefined) return
  const event: DecisionEvent = {
    outcome: refusal === undefined ? 'allowed' : 'refused',
    reason: policy.text,
    method: policy.method,
    route: policy.url,
    userId,
    requestId: request.id,
  }
  if (refusal !== undefined) {
    Object.assign(event, refusal)
    request.log.info({ access: event }, 'access refused')
  }
  try {
    const result = onDecision?.(event)
    if (isThenable(result)) result.then(undefined, (error) => logFailure(request, error))
  } catch (error) {
    logFailure(request, error)
  }
}

function logFailure(request: FastifyRequest, error: unknown): void {
  request.log.error({ err: error }, 'rbac-bouncers: onDecision failed')
}
