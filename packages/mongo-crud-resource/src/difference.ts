import {
  alignItems,
  type Change,
  differs,
  type Field,
  fieldInside,
  isNumeric,
  isObject,
  isPlainObject,
  ownValue,
  type Row,
  sameValue,
} from '@portcullis/crud-resource/store'
import type { Document } from 'mongodb'
import { isStoredName, type Mapping } from './mapping.js'
import { asStored } from './values/bson.js'
import { inTypeOf } from './values/leaves.js'

/** One place in a document: its field if the schema has one, and what is stored and shown there. */
interface Place {
  field?: Field
  stored: unknown
  before: unknown
  /** The whole stored document. */
  document: Document
}

function inside({ field, stored, before, document }: Place, key: string | number): Place {
  return {
    document,
    field: fieldInside(field, key),
    stored: ownValue(stored, key),
    before: ownValue(before, key),
  }
}

/** The BSON for `after`, in which all that it shares with the old value is the stored one. */
function rebuild(mapping: Mapping, place: Place, after: unknown): unknown {
  const { field, stored, before } = place
  if (before !== undefined && sameValue(before, after)) return stored ?? null
  if (Array.isArray(stored) && Array.isArray(before) && Array.isArray(after)) {
    return alignItems(before, after).map((origin, at) =>
      rebuild(mapping, inside(place, origin ?? -1), after[at]),
    )
  }
  if (isPlainObject(stored) && isObject(before) && isObject(after)) {
    const members = new Map(Object.entries(stored))
    for (const key of changedKeys(before, after)) {
      if (ownValue(after, key) === undefined) members.delete(key)
      else members.set(key, rebuild(mapping, inside(place, key), after[key]))
    }
    return members
  }
  const isUntyped = field === undefined || field.type === 'json'
  if (isUntyped && Array.isArray(after))
    return after.map((item) => rebuild(mapping, inside(place, -1), item))
  if (isUntyped && isObject(after)) {
    const blank = { ...place, stored: undefined, before: undefined }
    return new Map(
      Object.entries(after).map(([key, item]) => [key, rebuild(mapping, inside(blank, key), item)]),
    )
  }
  // A date or an ObjectId is shown as text, and must be one again wherever a patch moves it.
  const moved =
    isUntyped && typeof after === 'string' ? typedValuesOf(place.document).get(after) : undefined
  if (moved !== undefined) return moved
  // Encoded first, so that a value which its field cannot hold is refused whatever was there.
  const encoded = field && after !== null ? mapping.encoderOf(field)(after) : after
  const keepsType = isUntyped || field.type === 'string' || isNumeric(field)
  return (keepsType ? inTypeOf(stored, before, after) : undefined) ?? encoded
}

const typedValues = new WeakMap<Document, Map<unknown, unknown>>()

/** The document's values that are not text, by the text that they are shown as. Its id is no such value. */
function typedValuesOf(document: Document): Map<unknown, unknown> {
  const found = typedValues.get(document) ?? new Map()
  if (typedValues.has(document)) return found
  const visit = (value: unknown): void => {
    if (Array.isArray(value) || isPlainObject(value)) Object.values(value).forEach(visit)
    else if (typeof value !== 'string' && typeof asStored(value) === 'string')
      found.set(asStored(value), value)
  }
  visit({ ...document, _id: null })
  typedValues.set(document, found)
  return found
}

function changedKeys(before: Row, after: Row): string[] {
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].filter((key) =>
    differs(ownValue(before, key), ownValue(after, key)),
  )
}

/** Names only the paths that differ, so that all else stays as it is, down to its BSON type. */
export function difference(
  mapping: Mapping,
  { before, after }: Change,
  document: Document,
): Document | undefined {
  const update: Record<string, Map<string, unknown>> = {}
  function visit(path: string, place: Place, value: unknown): void {
    if (!differs(place.before, value)) return
    const keys = keysToVisit(place, value)
    for (const key of keys ?? []) visit(`${path}.${key}`, inside(place, key), ownValue(value, key))
    if (keys) return
    const operator = value === undefined ? '$unset' : '$set'
    update[operator] ??= new Map()
    update[operator].set(path, value === undefined ? true : rebuild(mapping, place, value))
  }
  for (const { field, stored } of mapping.fields) {
    visit(
      stored,
      { document, field, stored: ownValue(document, stored), before: before[field.name] },
      after[field.name],
    )
  }
  return update.$set || update.$unset ? update : undefined
}

/** The keys or positions to go into, unless the value has to be written whole. */
function keysToVisit({ stored, before }: Place, after: unknown): (string | number)[] | undefined {
  if (isPlainObject(stored) && isObject(before) && isObject(after)) {
    const keys = changedKeys(before, after)
    return keys.every(isStoredName) ? keys : undefined
  }
  if (!Array.isArray(stored) || !Array.isArray(before) || !Array.isArray(after)) return undefined
  const inPlace =
    before.length === after.length && alignItems(before, after).every((origin, at) => origin === at)
  return inPlace ? [...after.keys()] : undefined
}
