import { clone, type Row } from '../../model/json.js'
import { allOf } from '../../query/filter.js'
import { type Key, keyOf, keyText, parseKeyPart, withAnyKey } from '../../query/keys.js'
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
    const references = records.map((record) => referencesOf(relation, record))
    const keys = new Map(references.flat().map((key) => [keyText(key), key]))
    const single = !relation.many && relation.fields[0]?.type !== 'array'
    const most = Math.max(engine.limits.relatedRows, single ? records.length : 0)
    const tooMany = () =>
      invalidError(relation.name, `would include over ${most} records; ask for a smaller page`)
    if (keys.size > most) throw tooMany()
    const groups = await findGroups(relation, caller, keys, most, tooMany)

    let included = 0
    for (const [at, record] of records.entries()) {
      const lists = (references[at] as Key[]).map((key) => groups.get(keyText(key)) ?? [])
      // Counted before they are joined, since a list of keys may repeat one many times.
      for (const list of relation.many ? lists : []) included += list.length
      if (included > most) throw tooMany()
      const related = relation.many ? lists.flat() : lists.find((list) => list.length > 0)?.[0]
      record[relation.name] = clone(related ?? null)
    }
  }
  await Promise.all(relations.map(include))
}

/** The keys that a record refers to, in the other resource's types. */
function referencesOf({ fields, foreignFields }: Relation, record: Row): Key[] {
  const values: unknown[] = keyOf(fields, record)
  const keys = fields[0]?.type === 'array' ? values.flat().map((value) => [value]) : [values]
  return keys.flatMap((key) => {
    if (key.some((value) => (value ?? null) === null)) return []
    try {
      return [foreignFields.map((field, at) => parseKeyPart(field, key[at]))]
    } catch {
      // What is no key there refers to nothing.
      return []
    }
  })
}

/** The related records, by the text of the key that asked for them. */
async function findGroups(
  relation: Relation,
  caller: Caller,
  keys: Map<string, Key>,
  most: number,
  tooMany: () => Error,
): Promise<Map<string, Row[]>> {
  const { foreignFields, many } = relation
  const groups = new Map<string, Row[]>([...keys.keys()].map((text) => [text, []]))
  const found =
    keys.size === 0 ? [] : await findRelated(relation, caller, [...keys.values()], most, tooMany)
  let strays = 0
  for (const row of found) if (!groups.get(keyText(keyOf(foreignFields, row)))?.push(row)) strays++
  if (found.length === 0 || !foreignFields.some(({ traits }) => traits?.loose)) return groups

  // Only the database knows which spellings it takes for equal, so the keys in doubt are asked alone.
  let total = 0
  for (const [text, key] of keys) {
    if (many ? strays === 0 : groups.get(text)?.length !== 0) continue
    const rows = await findRelated(relation, caller, [key], most, tooMany)
    total += rows.length
    if (total > most) throw tooMany()
    groups.set(text, rows)
  }
  return groups
}

/** A `find` on the other resource, under its own scope, field rules and hooks. */
async function findRelated(
  { target, foreignFields }: Relation,
  options: Caller,
  keys: Key[],
  limit: number,
  tooMany: () => Error,
): Promise<Row[]> {
  const caller = await identify(target, options)
  for (const { path } of foreignFields) readableField(caller.rules, path)
  const context = hookContext(target, caller, 'find', { query: {} })
  await target.before.find?.(context)
  const where = parseWhere(context.query?.where, caller.rules)
  const filter = allOf([withAnyKey(foreignFields, keys), caller.scope, where])
  const { key } = target.model
  const sort =
    key.length > 0 && key.every((part) => foreignFields.includes(part)) ? [] : target.defaultSort
  const data = await target.gateway.run('find', caller.transaction, (store, call) =>
    store.find({ filter, sort, limit: limit + 1 }, call),
  )
  if (data.length > limit) throw tooMany()
  target.screen(data, caller.request)
  const page = await afterHooks<Page>(target, context, { data, meta: { limit, nextCursor: null } })
  return page.data.map((record) => withoutFields(record, caller.rules.hidden))
}
