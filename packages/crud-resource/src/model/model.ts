import { isStandard } from '@portcullis/common/standard-schema'
import { checkKeys, checkType } from '../support/check.js'
import { optionError } from '../support/errors.js'
import { declaredSchema } from './declared.js'
import { describeProperties, type Field, type FieldTraits, indexByPath, isScalar } from './field.js'
import { isObject } from './json.js'
import { declareKey, type KeyOption, settleKeyField } from './key.js'
import { compileRefinements, type Refinements } from './refinements.js'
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
  /** Of a unique index under soft delete: it holds only the records in which this field is null. */
  unlessSet?: Field
}

export interface Model {
  name: string
  schema: JsonSchema
  /** The top-level fields. */
  fields: Field[]
  /** Every named field, at any depth. */
  paths: Map<string, Field>
  /** The first part of the key. With no key it is the first field, and stands for nothing. */
  id: Field
  /** The id's parts. Only a provider that says `anyKey` meets none, or more than one. */
  key: Field[]
  /** Parts of the key that a record may leave to the default of their column. */
  optionalKey: Field[]
  /** Nothing will be written, so a store must create nothing either. */
  readOnly: boolean
  /** If so and the id is an integer or stored as one, `insert` gets records without one and must number them. */
  generatesId: boolean
  version?: Field
  createdAt?: Field
  updatedAt?: Field
  /** Set in a record that is soft-deleted. */
  deletedAt?: Field
  indexes: Index[]
  /** The checks that only the schema's own library can make. They are no concern of a store. */
  refinements?: Refinements
}

/** The options of a resource that shape its model. */
export interface ModelOptions {
  schema: object
  id?: KeyOption
  readOnly?: boolean
  softDelete?: boolean | { field?: string }
  fields?: Partial<Record<string, { toStored?: unknown }>>
  relations?: Record<string, { field?: string | readonly string[] }>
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
  if (!isObject(options.schema) && !isStandard(options.schema))
    throw optionError('schema must be a TypeBox or JSON schema, or a Standard Schema')
  const schema = normalizeSchema(declaredSchema(options.schema), sharedSchemas)
  if (!schema.properties) throw optionError('schema must describe an object with properties')
  schema.additionalProperties = false
  checkType(options.readOnly, 'boolean', 'readOnly')
  const { names: keyNames, optional, generatesId } = declareKey(schema, options.id, defaultId)

  const { properties } = schema
  const stamps = readTimestamps(options.timestamps)
  checkType(options.version, 'string', 'version')
  const manage = (field: string | undefined, shape: JsonSchema) => {
    if (field) properties[field] = { ...(properties[field] ?? shape), readOnly: true }
  }
  manage(options.version, { type: 'integer' })
  manage(stamps.createdAt, { type: 'string', format: 'date-time' })
  manage(stamps.updatedAt, { type: 'string', format: 'date-time' })
  const deletedName = readSoftDelete(options.softDelete)
  manage(deletedName, { type: ['string', 'null'], format: 'date-time' })
  const always = [...keyNames, options.version, stamps.createdAt, stamps.updatedAt]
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
  const key = keyNames.map((part) => settleKeyField(paths.get(part) as Field, generatesId))
  const [id = fields[0]] = key
  if (!id) throw optionError('schema must have a property')
  // A reference to a time is a key too.
  for (const { field } of Object.values(options.relations ?? {})) {
    for (const path of [field ?? []].flat()) {
      const part = paths.get(path)
      if (part?.type === 'date' && Array.isArray(field)) part.precise = true
    }
  }

  const deletedAt = typed(deletedName, 'softDelete', ['date'])
  if (deletedAt && !deletedAt.nullable)
    throw optionError(`softDelete: ${deletedName} must be nullable`)
  const indexes = readIndexes(options.indexes, paths, key)
  for (const index of indexes) {
    // An id stays taken, so an index that has it needs no exception.
    const hasKey = key.every((part) => index.keys.some(({ field }) => field === part))
    if (deletedAt && index.unique && !hasKey) index.unlessSet = deletedAt
  }
  for (const field of fields.filter((each) => options.fields?.[each.name]?.toStored)) {
    const indexed = indexes.some(({ keys }) => keys.some((each) => each.field === field))
    field.storedLength = indexed ? Math.max(255, field.schema.maxLength ?? 0) : Infinity
  }

  return {
    name,
    schema,
    fields,
    paths,
    id,
    key,
    optionalKey: key.filter((part) => optional.includes(part.name)),
    readOnly: options.readOnly === true || key.length === 0,
    generatesId,
    version: typed(options.version, 'version', ['integer']),
    createdAt: typed(stamps.createdAt, 'timestamps', ['date']),
    updatedAt: typed(stamps.updatedAt, 'timestamps', ['date']),
    deletedAt,
    indexes,
    refinements: compileRefinements(options.schema, fields, sharedSchemas),
  }
}

/** Whether a new record may leave this part of its key to the database. */
export function isMadeByDatabase({ key, optionalKey }: Model, name: string): boolean {
  const { traits } = key.find((part) => part.name === name) ?? {}
  if (traits?.generated) return true
  return traits?.defaulted === true && optionalKey.some((part) => part.name === name)
}

/** Gives the fields what the store has found out about their columns. */
export function applyTraits(traits: ReadonlyMap<Field, FieldTraits> = new Map()): void {
  for (const [field, found] of traits) {
    field.traits = found
    if (found.generated && !field.parent) field.schema.readOnly = true
  }
}

function readSoftDelete(option: ModelOptions['softDelete'] = false): string | undefined {
  if (typeof option === 'boolean') return option ? 'deletedAt' : undefined
  checkKeys(option, ['field'], 'softDelete')
  checkType(option.field, 'string', 'softDelete.field')
  return option.field ?? 'deletedAt'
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
  key: Field[],
): Index[] {
  if (!Array.isArray(option)) throw optionError('indexes must be a list')
  return option.map((index: NonNullable<ModelOptions['indexes']>[number], position) => {
    const name = `indexes[${position}]`
    checkKeys(index, ['fields', 'unique'], name)
    checkType(index.fields, 'list of strings', `${name}.fields`)
    checkType(index.unique, 'boolean', `${name}.unique`)
    const keys = (index.fields ?? []).map((entry) => {
      const field = paths.get(entry) ?? paths.get(entry.replace(/^-/, ''))
      if (!field || !isScalar(field.items ?? field)) {
        throw optionError(`${name}.fields: ${entry} is not a field that can be indexed`)
      }
      // Index entries have a size limit in MySQL and PostgreSQL; this holds it everywhere.
      if (field.type === 'string') field.schema.maxLength ??= 255
      return { field, descending: entry !== field.path }
    })
    const last = keys.at(-1)
    if (!last) throw optionError(`${name}.fields must name a field`)
    // Every sort ends with the id, so an index serves it only if it does too.
    for (const part of index.unique ? [] : key) {
      if (!keys.some(({ field }) => field === part))
        keys.push({ field: part, descending: last.descending })
    }
    return { keys, unique: index.unique === true }
  })
}
