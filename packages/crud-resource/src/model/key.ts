import { checkKeys, checkType } from '../support/check.js'
import { optionError } from '../support/errors.js'
import { declaredSchema } from './declared.js'
import type { Field } from './field.js'
import { isObject, ownValue } from './json.js'
import { type JsonSchema, normalizeSchema } from './schema.js'

export type KeyOption =
  string | readonly string[] | false | { field?: string; from?: 'server' | 'client' | 'database' }

const mostParts = 16

/** The fields that an `id` option names. */
export function keyNamesOf(option: KeyOption | undefined): readonly string[] {
  if (option === false) return []
  if (typeof option === 'string') return [option]
  if (Array.isArray(option)) {
    checkType(option, 'list of strings', 'id')
    if (option.length > 0 && option.length <= mostParts && new Set(option).size === option.length)
      return option
    throw optionError(`id must name from 1 to ${mostParts} different fields`)
  }
  checkKeys(option, ['field', 'from'], 'id')
  const { field = 'id', from } = (option ?? {}) as { field?: string; from?: string }
  checkType(field, 'string', 'id.field')
  if (from !== undefined && !['server', 'client', 'database'].includes(from)) {
    throw optionError("id.from must be 'server', 'client' or 'database'")
  }
  return [field]
}

/** Adds the id to the schema if it has none, and marks who makes it. */
export function declareKey(
  schema: JsonSchema,
  option: KeyOption | undefined,
  defaultId: JsonSchema,
) {
  const names = keyNamesOf(option)
  for (const name of names) {
    if (ownValue(schema.properties, name)) continue
    if (option !== undefined) throw optionError(`id: the schema has no field ${name}`)
    schema.properties = { id: normalizeSchema(defaultId, {}), ...schema.properties }
  }
  const [name, second] = names
  if (name === undefined || second !== undefined) {
    const optional = names.filter(
      (part) => !schema.required?.includes(part) || schema.properties?.[part]?.readOnly,
    )
    return { names, optional, generatesId: false }
  }
  const own = schema.properties?.[name] as JsonSchema
  const from = isObject(option) ? option.from : undefined
  const generatesId = from
    ? from === 'server'
    : own.readOnly === true || name === 'id' || name === '_id'
  if (generatesId) own.readOnly = true
  else if (from !== 'database') delete own.readOnly
  return { names, optional: from === 'database' ? names : [], generatesId }
}

export function settleKeyField(field: Field, generated: boolean): Field {
  const { name, type, schema } = field
  const types = ['string', 'uuid', 'objectId', 'integer']
  if (!generated) types.push('date', 'number', 'boolean')
  if (!types.includes(type))
    throw optionError(`id: ${name} must be of the type ${types.join(' or ')}`)
  if (field.nullable) throw optionError(`id: ${name} must not be nullable`)
  if (type === 'string') {
    schema.minLength ??= 1
    // Fastify's router refuses a longer path parameter by default.
    schema.maxLength ??= 100
  }
  // MySQL reads 0 as "generate one".
  if (type === 'integer' && generated) schema.minimum ??= 1
  if (type === 'date') field.precise = true
  return field
}

export function hasOnlyUnderscoreId(schema: unknown, shared: Record<string, unknown>): boolean {
  const declared = declaredSchema(schema as object)
  const properties = isObject(declared) ? normalizeSchema(declared, shared).properties : undefined
  return properties?._id !== undefined && properties.id === undefined
}
