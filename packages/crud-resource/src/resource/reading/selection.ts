import type { Field } from '../../model/field.js'
import { type Row, valueAt } from '../../model/json.js'
import type { SortKey } from '../../model/model.js'
import { readableField, readNames } from '../../query/rules.js'
import type { Selection } from '../../query/types.js'
import { invalidError } from '../../support/errors.js'
import { type Caller, withoutFields } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import { type Inclusion, parseInclude } from '../relations/include.js'
import { type Reach, reachOf } from '../relations/reach.js'

export interface Shape {
  /** Absent when all are wanted. */
  fields?: Field[]
  relations: Inclusion[]
}

const whole: Shape = { relations: [] }

export function parseSelection(
  engine: Engine,
  caller: Caller,
  selection: Selection,
  reach?: Reach,
): Shape {
  if (selection.fields === undefined && selection.include === undefined) return whole
  const { rules } = caller
  const relations = parseInclude(
    engine,
    caller,
    selection.include ?? [],
    reach ?? reachOf(engine, caller),
  )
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
    ...shape.relations.flatMap(({ relation }) => relation.fields),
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
  for (const { relation } of shape.relations) picked[relation.name] = record[relation.name]
  return picked
}
