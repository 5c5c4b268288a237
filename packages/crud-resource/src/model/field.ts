import { optionError } from '../support/errors.js'
import { isObject, joinPath } from './json.js'
import { type JsonSchema, typesOf } from './schema.js'

export type ScalarType = 'string' | 'integer' | 'number' | 'boolean' | 'date' | 'objectId' | 'uuid'

export interface Field {
  name: string
  /** Dotted, with no array positions: `events.at`. */
  path: string
  segments: string[]
  /** `json` is anything that the schema does not pin to one type. */
  type: ScalarType | 'object' | 'array' | 'json'
  nullable: boolean
  /** Whether a valid record may lack a value here. */
  optional: boolean
  /** Whether the path passes through an array, so that a record may hold many values. */
  many: boolean
  schema: JsonSchema
  /** The object or array that holds this field; none at the top level. */
  parent?: Field
  /** Of an object. */
  properties?: Field[]
  /** Of an object that allows keys beyond its `properties`. */
  others?: Field
  /** Of an array. It has the array's own path. */
  items?: Field
}

const formats: Record<string, ScalarType> = {
  'date-time': 'date',
  objectid: 'objectId',
  uuid: 'uuid',
}

// Names end up in query strings, JSON paths and MongoDB paths, where punctuation has a meaning.
const usableName = /^[\p{L}_@][\p{L}\p{N}_@ -]*$/u

export function isScalar(field: Field): boolean {
  return field.type !== 'object' && field.type !== 'array' && field.type !== 'json'
}

export function describeProperties(schema: JsonSchema, parent?: Field): Field[] {
  return Object.entries(schema.properties ?? {}).map(([name, property]) => {
    const path = joinPath(parent?.path ?? '', name)
    if (!usableName.test(name) || name in Object.prototype || /^(and|or|not)$/.test(path)) {
      throw optionError(`schema: "${path}" cannot be the name of a field`)
    }
    if (parent && (property.readOnly || property.writeOnly)) {
      throw optionError(
        `schema: ${path} is nested; readOnly and writeOnly work on top-level fields`,
      )
    }
    const present = schema.required?.includes(name) || property.default !== undefined
    const segments = [...(parent?.segments ?? []), name]
    const optional = !present || (parent?.optional ?? false)
    return describe(property, { name, path, segments, optional, many: !!parent?.many, parent })
  })
}

function describe(schema: JsonSchema, place: Omit<Field, 'type' | 'nullable' | 'schema'>): Field {
  const types = typesOf(schema)
  const nullable = types.includes('null')
  const type = typeOf(schema, place.path)
  const optional = place.optional || nullable || type === 'json'
  const field: Field = { ...place, type, nullable, optional, schema }
  const inner = { ...place, optional: true, many: true, parent: field }
  if (type === 'array') field.items = describe(isObject(schema.items) ? schema.items : {}, inner)
  if (type === 'object') {
    field.properties = describeProperties(schema, field)
    const rules = [schema.additionalProperties, ...Object.values(schema.patternProperties ?? {})]
    const open = rules.filter((rule) => rule !== undefined && rule !== false)
    if (open.length > 0 || schema.additionalProperties !== false) {
      field.others = describe(open.length === 1 && isObject(open[0]) ? open[0] : {}, inner)
    }
  }
  return field
}

function typeOf(schema: JsonSchema, path: string): Field['type'] {
  const [type, second] = typesOf(schema).filter((name) => name !== 'null')
  if (type === undefined || second !== undefined) return 'json'
  if (type === 'string') return formats[schema.format ?? ''] ?? 'string'
  if (['integer', 'number', 'boolean', 'object', 'array'].includes(type)) {
    return type as Field['type']
  }
  const hint = type === 'Date' ? "; use a string with format 'date-time'" : ''
  throw optionError(`schema: ${path} has the type ${type}, which JSON lacks${hint}`)
}

/** Every field that has a name, by its path. */
export function indexByPath(fields: Field[], paths = new Map<string, Field>()) {
  for (const field of fields) {
    paths.set(field.path, field)
    indexByPath((field.items ?? field).properties ?? [], paths)
  }
  return paths
}
