import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import type { Engine } from '../engine.js'
import type { Entry } from '../stores/contract.js'
import { type Carrier, EXCHANGE, type Handler, REPLAYING, Recording } from './exchange.js'
import type { Policy } from './policy.js'
import { prepareRefresh } from './refresh.js'
import { describe, present } from './replay.js'

/** Wraps a handler, so the look-up follows every hook and guard, whoever added it and when. */
export function cachingHandler(engine: Engine, policy: Policy, handler: Handler): Handler {
  const { store, report } = engine
  const { route, timing } = policy

  function replay(reply: Carrier, entry: Entry, label: string, now: number) {
    reply[EXCHANGE] = REPLAYING
    // A serializer that a hook chose has been applied to the stored bytes already.
    reply.serializer(null as never)
    return present(reply, policy, entry, label, now)
  }

  async function resolve(run: Handler, request: FastifyRequest, reply: Carrier, key: string) {
    const lookup = { key, timing, dependencies: policy.dependenciesOf(request, reply) }
    const found = await engine.resolve(lookup)
    report?.({ result: found.result, route })
    if (reply.sent) return 'entry' in found ? undefined : found.fill?.abandon()
    if ('entry' in found) {
      if (found.result === 'hit')
        return replay(reply, found.entry, 'HIT', Date.now()) ?? reply.send()
      engine.refresh(lookup, () => prepareRefresh(engine, policy, reply, run))
      const body = replay(reply, found.entry, 'STALE', Date.now())
      // Past any `send` that a plugin put on this reply, whose state the refresh needs unspent.
      return (Object.getPrototypeOf(reply) as FastifyReply).send.call(reply, body)
    }
    const { fill, fallback } = found
    reply[EXCHANGE] = new Recording(engine, policy, reply, fill, fallback)
    // A hijacked reply runs no onSend hook.
    if (fill) reply.raw.once('finish', () => fill.abandon())
    const result = run(request, reply)
    // A handler that returns nothing will send later, and Fastify must not do it first.
    return result === undefined ? reply : result
  }

  return function (this: FastifyInstance, request: FastifyRequest, reply: FastifyReply) {
    const { method } = request
    // `ws` is how @fastify/websocket marks an upgrade.
    const isRead = (method === 'GET' || method === 'HEAD') && !(request as { ws?: boolean }).ws
    if (!isRead) return handler.call(this, request, reply)
    const key = request.validationError ? undefined : policy.keyOf(request)
    if (key === undefined) {
      report?.({ result: 'bypass', route })
      reply.header('x-cache', 'MISS')
      describe(reply, policy, false)
      return handler.call(this, request, reply)
    }
    request.cacheKey = key
    const entry = store.local ? (store.read(key) as Entry | undefined) : undefined
    const now = Date.now()
    if (entry === undefined || now - entry.storedAt >= timing.ttl) {
      return resolve(handler.bind(this), request, reply, key)
    }
    report?.({ result: 'hit', route })
    return replay(reply, entry, 'HIT', now) ?? reply.send()
  }
}
