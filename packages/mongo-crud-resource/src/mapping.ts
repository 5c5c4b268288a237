import {
  type Convert,
  compileConverter,
  compileCopier,
  type Field,
  type Model,
  optionError,
  type Row,
} from '@portcullis/crud-resource/store'
import { type Document, ObjectId } from 'mongodb'

export const encodeLeaf = ({ type }: Field): Convert | undefined => {
  if (type === 'date') return (value) => new Date(value as string)
  return type === 'objectId' ? (value) => new ObjectId(value as string) : undefined
}

const isObject = (value: unknown): value is object => typeof value === 'object'

const decodeLeaf = ({ type }: Field): Convert | undefined => {
  switch (type) {
    case 'date':
      return (value) => (value instanceof Date ? value.toJSON() : value)
    case 'objectId':
      return String
    case 'integer':
    case 'number':
      // A Decimal128 or a Long.
      return (value) => (typeof value === 'number' ? value : Number(String(value)))
    case 'json':
      return (value) => (isObject(value) ? JSON.parse(JSON.stringify(value)) : value)
    default:
      return undefined
  }
}

export interface MappedField {
  field: Field
  stored: string
  encode: Convert
  decode: Convert
}

/** Converts between records and documents, by the schema and never by the look of a value. */
export class Mapping {
  readonly fields: MappedField[]
  readonly id: MappedField
  readonly toDocument: (record: Row) => Document
  readonly toRecord: (document: Document) => Row
  private readonly storedNames: Map<string, string>

  constructor(model: Model, columns: Record<string, string> = {}) {
    for (const [name, stored] of Object.entries(columns ?? {})) {
      if (!model.fields.some((field) => field.name === name)) {
        throw optionError(`columns: ${name} is not a top-level field`)
      }
      if (typeof stored !== 'string' || !/^[^$.\0][^.\0]*$/.test(stored)) {
        throw optionError(`columns.${name} must be a name with no dot and no leading $`)
      }
    }
    this.fields = model.fields.map((field) => ({
      field,
      stored: columns?.[field.name] ?? (field === model.id ? '_id' : field.name),
      encode: compileConverter(field, encodeLeaf),
      decode: compileConverter(field, decodeLeaf),
    }))
    this.storedNames = new Map(this.fields.map(({ field, stored }) => [field.name, stored]))
    const names = [...this.storedNames.values()]
    const twin = names.find((name, at) => names.indexOf(name) < at)
    if (twin) throw optionError(`columns: ${twin} is used by two fields`)
    this.id = this.fields.find(({ field }) => field === model.id) as MappedField
    this.toDocument = compileCopier(
      this.fields.map(({ field, stored, encode }) => [field.name, stored, encode]),
    )
    this.toRecord = compileCopier(
      this.fields.map(({ field, stored, decode }) => [stored, field.name, decode]),
    )
  }

  pathOf({ segments, path }: Field): string {
    const top = segments[0] as string
    return this.storedNames.get(top) + path.slice(top.length)
  }

  projection(fields?: Field[]): Document {
    const projection: Document = { _id: 0 }
    for (const { field, stored } of this.fields) {
      if (!fields || fields.includes(field)) projection[stored] = 1
    }
    return projection
  }
}
