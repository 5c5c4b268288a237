import { DESCRIBE_REPLIES, READS_JSON_SCHEMA } from '@portcullis/common/route-schemas'
import { isRecord } from '@portcullis/common/values'
import type { FastifyInstance, FastifySchema } from 'fastify'
import type { Settings } from './options.js'
import { keyFor, normalise, type Responses, rewrite } from './schemas/responses.js'
import { isPlainJson, rejectUnknownKeys, setupError } from './support.js'
import type { EnvelopeSettings } from './types.js'

export interface Route {
  method: string | string[]
  url: string
  config?: { envelope?: unknown }
  schema?: FastifySchema & { hide?: unknown; produces?: unknown }
  serializerCompiler?: unknown
}

/** How one route's replies are written. */
export interface Plan {
  enveloped: boolean
  /** Declared before the plugin loaded, so it has neither our hook nor our error handler. */
  early: boolean
  page: boolean
  links: EnvelopeSettings['links']
  autoCreated: boolean
  /** The response schemas as the app wrote them. */
  declared: Responses
  /** Statuses for which Fastify's compiled serialiser writes the whole envelope. */
  compiled: Set<number>
}

export function planRoute(
  settings: Settings,
  scope: FastifyInstance,
  route: Route,
  early: boolean,
): Plan {
  const envelope = route.config?.envelope ?? !isForeign(settings, scope, route)
  const { page = false, links } = parseEnvelope(envelope, `${route.method} ${route.url}`)
  const declared = envelope === false ? {} : normalise(route.schema?.response)
  return {
    enveloped: envelope !== false,
    early,
    page,
    links,
    autoCreated: settings.autoCreated && route.method.includes('POST') && !('200' in declared),
    declared,
    compiled: new Set(),
  }
}

/** Gives the route a copy of its schema that describes the envelopes. */
export function rewriteSchema(
  settings: Settings,
  scope: FastifyInstance,
  route: Route,
  plan: Plan,
) {
  const { schema = {} } = route
  if (Array.isArray(schema.produces) && !schema.produces.some(isPlainJson)) return

  function describe(given: Responses) {
    const declared = { ...given }
    if (!Object.keys(declared).some((key) => /^[123d]/.test(key))) {
      const status = plan.autoCreated && route.method === 'POST' ? 201 : 200
      declared[status] = plan.page ? { properties: { data: {} } } : {}
    }
    return rewrite(settings, declared, plan.page)
  }

  // Another compiler, such as Zod's, does not read JSON Schema, so only documents are told.
  const compiler = route.serializerCompiler ?? scope.serializerCompiler
  if (compiler && !(READS_JSON_SCHEMA in Object(compiler))) {
    const forDocuments = (responses: unknown) => describe(normalise(responses)).responses
    route.config = Object.assign({}, route.config, { [DESCRIBE_REPLIES]: forDocuments })
    return
  }
  const { responses, wrapped } = describe(plan.declared)
  route.schema = { ...schema, response: responses }
  for (const status of [200, 201, 202, 203, 206, 207]) {
    if (wrapped.has(keyFor(responses, status) ?? '')) plan.compiled.add(status)
  }
}

function parseEnvelope(envelope: unknown, route: string): EnvelopeSettings {
  if (typeof envelope === 'boolean' || envelope === 'page') return { page: envelope === 'page' }
  const where = `config.envelope of ${route}`
  if (!isRecord(envelope)) throw setupError(`${where} must be a boolean, 'page' or { page, links }`)
  rejectUnknownKeys(envelope, ['page', 'links'], where)
  const { page = false, links = {} } = envelope
  if (typeof page !== 'boolean') throw setupError(`"page" in ${where} must be true or false`)
  const urls = isRecord(links) && Object.values(links).every((url) => typeof url === 'string')
  if (!urls && typeof links !== 'function') {
    throw setupError(`"links" in ${where} must be an object of URLs or a function`)
  }
  return envelope
}

function isForeign({ exclude }: Settings, scope: FastifyInstance, route: Route): boolean {
  if (exclude.some((prefix) => `${route.url}/`.startsWith(prefix))) return true
  if (scope.hasDecorator('graphql') && takesGraphql(route)) return true
  // The OpenAPI document of @fastify/swagger-ui, which its page could not read in an envelope.
  return (
    route.schema?.hide === true &&
    route.url === `${scope.prefix.replace(/\/$/, '')}/json` &&
    scope.hasPlugin('@fastify/swagger-ui')
  )
}

/** A route of mercurius, whose replies have the shape that GraphQL lays down. */
function takesGraphql({ schema }: Route): boolean {
  const input = [schema?.body, schema?.querystring].flatMap((part) => Object(part).anyOf ?? part)
  return input.some((part) => {
    const { query, operationName, variables } = Object(Object(part).properties)
    return Boolean(query && operationName && variables)
  })
}
