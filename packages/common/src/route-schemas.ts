import { isStandard, type Side, toJsonSchema, unmarked } from './standard-schema.js'
import { isRecord } from './values.js'

type Fields = Record<string, unknown>

/** On a serialiser compiler that reads JSON Schema, whatever the app's own reads. */
export const READS_JSON_SCHEMA = Symbol.for('portcullis.readsJsonSchema')

/** In a route's `config`: puts the envelope around response schemas that do not show it yet. */
export const DESCRIBE_REPLIES = Symbol.for('portcullis.describeReplies')

/** A route's schema with each Standard Schema in it, such as Zod's, given as JSON Schema. */
export function describeSchema(route: { schema?: unknown; config?: unknown }): Fields {
  const schema = { ...(route.schema as Fields | undefined) }
  for (const part of ['params', 'querystring', 'query', 'headers', 'body']) {
    if (schema[part]) schema[part] = describePart(schema[part], 'input')
  }
  if (isRecord(schema.response)) {
    schema.response = mapValues(schema.response, (entry) => describePart(entry, 'output'))
  }
  const envelop: ((responses: unknown) => Fields) | undefined = Object(route.config)[
    DESCRIBE_REPLIES
  ]
  return envelop ? { ...schema, response: envelop(schema.response) } : schema
}

function describePart(part: unknown, side: Side): unknown {
  if (isStandard(part)) {
    try {
      return unmarked(toJsonSchema(part, side))
    } catch {
      // It still guards its route, but has nothing to say here.
      return {}
    }
  }
  if (!isRecord(part)) return part
  if (part.isFluentSchema) return part.valueOf()
  if (!isRecord(part.content)) return part
  const content = mapValues(part.content, (media) =>
    isRecord(media) ? { ...media, schema: describePart(media.schema, side) } : media,
  )
  return { ...part, content }
}

const mapValues = (values: Fields, map: (value: unknown) => unknown) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, map(value)]))
