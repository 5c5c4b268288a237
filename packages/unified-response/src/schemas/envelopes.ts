import { isRecord } from '@portcullis/common/values'
import { PROBLEM_TYPE } from '../errors/failure.js'
import type { Settings } from '../options.js'
import type { Fields } from '../support.js'
import { defined, refersToItself, relocate } from './references.js'

const text = { type: 'string' }
const anyMeta = { type: 'object', additionalProperties: true }

export function successSchema(settings: Settings, schema: Fields): Fields {
  const { inner, hoisted } = relocate(schema, `#/properties/${settings.keys.data}`)
  return { ...hoisted, ...notesOf(schema), ...envelope(settings, withoutNotes(inner), anyMeta) }
}

/** Nothing if `data` and `meta` cannot be lifted out of the schema. */
export function pageSchema(settings: Settings, schema: Fields): Fields | undefined {
  const { properties, definitions, $defs } = schema
  if (!isRecord(properties) || !properties.data || refersToItself(schema)) return undefined
  const meta = pageMetaSchema(settings, properties.meta ?? anyMeta)
  if (meta === undefined) return undefined
  const shared = defined({ definitions, $defs })
  const page = envelope(settings, properties.data, meta)
  // What a resource requires in documents alone.
  const documented = schema['x-required'] && [...(page.required as string[]), settings.keys.meta]
  return { ...shared, ...notesOf(schema), ...page, ...defined({ 'x-required': documented }) }
}

/** `own` is what the route declared for the status; a body sent by hand ends up in `data`. */
export function failureSchema(settings: Settings, description: string, own: Fields = {}): Fields {
  const { keys } = settings
  const { inner, hoisted } = relocate(own, `#/properties/${keys.data}`)
  const data = (isRecord(own.properties) || own.$ref) && { [keys.data]: withoutNotes(inner) }
  const notes = { description, ...notesOf(own) }
  const details = {
    type: 'array',
    items: object(
      {
        field: text,
        message: text,
        code: text,
        step: { type: 'integer' },
        row: { type: 'integer' },
      },
      ['field', 'message'],
    ),
  }
  const cause = {
    [keys.code]: text,
    [keys.details]: details,
    ...(settings.stack && { stack: text }),
  }
  const rest = { ...(data || {}), [keys.requestId]: text }

  if (settings.problemDetails) {
    const standard = { type: text, title: text, status: { type: 'integer' }, detail: text }
    const schema = object({ ...standard, ...cause, ...rest }, [...Object.keys(standard), keys.code])
    return { ...notes, content: { [PROBLEM_TYPE]: { schema: { ...hoisted, ...schema } } } }
  }
  const properties = {
    [keys.success]: { type: 'boolean', enum: [false] },
    [keys.message]: text,
    [keys.error]: object(cause, [keys.code]),
    ...rest,
  }
  const required = [keys.success, keys.message, keys.error, keys.requestId]
  return { ...hoisted, ...notes, ...object(properties, required) }
}

/** The keys of a response schema that describe the response rather than its body. */
export function notesOf(schema: Fields): Fields {
  const { description, headers, 'x-response-description': summary } = schema
  return defined({ description, headers, 'x-response-description': summary })
}

function withoutNotes(schema: Fields): Fields {
  // A schema with an id may be registered too, and the two must stay equal.
  if (schema.$id !== undefined) return schema
  const { headers: _headers, 'x-response-description': _summary, ...rest } = schema
  return rest
}

function envelope({ keys }: Settings, data: unknown, meta: unknown): Fields {
  const properties = {
    [keys.success]: { type: 'boolean', enum: [true] },
    [keys.data]: data,
    [keys.meta]: meta,
    [keys.message]: text,
  }
  return object(properties, [keys.success, keys.data])
}

function pageMetaSchema({ relabelled, latency, labels }: Settings, meta: unknown): unknown {
  if (meta === anyMeta || (relabelled.size === 0 && !latency)) return meta
  if (!isRecord(meta) || !isRecord(meta.properties)) return undefined
  const rename = (name: string) => relabelled.get(name) ?? name
  const properties = Object.entries(meta.properties).map(([name, value]) => [rename(name), value])
  if (latency) properties.push([labels.durationMs, { type: 'number' }])
  return defined({
    ...meta,
    $id: undefined,
    properties: Object.fromEntries(properties),
    required: Array.isArray(meta.required) ? meta.required.map(rename) : undefined,
  })
}

function object(properties: Fields, required: string[]): Fields {
  return { type: 'object', properties, required }
}
