import { isUtf8 } from 'node:buffer'
import { isPlainObject, ownValue, type Row, setOwn } from '@portcullis/crud-resource/store'
import {
  BSON,
  type BSONSerializeOptions,
  type Collection,
  type DBRef,
  type Document,
} from 'mongodb'
import { BrokenText, FarDate } from './stand-ins.js'

const isReference = (value: unknown): value is DBRef => (value as DBRef)?._bsontype === 'DBRef'

/** Whether the driver may have altered something here. It reads a DBRef to `fs.files` as one to the database `fs`. */
export function mayBeAltered(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  if (value instanceof Date) return Number.isNaN(value.getTime())
  if (Array.isArray(value)) return value.some(mayBeAltered)
  if (!isPlainObject(value)) return isReference(value) && value.db !== undefined
  for (const key in value) if (mayBeAltered(value[key])) return true
  return false
}

export const isBrokenTextError = (error: unknown) =>
  (error as Error).name === 'BSONError' && (error as Error).message.includes('UTF-8')

const types = { string: 2, object: 3, array: 4, date: 9 }

/** What the driver made of the object or array at `start`, corrected from its bytes. */
function restore(bytes: Buffer, start: number, read: unknown): Row {
  const source = isReference(read) && !isPlainObject(read) ? read.toJSON() : read
  const restored = (Array.isArray(read) ? [] : {}) as Row
  const elements = BSON.onDemand.parseToElements(bytes, start)
  for (const [at, [type, nameAt, nameLength, offset, length]] of [...elements].entries()) {
    const name = Array.isArray(read) ? `${at}` : bytes.toString('utf8', nameAt, nameAt + nameLength)
    let value = ownValue(source, name)
    if (type === types.object || type === types.array) value = restore(bytes, offset, value)
    else if (type === types.date && mayBeAltered(value))
      value = new FarDate(bytes.readBigInt64LE(offset))
    else if (type === types.string) {
      const text = bytes.subarray(offset + 4, offset + length - 1)
      value = isUtf8(text) ? text.toString() : new BrokenText(text)
    }
    setOwn(restored, name, value)
  }
  return restored
}

/** Reads documents. In the rare case that the driver alters or refuses one, reads them again as bytes. */
export async function readExactly<Options extends BSONSerializeOptions>(
  collection: Collection,
  options: Options,
  open: (options: Options) => { toArray(): Promise<Document[]> },
): Promise<Document[]> {
  try {
    const documents = await open(options).toArray()
    if (!mayBeAltered(documents)) return documents
  } catch (error) {
    if (!isBrokenTextError(error)) throw error
  }
  const decoding = { ...collection.bsonOptions, ...options, validation: { utf8: false } }
  const raw = (await open({ ...options, raw: true }).toArray()) as Uint8Array[]
  return raw.map((bytes) => restore(Buffer.from(bytes), 0, BSON.deserialize(bytes, decoding)))
}
