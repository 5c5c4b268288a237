import {
  declaredDigits,
  type Field,
  type FieldTraits,
  isMixed,
  isObject,
  isPlainObject,
  isScalar,
  type Model,
  mismatchError,
  numericFormat,
  optionError,
  ownValue,
} from '@portcullis/crud-resource/store'
import type { Collection, Document, FindOptions } from 'mongodb'
import { type Mapping, storedPath } from './mapping.js'
import type { MongoStoreOptions } from './options.js'
import { exactly, isNumberKind, type Kind, kindOf } from './values/bson.js'
import {
  type BsonType,
  bsonTypeNames,
  canBe,
  kindsOf,
  storageOf,
  typeAlias,
} from './values/leaves.js'
import { readExactly } from './values/reread.js'

/** What boot finds out about a collection, which has no definition to read. */
export interface Survey {
  bsonTypes: Map<Field, BsonType>
  hasMixedKeys: boolean
  isEmpty: boolean
}

/** The oldest and the newest documents, with their own BSON types. */
export async function sampleDocuments(
  collection: Collection,
  info: CollectionInfo,
  size: number,
): Promise<Document[]> {
  const read = (shape: FindOptions) =>
    readExactly(collection, { ...exactly, ...shape, maxTimeMS: 5000 }, (given) =>
      collection.find({}, given),
    )
  if (info.type !== 'collection') return read({ limit: size })
  const limit = size / 2
  const oldest = await read({ limit })
  if (oldest.length < limit) return oldest
  return [...oldest, ...(await read({ limit, sort: { $natural: -1 } }))]
}

/** The two ends of the `_id` index. They differ in type if any two ids do. */
export async function idExtremes(
  collection: Collection,
  info: CollectionInfo,
): Promise<Document[]> {
  if (info.type !== 'collection') return []
  const ends = ([1, -1] as const).map((_id) =>
    readExactly(collection, exactly, (given) =>
      collection.find({}, { ...given, sort: { _id }, limit: 1 }),
    ),
  )
  return (await Promise.all(ends)).flat()
}

export interface CollectionInfo {
  name: string
  type?: string
  options?: Document
}

export function validatorOf({ options }: CollectionInfo): Document | undefined {
  const validator = options?.validator
  return (
    validator?.$jsonSchema ??
    validator?.$and?.find((part: Document) => part.$jsonSchema)?.$jsonSchema
  )
}

function leavesOf(field: Field): Field[] {
  if (field.items) return leavesOf(field.items)
  return field.properties?.flatMap(leavesOf) ?? (isScalar(field) ? [field] : [])
}

function valuesAt(documents: unknown[], segments: string[]): unknown[] {
  const [first, ...rest] = segments
  const flat = documents.flat(5)
  return first === undefined
    ? flat.filter((value) => (value ?? null) !== null)
    : valuesAt(
        flat.map((holder) => ownValue(holder, first)),
        rest,
      )
}

/** The one type that the collection's validator takes at this path, if it insists on one. */
function demandedType(validator: Document | undefined, segments: string[]): BsonType | undefined {
  let rule = validator
  for (const segment of segments) {
    rule = ownValue(rule?.properties, segment) as Document | undefined
    while (isPlainObject(rule?.items)) rule = rule.items
  }
  const types: unknown[] = [rule?.bsonType ?? []].flat()
  // The driver picks between these two by itself.
  if (types.includes('int') && types.includes('double')) return undefined
  return (['decimal', 'double', 'long', 'int', 'binData'] as const).find((type) =>
    types.includes(type),
  )
}

function heldType(field: Field, kinds: Kind[]): BsonType | undefined {
  const has = (kind: Kind) => kinds.includes(kind)
  if (field.type === 'uuid') return has('uuid') ? 'uuid' : undefined
  if (field.type !== 'string') {
    const numbers = kinds.filter(isNumberKind)
    return (['decimal', 'long'] as const).find(
      (type) =>
        has(type) &&
        numbers.every((kind) => kind === type) &&
        (type === 'decimal' || field.type === 'integer'),
    )
  }
  const format = numericFormat(field)
  // Text that a resource wrote stays text, whatever else has come to lie beside it.
  const isMostly = (test: (kind: Kind) => boolean) => kinds.filter(test).length > kinds.length / 2
  if (isMostly((kind) => kind === 'binData' || (kind === 'uuid' && field.schema.format === 'byte')))
    return 'binData'
  if (format) return isMostly(isNumberKind) ? nativeType(field) : undefined
  if (isMixed(field) || has('string')) return undefined
  return has('decimal') ? 'decimal' : has('long') ? 'long' : undefined
}

