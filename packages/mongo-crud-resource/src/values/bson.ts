import {
  isPlainObject,
  plainDecimal,
  type Row,
  readNumber,
  setOwn,
} from '@portcullis/crud-resource/store'
import type { Binary, BSONRegExp, Code, DBRef, Timestamp } from 'mongodb'
import { BrokenText } from './stand-ins.js'

/** MongoDB's own name for a value's type, but that a UUID is told apart from other bytes. */
export type Kind =
  | 'null'
  | 'string'
  | 'bool'
  | 'date'
  | 'objectId'
  | 'int'
  | 'long'
  | 'double'
  | 'decimal'
  | 'uuid'
  | 'binData'
  | 'object'
  | 'array'
  | 'regex'
  | 'timestamp'
  | 'javascript'
  | 'minKey'
  | 'maxKey'

// By name, since the app's copy of the driver need not be this package's.
const kinds: Record<string, Kind> = {
  ObjectId: 'objectId',
  Int32: 'int',
  Long: 'long',
  Double: 'double',
  Decimal128: 'decimal',
  Binary: 'binData',
  BSONRegExp: 'regex',
  BSONSymbol: 'string',
  Timestamp: 'timestamp',
  Code: 'javascript',
  MinKey: 'minKey',
  MaxKey: 'maxKey',
}

export function kindOf(value: unknown): Kind {
  if (value === null || value === undefined) return 'null'
  if (typeof value === 'string') return 'string'
  if (typeof value === 'number') return value === (value | 0) ? 'int' : 'double'
  if (typeof value !== 'object') return typeof value === 'bigint' ? 'long' : 'bool'
  if (Array.isArray(value)) return 'array'
  if (isPlainObject(value)) return 'object'
  if (value instanceof Date) return 'date'
  if (value instanceof RegExp) return 'regex'
  if (value instanceof BrokenText) return 'string'
  if (Buffer.isBuffer(value)) return 'binData'
  const kind = kinds[(value as { _bsontype: string })._bsontype] ?? 'object'
  return kind === 'binData' && (value as Binary).sub_type === 4 && (value as Binary).length() === 16
    ? 'uuid'
    : kind
}

export const isNumberKind = (kind: Kind) =>
  kind === 'int' || kind === 'long' || kind === 'double' || kind === 'decimal'

export function bytesOf(value: unknown): Buffer {
  return Buffer.isBuffer(value) ? value : Buffer.from((value as Binary).value())
}

export function uuidText(value: unknown): string {
  return bytesOf(value)
    .toString('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}

/** Any BSON value as JSON, and as text where JSON has no form for it. */
export function asStored(value: unknown): unknown {
  switch (kindOf(value)) {
    case 'null':
      return null
    case 'bool':
      return value
    case 'int':
    case 'double':
      return readNumber(Number(value), false)
    case 'long':
      return readNumber(String(value), true)
    case 'decimal':
      return plainDecimal(String(value)) ?? String(value)
    case 'date':
      return (value as Date).toJSON() ?? String(value)
    case 'uuid':
      return uuidText(value)
    case 'binData':
      return bytesOf(value).toString('base64')
    case 'array':
      return (value as unknown[]).map(asStored)
    case 'object': {
      const source = isPlainObject(value) ? value : (value as DBRef).toJSON()
      const copy: Row = {}
      for (const [key, item] of Object.entries(source)) setOwn(copy, key, asStored(item))
      return copy
    }
    case 'regex':
      return value instanceof RegExp
        ? String(value)
        : `/${(value as BSONRegExp).pattern}/${(value as BSONRegExp).options}`
    case 'timestamp':
      return `Timestamp(${(value as Timestamp).t}, ${(value as Timestamp).i})`
    case 'javascript':
      return (value as Code).code
    case 'minKey':
      return 'MinKey'
    case 'maxKey':
      return 'MaxKey'
    default:
      return String(value)
  }
}

/** Every value keeps its own BSON type, where the driver would make them all JavaScript's. */
export const exactly = {
  promoteValues: false,
  promoteLongs: false,
  useBigInt64: false,
  bsonRegExp: true,
} as const
