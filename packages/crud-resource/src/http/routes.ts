import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { isPlainObject } from '../model/json.js'
import type { JsonSchema } from '../model/schema.js'
import type { Engine } from '../resource/engine/engine.js'
import { hasMisfits } from '../resource/engine/screen.js'
import type { Resource } from '../resource/engine/types.js'
import { addBodyParsers } from './body.js'
import type { Endpoint, RouteOptions } from './endpoints.js'
import { createHandlers } from './handlers.js'
import { sendAsStored } from './misfits.js'
import { privacyHook } from './privacy.js'
import { routeSchema } from './route-schemas.js'

// The resource validates, for routes and app code alike. Fastify's defaults would coerce bodies,
// drop unknown keys and fill defaults into patches.
const validatorCompiler = () => () => true

export function addRoutes(
  scope: FastifyInstance,
  mounted: { engine: Engine; resource: Resource; endpoints: Endpoint[]; options: RouteOptions },
  related: Record<string, JsonSchema>,
): void {
  const { engine, resource, endpoints, options } = mounted
  addBodyParsers(scope)
  const handlers = createHandlers(resource, engine, options)
  const reshape = options.hooks?.reply

  for (const endpoint of endpoints) {
    const { name: route, method, url, config, bodyLimit } = endpoint
    const handle = handlers[route]
    const handler = (request: FastifyRequest, reply: FastifyReply) =>
      handle(request, reply).then((body) => {
        if (body === undefined) return body
        if (reshape) return finish(reshape(body, { route, request, reply }), reply)
        if (hasMisfits(request)) sendAsStored(reply)
        return body
      })
    const onSend = privacyHook(scope, endpoint, engine, options)
    scope.route({
      method,
      url,
      config: { ...config },
      ...(bodyLimit !== undefined && { bodyLimit }),
      ...(onSend && { onSend }),
      schema: routeSchema(endpoint, engine, options, related),
      validatorCompiler,
      handler,
    })
  }
}

/** What a reply hook returns may be a file or text, which is not serialised at all. */
async function finish(pending: unknown, reply: FastifyReply): Promise<unknown> {
  const body = await pending
  const isJson = Array.isArray(body) || isPlainObject(body)
  if (isJson && !reply.sent && hasMisfits(reply.request)) sendAsStored(reply)
  return body
}
