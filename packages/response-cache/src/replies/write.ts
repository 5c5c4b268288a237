import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { EVERYTHING, type Invalidation, targetsOf } from '../dependencies.js'
import type { Engine } from '../engine.js'
import type { RouteCache } from '../options.js'
import { type Carrier, EXCHANGE, type Handler } from './exchange.js'
import { evaluate } from './policy.js'

const READ_METHODS = new Set(['GET', 'HEAD', 'OPTIONS', 'TRACE'])

/** Wraps a write's handler, so that a request which its guards refused invalidates nothing. */
export function invalidatingHandler(
  engine: Engine,
  declared: NonNullable<RouteCache['invalidates']>,
  where: string,
  handler: Handler,
): Handler {
  function targetsFor(request: FastifyRequest, reply: FastifyReply) {
    try {
      const [tags, paths, keys] = [declared.tags, declared.paths, declared.keys].map((names) =>
        evaluate(names, request, reply),
      )
      return targetsOf({ tags, paths, keys } as Invalidation, `${where}.invalidates.`)
    } catch (err) {
      // The write has happened, and what it touched is unknown.
      reply.log.error({ err }, 'response-cache: invalidates failed, so the whole cache is dropped')
      return { keys: [], dependencies: [EVERYTHING] }
    }
  }

  return function (this: FastifyInstance, request: FastifyRequest, reply: Carrier) {
    if (READ_METHODS.has(request.method)) return handler.call(this, request, reply)
    // A 4xx says that nothing was written. A 5xx may have come after the write.
    const invalidate = async () => {
      const refused = reply.statusCode >= 400 && reply.statusCode < 500
      if (!refused) await engine.invalidate(targetsFor(request, reply))
    }
    let answered: number | undefined
    reply[EXCHANGE] = {
      first(_reply, payload, done) {
        answered = reply.statusCode
        void invalidate().then(() => done(null, payload))
      },
    }
    // A hijacked reply runs no onSend hook.
    reply.raw.once('finish', () => answered ?? invalidate())

    const result = handler.call(this, request, reply)
    if (!(result instanceof Promise)) return result
    // Fastify sends nothing for a client that left, and a handler can outlive its timeout.
    const settled = () => {
      if (answered === undefined ? request.raw.socket?.destroyed : answered >= 500) invalidate()
    }
    // A handler that has called send() and returns nothing must not be answered for a second time
    // while the invalidation holds its reply back.
    return result.finally(settled).then((value) => (answered === undefined ? value : reply))
  }
}
