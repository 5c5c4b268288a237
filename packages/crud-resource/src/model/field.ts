import { optionError } from '../support/errors.js'
import { isObject, isStorableKey, joinPath } from './json.js'
import { type JsonSchema, typesOf } from './schema.js'

export type ScalarType = 'string' | 'integer' | 'number' | 'boolean' | 'date' | 'objectId' | 'uuid'

/** What a store knows of a field's column that the schema does not say. */
export interface FieldTraits {
  /** What the database holds, where that is more exact than the field's JSON type. */
  storage?: 'int64' | 'decimal' | 'binary'
  /** The database has a value for a record that leaves it out. */
  defaulted?: boolean
  /** The database computes it, and it cannot be written. */
  generated?: boolean
  /** Values that are spelled differently may be equal, as under a collation that ignores case. */
  loose?: boolean
  /** Whether a stored key that does not fit the field may be sent as this text. */
  admitsKey?: (text: string) => boolean
}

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
  /** A time in a key, which keeps every digit. */
  precise?: boolean
  /** Where `toStored` may make a value longer than its `maxLength`: the room that it needs. */
  storedLength?: number
  /** Filled in once the store is open. */
  traits?: FieldTraits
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

/** Whether the field is text on the wire, but a number or bytes in the database. */
export function isEncoded({ type, traits }: Field): boolean {
  return type === 'string' && traits?.storage !== undefined
}

export function isNumeric({ type, traits }: Field): boolean {
  const storage = traits?.storage
  return type === 'integer' || type === 'number' || storage === 'int64' || storage === 'decimal'
}

/** The `format` of a string field that stands for a number. */
export function numericFormat({
  type,
  schema: { format },
}: Field): 'int64' | 'decimal' | undefined {
  return type === 'string' && (format === 'int64' || format === 'decimal') ? format : undefined
}

/** Text or a number, as in a SQLite column with no type. It is queried as text is. */
export function isMixed({ schema }: Field): boolean {
  return schema['x-mixed'] === true
}

/** Whether a name needs no `x-literal`, and so can also be nested. */
export function isPlainName(name: string): boolean {
  return usableName.test(name) && isPossibleName(name) && !/^(and|or|not)$/.test(name)
}

/** No body could carry the others, or every object would seem to have them. */
export function isPossibleName(name: string): boolean {
  return name !== '' && isStorableKey(name) && !(name in Object.prototype)
}

export function describeProperties(schema: JsonSchema, parent?: Field): Field[] {
  return Object.entries(schema.properties ?? {}).map(([name, property]) => {
    const path = joinPath(parent?.path ?? '', name)
    const usable = parent
      ? usableName.test(name) && !(name in Object.prototype)
      : isPlainName(name) || (property['x-literal'] === true && isPossibleName(name))
    if (!usable) {
      const fix = !parent && isPossibleName(name) ? ", unless it has 'x-literal': true" : ''
      throw optionError(`schema: "${path}" cannot be the name of a field${fix}`)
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
  if (schema['x-mixed'] === true) return 'string'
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
    if (paths.has(field.path)) throw optionError(`schema: two fields have the path ${field.path}`)
    paths.set(field.path, field)
    indexByPath((field.items ?? field).properties ?? [], paths)
  }
  return paths
}

/** The field for one key or position inside an object or array, if the schema has one. */
export function fieldInside(
  holder: Partial<Field> | undefined,
  key: string | number,
): Field | undefined {
  return holder?.items ?? holder?.properties?.find(({ name }) => name === key) ?? holder?.others
}
