import { clone, type Row, valueAt } from '../../model/json.js'
import type { Scalar } from '../../model/scalars.js'
import { allOf, oneOf } from '../../query/filter.js'
import { readableField } from '../../query/rules.js'
import { parseWhere } from '../../query/where.js'
import { invalidError } from '../../support/errors.js'
import { afterHooks, type Caller, hookContext, identify, withoutFields } from '../engine/caller.js'
import type { Engine, Relation } from '../engine/engine.js'
import type { Page } from '../engine/types.js'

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
