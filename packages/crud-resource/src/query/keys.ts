import type { Field } from '../model/field.js'
import { checkText, type Row, valueAt } from '../model/json.js'
import type { Model } from '../model/model.js'
import { compareIn, parseScalar, type Scalar } from '../model/scalars.js'
import { allOf, anyOf, equalTo, type Filter, oneOf } from './filter.js'

/** The values of a key's parts, in order. */
export type Key = Scalar[]

/** A longer list of keys is sent in parts. */
export const keysInStatement = 1000

export function keyOf(fields: readonly Field[], record: Row): Key {
  return fields.map(({ segments }) => valueAt(record, segments) as Scalar)
}

/** Text that is the same for two keys that a URL would spell alike. */
export function keyText(key: Key): string {
  return key.length === 1 ? String(key[0]) : JSON.stringify(key.map(String))
}

/** One part of a key as a caller gives it, or as a stored record refers to it. */
export function parseKeyPart(field: Field, value: unknown): Scalar {
  try {
    return parseScalar(field, value)
  } catch (error) {
    const text = typeof value === 'string' || typeof value === 'number' ? String(value) : undefined
    if (text === undefined || !field.traits?.admitsKey?.(text)) throw error
    return checkText(text, field.path)
  }
}

/** The keys that a record holds in `fields`, in the types of the fields that they are looked up in. */
export function referencesIn(record: Row, fields: Field[], foreignFields: Field[]): Key[] {
  const values: unknown[] = keyOf(fields, record)
  const held = fields[0]?.type === 'array' ? values.flat().map((value) => [value]) : [values]
  const keys: Key[] = []
  for (const key of held) {
    if (key.includes(null) || key.includes(undefined)) continue
    try {
      keys.push(foreignFields.map((field, at) => parseKeyPart(field.items ?? field, key[at])))
    } catch {
      // What is no key there refers to nothing.
    }
  }
  return keys
}

/** Whether no two records can have the same values in these fields. */
export function areUnique({ key, indexes }: Model, fields: readonly unknown[]): boolean {
  const covers = (parts: Field[]) =>
    parts.length > 0 && parts.every((field) => fields.includes(field))
  return (
    covers(key) ||
    indexes.some(({ unique, keys }) => unique && covers(keys.map(({ field }) => field)))
  )
}

export function withKey(fields: readonly Field[], key: Key): Filter {
  if (fields.length === 1) return equalTo(fields[0] as Field, key[0] as Scalar)
  return allOf(fields.map((field, at) => equalTo(field, key[at] as Scalar)))
}

/** Matches the records that have one of these keys. */
export function withAnyKey(fields: readonly Field[], keys: readonly Key[], at = 0): Filter {
  const field = fields[at] as Field
  if (at === fields.length - 1)
    return oneOf(
      field,
      keys.map((key) => key[at] as Scalar),
    )
  const groups = new Map<Scalar, Key[]>()
  for (const key of keys) {
    const value = key[at] as Scalar
    if (!groups.get(value)?.push(key)) groups.set(value, [key])
  }
  return anyOf(
    [...groups].map(([value, group]) =>
      allOf([equalTo(field, value), withAnyKey(fields, group, at + 1)]),
    ),
  )
}

/** Matches the records that have the keys of these. */
export function withKeysOf(fields: readonly Field[], records: readonly Row[]): Filter {
  return withAnyKey(
    fields,
    records.map((record) => keyOf(fields, record)),
  )
}

export function compareKeys(fields: readonly Field[], left: Row, right: Row): number {
  for (const field of fields) {
    const order = compareIn(field, left[field.name], right[field.name])
    if (order !== 0) return order
  }
  return 0
}

/** Whether a filter names one record, by its id or by a unique index. */
export function namesOneRecord(model: Model, filter: Filter): boolean {
  const fixed = (filter.operator === 'and' ? filter.filters : [filter]).map(
    (part) => part.operator === 'eq' && part.field,
  )
  return areUnique(model, fixed)
}
