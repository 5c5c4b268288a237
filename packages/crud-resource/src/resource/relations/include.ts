import { clone, type Row } from '../../model/json.js'
import { readableField, readNames } from '../../query/rules.js'
import { invalidError } from '../../support/errors.js'
import { type Caller, rulesOf } from '../engine/caller.js'
import type { Engine, Relation } from '../engine/engine.js'
import { visibleRecord } from '../engine/visible.js'
import { farEnd } from './link.js'
import { type Bound, lookUp } from './lookup.js'
import type { Reach } from './reach.js'

/** A relation to add, and those to add to its records in turn. */
export interface Inclusion {
  relation: Relation
  path: string
  nested: Inclusion[]
}

export function parseInclude(
  engine: Engine,
  { request, rules }: Caller,
  include: unknown,
  reach: Reach | undefined,
): Inclusion[] {
  const roots: Inclusion[] = []
  for (const given of readNames(include, 'include')) {
    const names = reach && !engine.relations.has(given) ? given.split('.') : [given]
    let [holder, level, path] = [engine, roots, '']
    for (const [depth, name] of names.entries()) {
      path += depth === 0 ? name : `.${name}`
      const relation = holder.relations.get(name)
      if (!relation) throw invalidError(path, 'is not a known relation')
      reach?.admit(path, depth + 1)
      const own = depth === 0 ? rules : rulesOf(holder, request)
      for (const field of relation.fields) readableField(own, field.path)
      const { onward, target } = relation
      for (const field of onward?.fields ?? []) readableField(rulesOf(target, request), field.path)
      let inclusion = level.find((each) => each.relation === relation)
      if (!inclusion) {
        inclusion = { relation, path, nested: [] }
        level.push(inclusion)
      }
      ;[holder, level] = [farEnd(relation), inclusion.nested]
    }
  }
  return roots
}

/** For each record, the lists that its related records are in. */
async function listsOf(relation: Relation, caller: Caller, records: Row[], bound: Bound) {
  const { lists, found } = await lookUp(relation, caller, records, bound, relation.many)
  if (!relation.onward) return lists
  const far = await lookUp(relation.onward, caller, found, bound, !relation.onward.refers, true)
  const beyond = new Map(found.map((row, at) => [row, far.lists[at]?.flat() ?? []]))
  const places = new Map(far.found.map((row, at) => [row, at]))
  const inOrder = (left: Row, right: Row) => (places.get(left) ?? 0) - (places.get(right) ?? 0)
  return lists.map((own) => [
    [...new Set(own.flat().flatMap((row) => beyond.get(row) ?? []))].sort(inOrder),
  ])
}

/** Adds related records to each record, with one query for each relation, or two through a join table. */
export async function includeRelations(
  engine: Engine,
  caller: Caller,
  inclusions: Inclusion[],
  records: Row[],
): Promise<void> {
  const { relatedRows, includedRows } = engine.limits
  const budget = engine.relationQueries ? Math.max(includedRows, records.length) : Infinity
  let spent = 0

  /** `copies` says how often each holder occurs in the reply. Nothing is copied before it is counted. */
  async function include(
    { relation, path, nested }: Inclusion,
    copies: Map<Row, number>,
    isTop: boolean,
  ): Promise<void> {
    const holders = [...copies.keys()]
    const single = !relation.many && relation.fields[0]?.type !== 'array'
    const most = Math.max(relatedRows, single ? holders.length : 0)
    const beyond = (limit: number) =>
      invalidError(path, `would include over ${limit} records; ask for a smaller page`)
    const lists = await listsOf(relation, caller, holders, { most, tooMany: () => beyond(most) })

    const related = new Map<Row, number>()
    let included = 0
    const chosen = holders.map((holder, at) => {
      const own = lists[at] as Row[][]
      // Counted before they are joined, since a list of keys may repeat one many times.
      for (const list of relation.many ? own : []) included += list.length
      if (included > most) throw beyond(most)
      const rows = relation.many
        ? own.flat()
        : (own.find((list) => list.length > 0) ?? []).slice(0, 1)
      const times = copies.get(holder) as number
      spent += rows.length * times
      if (spent > budget) throw beyond(budget)
      for (const row of rows) related.set(row, (related.get(row) ?? 0) + times)
      return rows
    })
    if (related.size > 0) await Promise.all(nested.map((inner) => include(inner, related, false)))

    // A hook may change a record, so no two places in the result hold the same one.
    const placed = new Map<Row, Row>()
    const place = (row: Row) => {
      const earlier = placed.get(row)
      if (earlier) return clone(earlier)
      const shown = isTop || !caller.request ? row : declaredOnly(relation, nested, row)
      placed.set(row, shown)
      return shown
    }
    for (let at = 0; at < holders.length; at++) {
      const rows = (chosen[at] as Row[]).map(place)
      ;(holders[at] as Row)[relation.name] = relation.many ? rows : (rows[0] ?? null)
    }
  }
  const once = new Map(records.map((record) => [record, 1]))
  await Promise.all(inclusions.map((inclusion) => include(inclusion, once, true)))
}

const noFields = new Set<string>()

/** A route's schema ends at the first level, so deeper records lose here what it would have left out. */
function declaredOnly(relation: Relation, nested: Inclusion[], row: Row): Row {
  const visible = visibleRecord(farEnd(relation).model, row, noFields)
  for (const inner of nested) visible[inner.relation.name] = row[inner.relation.name]
  return visible
}
