import { ownSerializer } from '@portcullis/common/serializer'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { isPlainObject } from '../model/json.js'
import type { JsonSchema } from '../model/schema.js'
import type { Engine } from '../resource/engine/engine.js'
import { hasMisfits } from '../resource/engine/screen.js'
import type { Resource } from '../resource/engine/types.js'
import type { Ledger } from '../resource/writing/ledger.js'
import { Step } from './batch/step.js'
import { addTarget } from './batch/targets.js'
import { addBodyParsers } from './body.js'
import {
  type Endpoint,
  type RouteName,
  type RouteOptions,
  takesIdempotencyKey,
  urlOf,
} from './endpoints.js'
import { createHandlers } from './handlers.js'
import { applyOnce, claimOf, Write } from './idempotency.js'
import { sendAsStored } from './misfits.js'
import { policyCheck } from './policies.js'
import { privacyHook } from './privacy.js'
import { relationParameters } from './query-schemas.js'
import { withPrefixParameters } from './route-parts.js'
import { routeSchema } from './route-schemas.js'

// The resource validates, for routes and app code alike. Fastify's defaults would coerce bodies,
// drop unknown keys and fill defaults into patches.
export const validatorCompiler = () => () => true

/** Returns what completes the routes' schemas once the relations are linked. */
export function addRoutes(
  scope: FastifyInstance,
  mounted: {
    engine: Engine
    resource: Resource
    endpoints: Endpoint[]
    options: RouteOptions
    ledger?: Ledger
  },
  related: Record<string, JsonSchema>,
): () => void {
  const { engine, resource, endpoints, options, ledger } = mounted
  addBodyParsers(scope)
  const stepHooks = Step.install(scope)
  const checkOf = (name: RouteName) => policyCheck(scope, engine.model, endpoints, name)
  const admit = { patch: checkOf('patch'), delete: checkOf('delete') }
  const handlers = createHandlers(resource, engine, options, admit)
  const reshape = options.hooks?.reply
  let listed: JsonSchema | undefined

  for (const endpoint of endpoints) {
    const { name: route, method, url, config, bodyLimit } = endpoint
    const handle = handlers[route]
    const schema = withPrefixParameters(
      routeSchema(endpoint, engine, options, related),
      scope.prefix,
      engine,
    )
    if (route === 'find' && !endpoint.schema?.querystring) listed = schema.querystring as JsonSchema
    const keyed = ledger && takesIdempotencyKey(endpoint) ? ledger : undefined

    function answer(pending: Promise<unknown>, request: FastifyRequest, reply: FastifyReply) {
      return pending.then((body) => {
        if (body === undefined) return body
        if (reshape) return finish(reshape(body, { route, request, reply }), reply)
        if (hasMisfits(request)) sendAsStored(reply)
        return body
      })
    }
    const read = (request: FastifyRequest, reply: FastifyReply) =>
      answer(handle(request, reply), request, reply)
    function write(request: FastifyRequest, reply: FastifyReply) {
      const held = Step.hold(request, () => ({
        write: new Write(reply, engine, route, handle, admit.patch),
        shape: (body) => (reshape ? reshape(body, { route, request, reply }) : body),
        schema,
      }))
      if (held) return finish(held, reply)
      const claim = keyed && claimOf(request, engine.model.name)
      if (!claim) return read(request, reply)
      return answer(
        applyOnce(keyed, claim, engine, new Write(reply, engine, route, handle, admit.patch)),
        request,
        reply,
      )
    }
    const writes = method !== 'GET'
    if (writes) addTarget(scope, { method, url: urlOf(scope.prefix, endpoint), engine, ledger })
    const onSend = privacyHook(scope, endpoint, engine, options)
    scope.route({
      method,
      url,
      config: { ...config },
      ...(bodyLimit !== undefined && { bodyLimit }),
      ...(onSend && { onSend }),
      ...(writes && stepHooks),
      // A copy, which other plugins may change.
      schema: { ...schema },
      validatorCompiler,
      ...ownSerializer(scope),
      handler: writes ? write : read,
    })
  }
  return () => Object.assign(listed?.properties ?? {}, relationParameters(engine))
}

/** What a reply hook returns may be a file or text, which is not serialised at all. */
async function finish(pending: unknown, reply: FastifyReply): Promise<unknown> {
  const body = await pending
  const isJson = Array.isArray(body) || isPlainObject(body)
  if (isJson && !reply.sent && hasMisfits(reply.request)) sendAsStored(reply)
  return body
}
