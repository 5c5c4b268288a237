import type { FastifyRequest } from 'fastify'
import { clone, type Row } from '../../model/json.js'
import { allOf, type Filter, filterKey, mentions } from '../../query/filter.js'
import { withKey } from '../../query/keys.js'
import { matches } from '../../query/match.js'
import { checkQueryKeys } from '../../query/rules.js'
import type { Query } from '../../query/types.js'
import { parseFilter } from '../../query/where.js'
import { forbiddenError, internalError, invalidError } from '../../support/errors.js'
import { hookContext, identify } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import { missingError, parseId } from '../engine/identity.js'
import type { Page } from '../engine/types.js'
import { visibleRecord } from '../engine/visible.js'

/** What `find` would show one caller, applied to copies of records that lack `writeOnly` values. */
export interface RecordView {
  /** The same for all views that show a record alike. Absent if an after hook has a say. */
  readonly kind?: string
  /** The same for all views that cover the same records. */
  readonly coverage: string
  /** Whether the record passes the row scope and the filter. */
  covers(record: Row): boolean
  /** A covered record as the caller may see it, or nothing if an after hook drops it. */
  show(record: Row): Row | undefined | Promise<Row | undefined>
  /** The record with this id as it is stored now. It is a 404 unless the caller may see it. */
  stored(id: unknown): Promise<Row>
}

/** Runs the row scope, the field rules and the before hooks of `find` afresh. */
export async function viewOf(
  engine: Engine,
  original: FastifyRequest,
  given: Query = {},
): Promise<RecordView> {
  const { model, gateway } = engine
  // Scopes are remembered for each request, so this stands for a new one.
  const request: FastifyRequest = Object.create(original)
  const caller = await identify(engine, { request })
  const context = hookContext(engine, caller, 'find', { query: clone(given) })
  if (engine.before.find) await engine.before.find(context)
  const query = context.query ?? {}
  checkQueryKeys(query)

  const { rules } = caller
  // A related record cannot be told from a copy of this one.
  const relations = (name: string) => {
    if (!engine.relations.has(name)) return undefined
    throw invalidError(name, 'is a relation, and changes are filtered by their own fields only')
  }
  const asked = parseFilter(query, { ...rules, relations })
  for (const { name } of model.fields.filter(({ schema }) => schema.writeOnly)) {
    const needs = (part: Filter) => mentions(part, ({ segments }) => segments[0] === name)
    if (needs(asked)) throw forbiddenError(name, 'is writeOnly')
    if (needs(caller.scope))
      throw internalError(`The row scope of ${model.name} needs ${name}, which is writeOnly`)
  }
  const filter = allOf([caller.scope, asked])
  const present = (record: Row) => visibleRecord(model, record, rules.hidden)

  const hooks = engine.after.find
  async function showHooked(record: Row): Promise<Row | undefined> {
    const result: Page = { data: [clone(record)], meta: { limit: 1, nextCursor: null } }
    const own = { ...context, result }
    await hooks?.(own)
    const [kept] = own.result.data
    return kept && present(kept)
  }
  const show = hooks ? showHooked : present

  return {
    kind: hooks ? undefined : JSON.stringify([...rules.hidden]),
    coverage: filterKey(filter),
    covers: (record) => matches(filter, record),
    show,
    async stored(id) {
      const key = parseId(model, id)
      const wanted = { filter: allOf([withKey(model.key, key), filter]), sort: [], limit: 1 }
      const [record] = await gateway.run('find', undefined, (store, call) =>
        store.find(wanted, call),
      )
      if (record && (await show(record))) return record
      throw missingError(model, key)
    },
  }
}
