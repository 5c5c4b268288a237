import type { FastifyRequest } from 'fastify'
import type { Failure } from './errors/failure.js'
import type { Exchange } from './exchange.js'
import type { SuccessEvent } from './options.js'

export function reportSuccess(
  exchange: Exchange,
  request: FastifyRequest,
  statusCode: number,
): void {
  const { onSuccess } = exchange.settings
  if (onSuccess === undefined || exchange.options?.silent) return
  call(request, onSuccess, describe(exchange, request, statusCode, exchange.options?.message))
}

export function reportFailure(
  exchange: Exchange,
  request: FastifyRequest,
  { statusCode, message, code }: Failure,
  error: unknown,
): void {
  const { onError } = exchange.settings
  if (onError === undefined) return
  call(request, onError, { ...describe(exchange, request, statusCode, message), code, error })
}

function describe(
  exchange: Exchange,
  request: FastifyRequest,
  statusCode: number,
  message: string | undefined,
): SuccessEvent {
  return {
    requestId: request.id,
    method: request.method,
    route: request.routeOptions.url,
    statusCode,
    message,
    durationMs: exchange.elapsed(),
  }
}

function call<Event>(request: FastifyRequest, callback: (event: Event) => unknown, event: Event) {
  const log = (error: unknown) =>
    request.log.error({ err: error }, 'unified-response: onSuccess or onError failed')
  try {
    const result = callback(event) as PromiseLike<unknown> | undefined
    if (typeof result?.then === 'function') result.then(undefined, log)
  } catch (error) {
    log(error)
  }
}