function nativeType(field: Field): BsonType | undefined {
  const format = numericFormat(field)
  if (format) return format === 'int64' ? 'long' : 'decimal'
  if (field.type === 'uuid') return 'uuid'
  return field.type === 'string' && field.schema.format === 'byte' ? 'binData' : undefined
}

export function checkBsonTypes(model: Model, option: MongoStoreOptions['bsonTypes']): void {
  if (option === undefined || option === 'native') return
  if (!isObject(option)) throw optionError("bsonTypes must be 'native' or an object")
  const leaves = model.fields.flatMap(leavesOf)
  for (const [path, type] of Object.entries(option)) {
    if (!bsonTypeNames.includes(type))
      throw optionError(`bsonTypes.${path} must be one of ${bsonTypeNames.join(', ')}`)
    if (!leaves.some((leaf) => leaf.path === path && canBe(leaf, type))) {
      throw optionError(`bsonTypes: ${path} is not a field that can be kept as ${type}`)
    }
  }
}

export async function surveyCollection(
  collection: Collection,
  info: CollectionInfo,
  model: Model,
  storedNames: Map<string, string>,
  option: MongoStoreOptions['bsonTypes'],
): Promise<Survey> {
  const sample = [
    ...(await sampleDocuments(collection, info, 100)),
    ...(await idExtremes(collection, info)),
  ]
  const validator = validatorOf(info)
  const survey: Survey = { bsonTypes: new Map(), hasMixedKeys: false, isEmpty: sample.length === 0 }
  for (const field of model.fields.flatMap(leavesOf)) {
    const path = storedPath(storedNames, field)
    const segments = path.split('.')
    const kinds = valuesAt(sample, segments).map(kindOf)
    let demanded = demandedType(validator, segments)
    if (demanded === 'binData' && field.type === 'uuid') demanded = 'uuid'
    const asked =
      option === 'native'
        ? nativeType(field)
        : (ownValue(option, field.path) as BsonType | undefined)
    // A stated size asks for a decimal, unless text is kept there already.
    const sized =
      numericFormat(field) === 'decimal' && declaredDigits(field) && !kinds.includes('string')
        ? 'decimal'
        : undefined
    const type = ([asked, demanded, heldType(field, kinds), sized] as const).find(
      (each) => each && canBe(field, each),
    )
    if (type) survey.bsonTypes.set(field, type)

    const fitting = kindsOf(field, type)
    const misfits = kinds.filter((kind) => !fitting.includes(kind))
    if (model.key.includes(field) && misfits.length > 0) survey.hasMixedKeys = true
    const [kind] = misfits
    if (!kind || misfits.length < kinds.length || field.parent || isMixed(field)) continue
    if (/^(regex|timestamp|javascript|m..Key)$/.test(kind) && field.type === 'string') continue
    // Odd values are served as they are. But where none at all fits, it is the schema that is wrong.
    const $type = typeAlias(field, type)
    if (await collection.findOne({ [path]: { $type } }, { maxTimeMS: 5000 }).catch(() => true))
      continue
    const format = { objectId: 'objectid', date: 'date-time', uuid: 'uuid' }[kind as string]
    throw mismatchError(
      `${info.name}.${path} holds the type ${isNumberKind(kind) ? 'number' : kind}, ` +
        `but ${field.path} is of the type ${field.type}${format ? `; make it a string with the format '${format}'` : ''}`,
    )
  }
  return survey
}

export function traitsOf(mapping: Mapping, info: CollectionInfo): Map<Field, FieldTraits> {
  const { model, bsonTypes } = mapping
  const traits = new Map<Field, FieldTraits>()
  const collated = info.options?.collation !== undefined
  for (const field of model.fields.flatMap(leavesOf)) {
    const storage = storageOf(field, bsonTypes.get(field))
    const own: FieldTraits = {
      storage,
      loose: storage === 'decimal' || (collated && field.type === 'string'),
    }
    if (model.key.includes(field)) {
      own.admitsKey = (text) =>
        mapping.hasMixedKeys || (field.type === 'integer' && /^-?\d{16,19}$/.test(text))
      const makeable =
        field.type === 'integer' ||
        storage === 'int64' ||
        (mapping.pathOf(field) === '_id' && (field.type === 'objectId' || isMixed(field)))
      own.defaulted = model.key.length === 1 && model.optionalKey.length === 1 && makeable
    }
    traits.set(field, own)
  }
  return traits
}
