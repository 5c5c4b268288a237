import { isRecord } from '@portcullis/common/values'
import { phraseOf } from '../errors/classes.js'
import type { Settings } from '../options.js'
import { type Fields, isPlainJson } from '../support.js'
import { failureSchema, notesOf, pageSchema, successSchema } from './envelopes.js'

/** A route's response schemas by status: `200`, `2xx` or `default`. */
export type Responses = Record<string, Fields>

export function normalise(responses: unknown): Responses {
  const entries = Object.entries(isRecord(responses) ? responses : {})
  return Object.fromEntries(entries.map(([key, schema]) => [key.toLowerCase(), unfluent(schema)]))
}

/** The entry that Fastify picks for a status. */
export function keyFor(responses: Responses, status: number): string | undefined {
  return [`${status}`, `${Math.floor(status / 100)}xx`, 'default'].find((key) => key in responses)
}

export function schemaFor(entry: Fields, mediaType: string): Fields | undefined {
  if (!isRecord(entry.content)) return entry
  const media = entry.content[mediaType] ?? entry.content['*/*']
  return isRecord(media) ? unfluent(media.schema) : undefined
}

/** False for a file or another format. */
export function describesJson(entry: Fields): boolean {
  const schema = schemaFor(entry, 'application/json')
  return schema !== undefined && schema.format !== 'binary' && !schema.contentMediaType
}

/** New schemas that describe the envelopes, and the keys whose successes they now serialise. */
export function rewrite(
  settings: Settings,
  declared: Responses,
  page: boolean,
): { responses: Responses; wrapped: Set<string> } {
  const responses: Responses = {}
  const wrapped = new Set<string>()
  const wrap = (schema: Fields) => (page ? pageSchema : successSchema)(settings, schema)

  for (const [key, entry] of Object.entries(declared)) {
    responses[key] = entry
    if (!describesJson(entry)) continue
    if (/^[45]/.test(key)) responses[key] = failure(settings, phraseOf(Number(key)), entry)
    else if (/^(2(?!0[45])|default)/.test(key)) {
      const success = mapJson(entry, wrap)
      if (success === undefined) continue
      responses[key] = success
      wrapped.add(key)
    }
  }
  // Without these, `default` would describe errors as successes.
  responses['4xx'] ??= failure(settings, 'The request was refused', declared.default)
  responses['5xx'] ??= failure(settings, 'The server failed', declared.default)
  return { responses, wrapped }
}

function failure(settings: Settings, description: string, entry: Fields = {}): Fields {
  const own = schemaFor(entry, 'application/json') ?? {}
  const { properties } = own
  const { success, error } = settings.keys
  const enveloped = isRecord(properties) && success in properties && error in properties
  return enveloped ? entry : { ...failureSchema(settings, description, own), ...notesOf(entry) }
}

function mapJson(entry: Fields, wrap: (schema: Fields) => Fields | undefined): Fields | undefined {
  if (!isRecord(entry.content)) return wrap(entry)
  const type = Object.keys(entry.content).find(isPlainJson) ?? '*/*'
  const media = entry.content[type] as Fields
  const schema = wrap(unfluent(media.schema))
  return schema && { ...entry, content: { ...entry.content, [type]: { ...media, schema } } }
}

function unfluent(schema: unknown): Fields {
  if (!isRecord(schema)) return {}
  return schema.isFluentSchema ? (schema.valueOf() as Fields) : schema
}
