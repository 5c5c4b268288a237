import type { Field } from '../../model/field.js'
import { type Row, valueAt } from '../../model/json.js'
import type { SortKey } from '../../model/model.js'
import { readableField, readNames } from '../../query/rules.js'
import type { Selection } from '../../query/types.js'
import { invalidError } from '../../support/errors.js'
import { type Caller, withoutFields } from '../engine/caller.js'
import type { Engine, Relation } from '../engine/engine.js'

export interface Shape {
  /** Absent when all are wanted. */
  fields?: Field[]
  relations: Relation[]
}

const whole: Shape = { relations: [] }

export function parseSelection(engine: Engine, { rules }: Caller, selection: Selection): Shape {
  if (selection.fields === undefined && selection.include === undefined) return whole
  const relations = readNames(selection.include ?? [], 'include').map((name) => {
    const relation = engine.relations.get(name)
    if (!relation) throw invalidError(name, 'is not a known relation')
    for (const { path } of relation.fields) readableField(rules, path)
    return relation
  })
  if (selection.fields === undefined) return { relations }
  const fields = readNames(selection.fields, 'fields', engine.model).map((path) => {
    const field = readableField(rules, path)
    if (field.many) throw invalidError(path, 'lies inside an array, which is selected as a whole')
    return field
  })
  return { fields: [...engine.model.key, ...fields], relations }
}

/** The top-level fields that the reply, its cursor and its relations are made from. */
export function fieldsToRead(engine: Engine, shape: Shape, sort: SortKey[]): Field[] | undefined {
  // A hook may rely on any field.
  if (!shape.fields || engine.after.find) return undefined
  const used = [
    ...shape.fields,
    ...sort.map(({ field }) => field),
    ...shape.relations.flatMap(({ fields }) => fields),
  ]
  return engine.model.fields.filter(({ name }) => used.some(({ segments }) => segments[0] === name))
}

export function present(record: Row, shape: Shape, caller: Caller): Row {
  if (!shape.fields) return withoutFields(record, caller.rules.hidden)
  const picked: Row = {}
  for (const { segments, name } of shape.fields) {
    const value = valueAt(record, segments)
    if (value === undefined) continue
    let holder = picked
    for (const segment of segments.slice(0, -1)) {
      holder[segment] ??= {}
      holder = holder[segment] as Row
    }
    holder[name] = value
  }
  for (const { name } of shape.relations) picked[name] = record[name]
  return picked
}
