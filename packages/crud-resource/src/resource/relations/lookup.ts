import type { Row } from '../../model/json.js'
import { allOf, hasJoins } from '../../query/filter.js'
import { type Key, keyOf, keyText, referencesIn, withAnyKey } from '../../query/keys.js'
import { readableField } from '../../query/rules.js'
import { afterHooks, withoutFields } from '../engine/caller.js'
import type { Link } from '../engine/engine.js'
import type { CallOptions, Page } from '../engine/types.js'
import { openRelated } from './reach.js'
import { findShared } from './shared-lookups.js'

export interface Bound {
  most: number
  tooMany(): Error
}

export interface Lookup {
  /** All related records. With `ordered`, in their resource's order. */
  found: Row[]
  /** For each record asked about, a list for each key that it holds. */
  lists: Row[][][]
}

/** Follows a link from each of these records, with one query for all. */
export async function lookUp(
  link: Link,
  call: CallOptions,
  records: Row[],
  bound: Bound,
  many: boolean,
  ordered = false,
): Promise<Lookup> {
  const { fields, foreignFields } = link
  const keys = new Map<string, Key>()
  const groups = new Map<string, Row[]>()
  function groupOf(key: Key): Row[] {
    const text = keyText(key)
    const known = groups.get(text)
    if (known) return known
    const group: Row[] = []
    groups.set(text, group)
    keys.set(text, key)
    return group
  }
  const lists = records.map((record) => referencesIn(record, fields, foreignFields).map(groupOf))
  if (keys.size > bound.most) throw bound.tooMany()
  const found = keys.size === 0 ? [] : await findRelated(link, call, keys, bound, ordered)
  let strays = 0
  for (const row of found) if (!groups.get(keyText(keyOf(foreignFields, row)))?.push(row)) strays++

  // Only the database knows which spellings it takes for equal, so the keys in doubt are asked alone.
  if (found.length > 0 && foreignFields.some(({ traits }) => traits?.loose)) {
    const textOf = (row: Row) => JSON.stringify(row)
    let known: Map<string, Row> | undefined
    let total = 0
    for (const [text, key] of keys) {
      const group = groups.get(text) as Row[]
      if (many ? strays === 0 : group.length > 0) continue
      const rows = await findRelated(link, call, new Map([[text, key]]), bound)
      total += rows.length
      if (total > bound.most) throw bound.tooMany()
      known ??= new Map(found.map((row) => [textOf(row), row]))
      group.length = 0
      for (const row of rows) group.push(known.get(textOf(row)) ?? row)
    }
  }
  return { found, lists }
}

/** A `find` on the other resource, under its own scope, field rules and hooks. */
async function findRelated(
  link: Link,
  call: CallOptions,
  keys: Map<string, Key>,
  { most: limit, tooMany }: Bound,
  ordered = false,
): Promise<Row[]> {
  const { target, foreignFields } = link
  const { caller, context, filter: visible } = await openRelated(target, call)
  for (const { path } of foreignFields) readableField(caller.rules, path)
  const { key } = target.model
  const byKey = key.length > 0 && key.every((part) => foreignFields.includes(part))
  const sort = byKey && !ordered ? [] : target.defaultSort
  const mayShare =
    target.loader.sharing &&
    !caller.transaction &&
    sort.length === 0 &&
    key.length === foreignFields.length &&
    key.every((part, at) => part === foreignFields[at] && !part.traits?.loose) &&
    !hasJoins(visible)
  const data =
    (mayShare && (await findShared(link, keys, visible))) ||
    (await target.gateway.run('find', caller.transaction, (store, call) => {
      const filter = allOf([withAnyKey(foreignFields, [...keys.values()]), visible])
      return store.find({ filter, sort, limit: limit + 1 }, call)
    }))
  if (data.length > limit) throw tooMany()
  target.screen(data, caller.request)
  const page = await afterHooks<Page>(target, context, { data, meta: { limit, nextCursor: null } })
  return page.data.map((record) => withoutFields(record, caller.rules.hidden))
}
