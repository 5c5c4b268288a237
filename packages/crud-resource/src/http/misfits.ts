import type { FastifyReply, FastifySchema } from 'fastify'
import { isObject, ownValue, type Row, setOwn } from '../model/json.js'
import { type JsonSchema, normalizeSchema, typesOf } from '../model/schema.js'

/**
 * Fastify's serialiser would turn "f" into true, and fail on "2012è" as an integer. For the rare
 * reply that has such values, this one leaves out the same keys and converts nothing.
 */
export function sendAsStored(reply: FastifyReply): void {
  if (!reply.hasHeader('content-type')) reply.type('application/json; charset=utf-8')
  reply.serializer((payload: unknown) => {
    reply.serializer(null as never)
    if (typeof payload === 'string') return payload
    // The route's schema as other plugins have left it, so with the envelope if there is one.
    return JSON.stringify(asDeclared(reply, reply.request.routeOptions.schema, payload))
  })
}

const schemas = new WeakMap<object, JsonSchema>()

/** What a reply's schema lets through of a payload. */
export function asDeclared(
  reply: FastifyReply,
  route: FastifySchema | undefined,
  payload: unknown,
): unknown {
  return prune(payload, schemaOf(reply, route))
}

function schemaOf(
  { statusCode, server }: FastifyReply,
  route: FastifySchema | undefined,
): JsonSchema {
  const responses = (route?.response ?? {}) as Record<string, Row>
  const entry =
    responses[statusCode] ?? responses[`${Math.floor(statusCode / 100)}xx`] ?? responses.default
  if (!entry) return {}
  let schema = schemas.get(entry)
  if (!schema) {
    const byType =
      isObject(entry.content) && (entry.content['application/json'] ?? entry.content['*/*'])
    schema = normalizeSchema(
      isObject(byType) ? (byType.schema as object) : entry,
      server.getSchemas(),
    )
    schemas.set(entry, schema)
  }
  return schema
}

function prune(given: unknown, schema: JsonSchema): unknown {
  const value = isObject(given) && typeof given.toJSON === 'function' ? given.toJSON() : given
  const branches = (schema.anyOf ?? schema.oneOf ?? schema.allOf ?? [schema]) as JsonSchema[]
  if (Array.isArray(value)) {
    const items = branches.find((branch) => branch.items)?.items
    return items ? value.map((item) => prune(item, items)) : value
  }
  const shapes = branches.filter((branch) => typesOf(branch).includes('object'))
  if (!isObject(value) || shapes.length === 0) return value
  const kept: Row = {}
  for (const key of Object.keys(value)) {
    const rule =
      shapes.map(({ properties }) => ownValue(properties, key)).find(Boolean) ??
      shapes.find((shape) => shape.additionalProperties)?.additionalProperties
    if (rule) setOwn(kept, key, prune(value[key], isObject(rule) ? rule : {}))
  }
  return kept
}
