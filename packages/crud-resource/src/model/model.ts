import { checkKeys, checkType } from '../support/check.js'
import { optionError } from '../support/errors.js'
import { describeProperties, type Field, indexByPath, isScalar } from './field.js'
import { isObject } from './json.js'
import { type JsonSchema, normalizeSchema } from './schema.js'

export interface SortKey {
  field: Field
  descending: boolean
}

export interface Index {
  /** Those of an index that is not unique end with the id. */
  keys: SortKey[]
  /** Records with a null in any key never collide. */
  unique: boolean
}

export interface Model {
  name: string
  schema: JsonSchema
  /** The top-level fields. */
  fields: Field[]
  /** Every named field, at any depth. */
  paths: Map<string, Field>
  id: Field
  /** If so and the id is an integer, `insert` gets records without one and must number them. */
  generatesId: boolean
  version?: Field
  createdAt?: Field
  updatedAt?: Field
  indexes: Index[]
}

/** The options of a resource that shape its model. */
export interface ModelOptions {
  schema: object
  id?: string | { field?: string; from?: 'server' | 'client' }
  indexes?: readonly { fields: readonly string[]; unique?: boolean }[]
  version?: string
  timestamps?: boolean | { createdAt?: string; updatedAt?: string }
}

/** Works out from the options all that a store needs to know. */
export function buildModel(
  name: string,
  options: ModelOptions,
  defaultId: JsonSchema,
  sharedSchemas: Record<string, unknown>,
): Model {
  if (!isObject(options.schema)) throw optionError('schema must be a TypeBox or JSON schema')
  const schema = normalizeSchema(options.schema, sharedSchemas)
  if (!schema.properties) throw optionError('schema must describe an object with properties')
  schema.additionalProperties = false

  const { field: idName = 'id', from } = readIdOption(options.id)
  if (!schema.properties[idName]) {
    if (options.id !== undefined) throw optionError(`id: the schema has no field ${idName}`)
    schema.properties = { id: normalizeSchema(defaultId, {}), ...schema.properties }
  }
  const properties = schema.properties
  const idSchema = properties[idName] as JsonSchema
  const conventional = idSchema.readOnly === true || idName === 'id' || idName === '_id'
  const generatesId = from ? from === 'server' : conventional
  if (generatesId) idSchema.readOnly = true
  else delete idSchema.readOnly

  const stamps = readTimestamps(options.timestamps)
  checkType(options.version, 'string', 'version')
  const manage = (field: string | undefined, shape: JsonSchema) => {
    if (field) properties[field] = { ...(properties[field] ?? shape), readOnly: true }
  }
  manage(options.version, { type: 'integer' })
  manage(stamps.createdAt, { type: 'string', format: 'date-time' })
  manage(stamps.updatedAt, { type: 'string', format: 'date-time' })
  const always = [idName, options.version, stamps.createdAt, stamps.updatedAt]
  schema.required = [
    ...new Set([...(schema.required ?? []), ...always.filter((key) => !!key)]),
  ].map(String)

  const fields = describeProperties(schema)
  const paths = indexByPath(fields)
  const typed = (path: string | undefined, option: string, types: string[]) => {
    const field = path === undefined ? undefined : paths.get(path)
    if (!field || types.includes(field.type)) return field
    throw optionError(`${option}: ${path} must be of the type ${types.join(' or ')}`)
  }
  const id = typed(idName, 'id', ['string', 'uuid', 'objectId', 'integer']) as Field
  if (id.nullable) throw optionError(`id: ${idName} must not be nullable`)
  if (id.type === 'string') {
    id.schema.minLength ??= 1
    // Fastify's router refuses a longer path parameter by default.
    id.schema.maxLength ??= 100
  }
  // MySQL reads 0 as "generate one".
  if (id.type === 'integer' && generatesId) id.schema.minimum ??= 1

  return {
    name,
    schema,
    fields,
    paths,
    id,
    generatesId,
    version: typed(options.version, 'version', ['integer']),
    createdAt: typed(stamps.createdAt, 'timestamps', ['date']),
    updatedAt: typed(stamps.updatedAt, 'timestamps', ['date']),
    indexes: readIndexes(options.indexes, paths, id),
  }
}

function readIdOption(id: ModelOptions['id'] = {}) {
  if (typeof id === 'string') return { field: id, from: undefined }
  checkKeys(id, ['field', 'from'], 'id')
  checkType(id.field, 'string', 'id.field')
  if (id.from !== undefined && id.from !== 'server' && id.from !== 'client') {
    throw optionError("id.from must be 'server' or 'client'")
  }
  return id
}

function readTimestamps(option: ModelOptions['timestamps'] = false) {
  if (option === true) return { createdAt: 'createdAt', updatedAt: 'updatedAt' }
  if (option === false) return {}
  checkKeys(option, ['createdAt', 'updatedAt'], 'timestamps')
  checkType(option.createdAt, 'string', 'timestamps.createdAt')
  checkType(option.updatedAt, 'string', 'timestamps.updatedAt')
  return option
}

function readIndexes(
  option: ModelOptions['indexes'] = [],
  paths: Map<string, Field>,
  id: Field,
): Index[] {
  if (!Array.isArray(option)) throw optionError('indexes must be a list')
  return option.map((index: NonNullable<ModelOptions['indexes']>[number], position) => {
    const name = `indexes[${position}]`
    checkKeys(index, ['fields', 'unique'], name)
    checkType(index.fields, 'list of strings', `${name}.fields`)
    checkType(index.unique, 'boolean', `${name}.unique`)
    const keys = (index.fields ?? []).map((entry) => {
      const field = paths.get(entry.replace(/^-/, ''))
      if (!field || !isScalar(field.items ?? field)) {
        throw optionError(`${name}.fields: ${entry} is not a field that can be indexed`)
      }
      // Index entries have a size limit in MySQL and PostgreSQL; this holds it everywhere.
      if (field.type === 'string') field.schema.maxLength ??= 255
      return { field, descending: entry.startsWith('-') }
    })
    const last = keys.at(-1)
    if (!last) throw optionError(`${name}.fields must name a field`)
    // Every sort ends with the id, so an index serves it only if it does too.
    if (!index.unique && !keys.some(({ field }) => field === id)) {
      keys.push({ field: id, descending: last.descending })
    }
    return { keys, unique: index.unique === true }
  })
}
