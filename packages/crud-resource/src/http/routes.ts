import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import type { JsonSchema } from '../model/schema.js'
import type { Engine } from '../resource/engine/engine.js'
import type { Resource } from '../resource/engine/types.js'
import { addBodyParsers } from './body.js'
import type { Endpoint, RouteOptions } from './endpoints.js'
import { createHandlers } from './handlers.js'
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
  const handlers = createHandlers(resource, engine.model, options.ignoreParameters ?? [])
  const reshape = options.hooks?.reply

  for (const endpoint of endpoints) {
    const { name: route, method, url, config, bodyLimit } = endpoint
    const handle = handlers[route]
    const reshaping = async (request: FastifyRequest, reply: FastifyReply) => {
      const body = await handle(request, reply)
      return body === undefined ? body : reshape?.(body, { route, request, reply })
    }
    scope.route({
      method,
      url,
      config: { ...config },
      ...(bodyLimit !== undefined && { bodyLimit }),
      schema: routeSchema(endpoint, engine, options, related),
      validatorCompiler,
      handler: reshape ? reshaping : handle,
    })
  }
}
