import {
  type Convert,
  countDigits,
  declaredDigits,
  exactNumber,
  type Field,
  type FieldTraits,
  invalidError,
  numericFormat,
  parseDate,
  plainDecimal,
  rangeError,
  readNumber,
  withScale,
} from '@portcullis/crud-resource/store'
import { Binary, Decimal128, Double, Long, ObjectId } from 'mongodb'
import { asStored, bytesOf, isNumberKind, type Kind, kindOf } from './bson.js'

/** The BSON type that a field's new values get, where its JSON type does not settle that. */
export type BsonType = 'int' | 'long' | 'double' | 'decimal' | 'binData' | 'uuid'

export const bsonTypeNames: BsonType[] = ['int', 'long', 'double', 'decimal', 'binData', 'uuid']

export function canBe({ type }: Field, bsonType: BsonType): boolean {
  if (bsonType === 'uuid') return type === 'uuid'
  return type === 'string' || (bsonType !== 'binData' && (type === 'integer' || type === 'number'))
}

export function storageOf(field: Field, bsonType?: BsonType): FieldTraits['storage'] {
  if (!bsonType || bsonType === 'uuid') return undefined
  if (field.type !== 'string') return bsonType === 'decimal' ? 'decimal' : undefined
  if (bsonType === 'binData') return 'binary'
  return numericFormat(field) ?? (bsonType === 'int' || bsonType === 'long' ? 'int64' : 'decimal')
}

/** The number in this BSON type, if that holds it exactly. */
export function numberAs(kind: Kind, value: unknown): unknown {
  const decimal = plainDecimal(String(value))
  if (decimal === undefined) return undefined
  if (kind === 'decimal') {
    const { significant, whole, fraction } = countDigits(decimal)
    return significant <= 34 && whole + fraction < 6000 ? Decimal128.fromString(decimal) : undefined
  }
  if (kind === 'double') {
    const number = exactNumber(decimal)
    return number === undefined ? undefined : new Double(number)
  }
  if (countDigits(decimal).fraction > 0) return undefined
  const whole = BigInt(withScale(decimal, 0))
  if (BigInt.asIntN(kind === 'int' ? 32 : 64, whole) !== whole) return undefined
  return kind === 'int' ? Number(whole) : Long.fromBigInt(whole)
}

const holds = {
  int: 'a 32-bit integer',
  long: 'a 64-bit integer',
  double: 'a double',
  decimal: '34 digits',
}

export const uuidAsBinary = (text: string, subtype = 4) =>
  new Binary(Buffer.from(text.replaceAll('-', ''), 'hex'), subtype)

export function encodeLeaf(field: Field, bsonType?: BsonType): Convert | undefined {
  if (field.type === 'date') {
    return (value) => {
      if (field.precise && String(value).length > 24)
        throw invalidError(field.path, 'must have at most 3 digits after the second')
      return new Date(value as string)
    }
  }
  if (field.type === 'objectId') return (value) => new ObjectId(value as string)
  if (bsonType === 'uuid') return (value) => uuidAsBinary(value as string)
  if (bsonType === 'binData') return (value) => new Binary(Buffer.from(value as string, 'base64'))
  if (!bsonType) return undefined
  return (value) => {
    const number = numberAs(bsonType, value)
    if (number === undefined) throw rangeError(field.path, `must fit in ${holds[bsonType]}`)
    return number
  }
}

export function decodeLeaf(field: Field, bsonType?: BsonType): Convert {
  const { type } = field
  if (type === 'integer' || type === 'number') {
    const whole = type === 'integer'
    return (value) => {
      if (typeof value === 'number') return readNumber(value, whole)
      const kind = kindOf(value)
      if (!isNumberKind(kind)) return asStored(value)
      return readNumber(kind === 'int' || kind === 'double' ? Number(value) : String(value), whole)
    }
  }
  const storage = storageOf(field, bsonType)
  if (storage === 'binary')
    return (value) =>
      kindOf(value) === 'uuid' ? bytesOf(value).toString('base64') : asStored(value)
  if (storage) {
    const scale = declaredDigits(field)?.scale
    return (value) => {
      const kind = kindOf(value)
      const decimal =
        isNumberKind(kind) && plainDecimal(String(kind === 'double' ? Number(value) : value))
      if (!decimal || (storage === 'int64' && decimal.includes('.'))) return asStored(value)
      return scale === undefined ? decimal : withScale(decimal, scale)
    }
  }
  return (value) =>
    typeof value === 'string' || typeof value === 'boolean' ? value : asStored(value)
}

const objectIdText = /^[0-9a-f]{24}$/
export const uuidPattern = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/

/** A new value in the BSON type of the one that it replaces, if that can hold it. */
export function inTypeOf(stored: unknown, shown: unknown, value: unknown): unknown {
  const kind = kindOf(stored)
  // Text stands for a number only where the old number was sent as text too.
  if (
    isNumberKind(kind) &&
    (typeof value === 'number' || (typeof value === 'string' && typeof shown === 'string'))
  ) {
    return numberAs(kind, value)
  }
  if (typeof value !== 'string') return undefined
  if (kind === 'objectId' && objectIdText.test(value)) return new ObjectId(value)
  if (kind === 'date' && parseDate(value) === value) return new Date(value)
  if (kind === 'uuid' && uuidPattern.test(value)) return uuidAsBinary(value)
  const bytes = kind === 'binData' && Buffer.from(value, 'base64')
  return bytes && bytes.toString('base64') === value
    ? new Binary(bytes, (stored as Binary).sub_type)
    : undefined
}

/** Each value that is sent as this text, for a key that may be of any type. */
export function valuesSpelled(text: string): unknown[] {
  const number = plainDecimal(text) === text ? text : undefined
  return [
    text,
    number && (numberAs('long', number) ?? numberAs('double', number)),
    number?.includes('.') ? numberAs('decimal', number) : undefined,
    objectIdText.test(text) ? new ObjectId(text) : undefined,
    uuidPattern.test(text) ? uuidAsBinary(text) : undefined,
    parseDate(text) === text ? new Date(text) : undefined,
    /^(true|false)$/.test(text) ? text === 'true' : undefined,
    ...(/^[\w+/]+=*$/.test(text) && text.length % 4 === 0 ? binariesOf(text) : []),
  ].filter((value) => value !== undefined)
}

/** Bytes are equal only within one subtype, which base64 does not show. These are the usual ones. */
export function binariesOf(base64: string): Binary[] {
  return [0, 3, 4, 5, 128].map((subtype) => new Binary(Buffer.from(base64, 'base64'), subtype))
}

const numberKinds: Kind[] = ['int', 'long', 'double', 'decimal']

/** The BSON types that fit a scalar field. */
export function kindsOf({ type }: Field, bsonType?: BsonType): Kind[] {
  if (bsonType === 'uuid' || bsonType === 'binData') return ['uuid', 'binData']
  if (bsonType || type === 'integer' || type === 'number') return numberKinds
  return type === 'date' || type === 'objectId'
    ? [type]
    : type === 'boolean'
      ? ['bool']
      : ['string']
}

/** For `$type`. */
export function typeAlias(field: Field, bsonType?: BsonType): string {
  const kinds = kindsOf(field, bsonType)
  return kinds === numberKinds ? 'number' : (kinds.at(-1) as string)
}
