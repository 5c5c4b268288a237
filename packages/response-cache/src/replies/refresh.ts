import { type IncomingMessage, ServerResponse } from 'node:http'
import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Engine } from '../engine.js'
import type { Fill } from '../fill.js'
import { type Carrier, EXCHANGE, type Handler, Recording } from './exchange.js'
import type { Policy } from './policy.js'

type ReplyClass = new (raw: ServerResponse, request: FastifyRequest, log: unknown) => Carrier

/** Statuses that say nothing about whether the stored reply is still right. */
const INCONCLUSIVE = new Set([206, 304, 408, 412, 416, 429])

const CONDITIONS = ['if-none-match', 'if-modified-since']

/** A second reply to the same request, with no client behind it. */
function detachedReply(reply: FastifyReply) {
  const { request } = reply
  const raw = new ServerResponse({ method: request.method } as IncomingMessage)
  const twin = new (reply.constructor as ReplyClass)(raw, request, reply.log)
  // What earlier hooks left on the reply, such as a cookie jar or a view's locals.
  for (const name of Reflect.ownKeys(reply)) {
    if (Object.hasOwn(twin, name) && Reflect.get(twin, name)) continue
    const value: unknown = Reflect.get(reply, name)
    Reflect.set(twin, name, value instanceof Map ? new Map(value) : value)
  }
  for (const [name, value] of Object.entries(reply.getHeaders())) {
    twin.header(name, Array.isArray(value) ? [...value] : value)
  }
  return twin
}

class Refreshing extends Recording {
  override last(reply: FastifyReply, payload: unknown) {
    super.last(reply, payload)
    const { statusCode } = reply
    if (!this.entry && this.fill && statusCode < 500 && !INCONCLUSIVE.has(statusCode)) {
      void this.engine.invalidate({ keys: [this.fill.reservation.key], dependencies: [] })
    }
    // Nobody will read a stream.
    ;(payload as { destroy?(): void } | null | undefined)?.destroy?.()
    return null
  }
}

/**
 * Runs the handler again for the request that found the entry stale. That request has passed its
 * guards and paid its quota already, which a second request would have to skip or repeat.
 */
export function prepareRefresh(engine: Engine, policy: Policy, reply: FastifyReply, run: Handler) {
  const twin = detachedReply(reply)
  return async (fill: Fill) => {
    const { request } = twin
    const exchange = new Refreshing(engine, policy, twin, fill)
    twin[EXCHANGE] = exchange
    // The request's own signal aborts once the stale reply is out.
    const signal = AbortSignal.timeout(fill.reservation.patience)
    Object.defineProperty(request, 'signal', { value: signal, configurable: true })
    // A handler that answered 304 to the client's conditions would give nothing to store.
    for (const name of CONDITIONS) delete request.headers[name]
    let payload: unknown
    try {
      const result = run(request, twin)
      if (result === undefined || result === twin) return
      payload = await result
    } catch (thrown) {
      // Through the app's error handler, which knows whether this is a 404 or a failure.
      if (!(thrown instanceof Error) || exchange.seen) throw thrown
      payload = thrown
    }
    if (!exchange.seen && !twin.sent) twin.send(payload)
  }
}
