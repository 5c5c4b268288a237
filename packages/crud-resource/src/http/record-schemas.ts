import type { Field } from '../model/field.js'
import { allowNull, type JsonSchema } from '../model/schema.js'
import { recordInputSchema } from '../model/validator.js'
import type { Engine } from '../resource/engine/engine.js'
import { isToMany, type RelationOptions } from '../resource/relations/link.js'
import { patchOperators } from '../resource/writing/json-patch.js'
import { RECORD, RELATION, REQUIRED } from './openapi.js'

function mapProperties(fields: Field[], map: (field: Field) => JsonSchema) {
  return Object.fromEntries(fields.map((field) => [field.name, map(field)]))
}

/** A missing value is sent as null if it can be, and a write fills in a default. */
function alwaysSent({ required = [] }: JsonSchema, fields: Field[]): string[] {
  return fields
    .filter(
      ({ name, nullable, schema }) => required.includes(name) || nullable || 'default' in schema,
    )
    .map(({ name }) => name)
}

/**
 * Nothing in a reply is required or has a default: the serialiser would fail on a projection, and
 * would fill in a field that is hidden. It gets no unions either, which it would have to validate.
 */
function outputOf(field: Field): JsonSchema {
  const { description, examples, readOnly } = field.schema
  if (field.type === 'json') return JSON.parse(JSON.stringify({ description, examples, readOnly }))
  const { default: _, required, anyOf, oneOf, allOf, if: __, ...schema } = field.schema
  if (field.items) schema.items = outputOf(field.items)
  if (field.properties) {
    schema.properties = mapProperties(field.properties, outputOf)
    schema[REQUIRED] = alwaysSent(field.schema, field.properties)
  }
  if (field.others) {
    delete schema.patternProperties
    schema.additionalProperties = field.others.type === 'json' || outputOf(field.others)
  }
  return schema
}

export function replySchema({ model, fieldRules }: Engine): JsonSchema {
  const readable = model.fields.filter(({ name }) => fieldRules.read.get(name) !== false)
  const forAll = readable.filter(({ name }) => !fieldRules.read.has(name))
  return {
    type: 'object',
    properties: mapProperties(readable, outputOf),
    [RECORD]: model.name,
    [REQUIRED]: alwaysSent(model.schema, forAll),
  }
}

export function relationSchema(
  name: string,
  relation: RelationOptions,
  { model }: Engine,
  target: Engine | undefined,
  nested: Record<string, RelationOptions> = {},
): JsonSchema {
  const open = { type: 'object', additionalProperties: true }
  const record: JsonSchema = target ? replySchema(target) : open
  // Described in full, relations that lead to each other would never end.
  for (const [inner, options] of Object.entries(nested)) {
    if (!target || !record.properties) break
    const schema = isToMany(options, target.model)
      ? { type: 'array', items: open }
      : allowNull(open)
    record.properties[inner] = {
      ...schema,
      [RELATION]: true,
      description: `Present with include=${name}.${inner}`,
    }
  }
  const schema = isToMany(relation, model) ? { type: 'array', items: record } : allowNull(record)
  return {
    ...schema,
    [RELATION]: true,
    description: `Present with include=${name}`,
    readOnly: true,
  }
}

/** `fromPath` is a field that the URL gives. */
export function bodySchema(
  { model, fieldRules }: Engine,
  replacing: boolean,
  fromPath?: string,
): JsonSchema {
  const schema = recordInputSchema(model)
  const properties = schema.properties ?? {}
  for (const [name, rule] of fieldRules.write) {
    const mark = rule === false ? { readOnly: true } : { 'x-restricted': true }
    properties[name] = { ...properties[name], ...mark }
  }
  for (const { name } of replacing ? model.key : [])
    properties[name] = { ...properties[name], readOnly: true }
  if (fromPath) properties[fromPath] = { ...properties[fromPath], readOnly: true }
  if (schema.required) schema.required = schema.required.filter((key) => !properties[key]?.readOnly)
  if (schema.required?.length === 0) delete schema.required
  return schema
}

export function mergePatchSchema(source: JsonSchema): JsonSchema {
  const { default: _, required, ...schema } = source
  if (!source.properties) return schema
  const entries = Object.entries(source.properties).map(([name, property]) => {
    const patch = mergePatchSchema(property)
    const stays = source.required?.includes(name) || property.readOnly || 'default' in property
    return [name, stays ? patch : allowNull(patch)]
  })
  return { ...schema, properties: Object.fromEntries(entries) }
}

export function jsonPatchSchema(maxItems: number): JsonSchema {
  const pointer = { type: 'string', description: 'A JSON Pointer, such as /title' }
  const op = { type: 'string', enum: patchOperators }
  const properties = { op, path: pointer, from: pointer, value: {} }
  return {
    type: 'array',
    maxItems,
    items: { type: 'object', required: ['op', 'path'], properties },
  }
}
