import type { Field } from '../../model/field.js'
import { isPlainObject, ownValue, type Row, setOwn } from '../../model/json.js'
import type { Model } from '../../model/model.js'

/** A record as a reply has it: without the hidden fields, and without keys that the schema lacks. */
export function visibleRecord(model: Model, record: Row, hidden: Pick<Set<string>, 'has'>): Row {
  const visible: Row = {}
  for (const field of model.fields) {
    const value = ownValue(record, field.name)
    if (value !== undefined && !hidden.has(field.name)) visible[field.name] = declared(field, value)
  }
  return visible
}

function declared({ type, items, properties, others }: Field, value: unknown): unknown {
  if (items && Array.isArray(value)) return value.map((item) => declared(items, item))
  if (type !== 'object' || !isPlainObject(value)) return value
  const kept: Row = {}
  for (const key of Object.keys(value)) {
    const field = properties?.find(({ name }) => name === key) ?? others
    if (field) setOwn(kept, key, declared(field, value[key]))
  }
  return kept
}
