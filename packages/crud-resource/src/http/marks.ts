import type { Model } from '../model/model.js'
import type { JsonSchema } from '../model/schema.js'
import { isToMany } from '../resource/relations/link.js'
import type { RouteOptions } from './endpoints.js'

/*
 * Marks in route schemas for tools such as the Postman export, which otherwise go by names. A plain
 * id and a plain relation get none, since what such tools have made of those must stay the same.
 */

/** By field, the record that it must name. */
export function referenceMarks(model: Model, { relations = {} }: RouteOptions) {
  const marks = new Map<string, { resource: string; field?: string }>()
  for (const relation of Object.values(relations)) {
    const { resource, field, foreignField } = relation
    const isPlain = model.key.length < 2 && !Array.isArray(field) && !relation.onDelete
    if (isPlain || isToMany(relation, model)) continue
    const targets = [foreignField ?? []].flat()
    for (const [at, name] of [field ?? []].flat().entries()) {
      if (!marks.has(name)) marks.set(name, { resource, field: targets[at] })
    }
  }
  return marks
}

export function withReferences(body: JsonSchema, marks: ReadonlyMap<string, object>): JsonSchema {
  const properties = { ...body.properties }
  for (const [name, mark] of marks) {
    if (Object.hasOwn(properties, name))
      properties[name] = { ...properties[name], 'x-references': mark }
  }
  return { ...body, properties }
}

/** Whether the path parameters name their fields with `x-key-field`. */
export function declaresKey({ key, readOnly }: Model, references: ReadonlyMap<string, object>) {
  return (
    readOnly ||
    key.length > 1 ||
    key.some(
      ({ name, type, traits }) =>
        ['date', 'number', 'boolean'].includes(type) ||
        (type === 'string' && traits?.storage !== undefined) ||
        references.has(name),
    )
  )
}
