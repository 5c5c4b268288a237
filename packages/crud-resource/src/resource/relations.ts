import { checkKeys, checkType } from '../check.js'
import { invalidError, optionError } from '../errors.js'
import { type Field, isScalar } from '../model/field.js'
import { clone, type Row, valueAt } from '../model/json.js'
import type { Scalar } from '../model/scalars.js'
import type { RelationOptions } from '../options.js'
import { allOf, oneOf } from '../query/filter.js'
import { readableField } from '../query/rules.js'
import { parseWhere } from '../query/where.js'
import type { Model } from '../store/contract.js'
import { afterHooks, type Caller, hookContext, identify, withoutFields } from './caller.js'
import type { Engine } from './engine.js'
import type { Page } from './types.js'

export interface Relation {
  name: string
  target: Engine
  field: Field
  foreignField: Field
  many: boolean
}

export function checkRelation(name: string, options: RelationOptions): void {
  const option = `relations.${name}`
  checkKeys(options ?? null, ['resource', 'field', 'foreignField', 'many', 'trusted'], option)
  checkType(options.resource ?? null, 'string', `${option}.resource`)
  checkType(options.many, 'boolean', `${option}.many`)
  checkType(options.trusted, 'boolean', `${option}.trusted`)
  if (options.field === undefined && options.foreignField === undefined) {
    throw optionError(`${option} needs a field, a foreignField or both`)
  }
}

export function isToMany({ many, field }: RelationOptions, model: Model): boolean {
  return many ?? (field === undefined || model.paths.get(field)?.type === 'array')
}

export function linkRelation(
  name: string,
  options: RelationOptions,
  { model }: Engine,
  target: Engine,
): Relation {
  const option = `relations.${name}`
  if (model.paths.has(name)) throw optionError(`${option} has the name of a field`)
  const field = model.paths.get(options.field ?? model.id.path)
  const foreignField = target.model.paths.get(options.foreignField ?? target.model.id.path)
  if (!field || field.many || !isScalar(field.items ?? field)) {
    throw optionError(`${option}.field: ${options.field} is not a field that can hold a key`)
  }
  if (!foreignField || foreignField.many || foreignField.type !== (field.items ?? field).type) {
    const wanted = `a field of the type ${(field.items ?? field).type}, as ${field.path} is`
    throw optionError(`${option}: ${options.foreignField ?? 'the id'} there must be ${wanted}`)
  }
  return { name, target, field, foreignField, many: isToMany(options, model) }
}

/** Adds related records to each record, with one query for each relation. */
export async function includeRelations(
  engine: Engine,
  caller: Caller,
  relations: Relation[],
  records: Row[],
): Promise<void> {
  const include = async (relation: Relation) => {
    const keysOf = (record: Row) =>
      [valueAt(record, relation.field.segments)].flat().filter((key) => (key ?? null) !== null)
    const keys = [...new Set(records.flatMap(keysOf))] as Scalar[]
    const single = !relation.many && relation.field.type !== 'array'
    const most = Math.max(engine.limits.relatedRows, single ? records.length : 0)
    const tooMany = () =>
      invalidError(relation.name, `would include over ${most} records; ask for a smaller page`)
    if (keys.length > most) throw tooMany()
    const found = keys.length === 0 ? [] : await findRelated(relation, caller, keys, most, tooMany)

    const groups = new Map<unknown, Row[]>(keys.map((key) => [key, []]))
    for (const row of found) groups.get(valueAt(row, relation.foreignField.segments))?.push(row)
    let included = 0
    for (const record of records) {
      const lists = keysOf(record).map((key) => groups.get(key) ?? [])
      // Counted before they are joined, since a list of keys may repeat one many times.
      for (const list of relation.many ? lists : []) included += list.length
      if (included > most) throw tooMany()
      const related = relation.many ? lists.flat() : lists.find((list) => list.length > 0)?.[0]
      record[relation.name] = clone(related ?? null)
    }
  }
  await Promise.all(relations.map(include))
}

/** A `find` on the other resource, under its own scope, field rules and hooks. */
async function findRelated(
  { target, foreignField }: Relation,
  options: Caller,
  keys: Scalar[],
  limit: number,
  tooMany: () => Error,
): Promise<Row[]> {
  const caller = await identify(target, options)
  readableField(caller.rules, foreignField.path)
  const context = hookContext(target, caller, 'find', { query: {} })
  await target.before.find?.(context)
  const where = parseWhere(context.query?.where, caller.rules)
  const filter = allOf([oneOf(foreignField, keys), caller.scope, where])
  const sort = foreignField === target.model.id ? [] : target.defaultSort
  const data = await target.gateway.run('find', caller.transaction, (store, call) =>
    store.find({ filter, sort, limit: limit + 1 }, call),
  )
  if (data.length > limit) throw tooMany()
  const page = await afterHooks<Page>(target, context, { data, meta: { limit, nextCursor: null } })
  return page.data.map((record) => withoutFields(record, caller.rules.hidden))
}
