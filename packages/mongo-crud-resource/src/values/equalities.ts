import { isPlainObject, type Row } from '@portcullis/crud-resource/store'
import type { Document } from 'mongodb'
import { BrokenText, isStandIn, literalOf } from './stand-ins.js'

/**
 * Whether the driver would not send an object or array as it is stored. JavaScript moves keys such
 * as "2" to the front, and MongoDB compares objects in their order. BSON's old `undefined` goes back
 * as null, and an object with the key `_bsontype` is refused.
 */
function changesOnTheWay(value: unknown): boolean {
  const isAltered = (item: unknown) =>
    item === undefined || isStandIn(item) || changesOnTheWay(item)
  if (Array.isArray(value)) return value.some(isAltered)
  return (
    isPlainObject(value) &&
    Object.entries(value).some(([key, item]) => /^(\d+|_bsontype)$/.test(key) || isAltered(item))
  )
}

/** Expressions that hold while `found` is this value. */
export function equalities(found: unknown, value: unknown): Document[] {
  if (value instanceof BrokenText) {
    // Its length is all of it that can be sent.
    const sameLength = { $eq: [{ $binarySize: found }, value.bytes.length] }
    return [{ $cond: [{ $eq: [{ $type: found }, 'string'] }, sameLength, false] }]
  }
  if (!changesOnTheWay(value))
    return [{ $eq: [{ $ifNull: [found, null] }, literalOf(value ?? null)] }]
  const isList = Array.isArray(value)
  const parts = Object.entries(value as Row).flatMap(([key, item]) =>
    equalities(
      isList
        ? { $arrayElemAt: [found, Number(key)] }
        : { $getField: { field: { $literal: key }, input: found } },
      item,
    ),
  )
  const sameSize = {
    $eq: [{ $size: isList ? found : { $objectToArray: found } }, Object.keys(value as Row).length],
  }
  return [
    {
      $cond: [
        { $eq: [{ $type: found }, isList ? 'array' : 'object'] },
        { $and: [sameSize, ...parts] },
        false,
      ],
    },
  ]
}
