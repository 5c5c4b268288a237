import {
  type Convert,
  compileConverter,
  compileCopier,
  type Field,
  type Model,
  optionError,
  ownValue,
  type Row,
} from '@portcullis/crud-resource/store'
import type { Document } from 'mongodb'
import { asStored, kindOf } from './values/bson.js'
import { type BsonType, decodeLeaf, encodeLeaf, kindsOf } from './values/leaves.js'

export interface MappedField {
  field: Field
  stored: string
  decode: Convert
}

/** The stored name of each top-level field. */
export function storedNamesOf(
  model: Model,
  columns: Record<string, string> = {},
): Map<string, string> {
  for (const [name, stored] of Object.entries(columns ?? {})) {
    if (!model.fields.some((field) => field.name === name)) {
      throw optionError(`columns: ${name} is not a top-level field`)
    }
    if (!isStoredName(stored))
      throw optionError(`columns.${name} must be a name with no dot and no leading $`)
  }
  const isId = (field: Field) => model.key.length === 1 && field === model.id
  const names = model.fields.map(
    (field) =>
      (ownValue(columns, field.name) as string | undefined) ?? (isId(field) ? '_id' : field.name),
  )
  const twin = names.find((name, at) => names.indexOf(name) < at)
  if (twin) throw optionError(`columns: ${twin} is used by two fields`)
  const dotted = names.find((name) => !isStoredName(name))
  if (dotted) throw optionError(`columns: ${dotted} needs a stored name with no dot`)
  return new Map(model.fields.map(({ name }, at) => [name, names[at] as string]))
}

export function isStoredName(name: unknown): boolean {
  return typeof name === 'string' && /^[^$.\0][^.\0]*$/.test(name)
}

export function storedPath(storedNames: Map<string, string>, { segments }: Field): string {
  return [storedNames.get(segments[0] as string), ...segments.slice(1)].join('.')
}

/** Converts between records and documents, by the schema and never by the look of a value. */
export class Mapping {
  readonly fields: MappedField[]
  /** The key's stored names. */
  readonly key: string[]
  readonly toDocument: (record: Row) => Document
  readonly toRecord: (document: Document) => Row
  /** Whether a key has been seen that is not of its field's type. */
  hasMixedKeys: boolean
  private readonly paths = new Map<Field, string>()
  private readonly encoders = new Map<Field, Convert>()

  constructor(
    readonly model: Model,
    private readonly storedNames: Map<string, string>,
    readonly bsonTypes: ReadonlyMap<Field, BsonType>,
    hasMixedKeys: boolean,
  ) {
    this.hasMixedKeys = hasMixedKeys
    this.fields = model.fields.map((field) => {
      const decode = compileConverter(
        field,
        (leaf) => decodeLeaf(leaf, bsonTypes.get(leaf)),
        asStored,
      )
      return {
        field,
        stored: this.pathOf(field),
        decode: model.key.includes(field) ? this.watching(field, decode) : decode,
      }
    })
    this.key = model.key.map((field) => this.pathOf(field))
    this.toDocument = compileCopier(
      this.fields.map(({ field, stored }) => [field.name, stored, this.encoderOf(field)]),
    )
    this.toRecord = compileCopier(
      this.fields.map(({ field, stored, decode }) => [stored, field.name, decode]),
    )
  }

  /** Notes the first key of another type, after which a look-up tries each type that it may be. */
  private watching(field: Field, decode: Convert): Convert {
    const kinds = kindsOf(field, this.bsonTypes.get(field))
    return (value) => {
      if (!this.hasMixedKeys && value !== undefined && !kinds.includes(kindOf(value)))
        this.hasMixedKeys = true
      return decode(value)
    }
  }

  encoderOf(field: Field): Convert {
    let encode = this.encoders.get(field)
    if (!encode) {
      encode = compileConverter(field, (leaf) => encodeLeaf(leaf, this.bsonTypes.get(leaf)))
      this.encoders.set(field, encode)
    }
    return encode
  }

  pathOf(field: Field): string {
    let path = this.paths.get(field)
    if (path === undefined) {
      path = storedPath(this.storedNames, field)
      this.paths.set(field, path)
    }
    return path
  }

  projection(fields?: Field[]): Document {
    const projection: Document = { _id: 0 }
    for (const { field, stored } of this.fields) {
      if (!fields || fields.includes(field)) projection[stored] = 1
    }
    return projection
  }
}
