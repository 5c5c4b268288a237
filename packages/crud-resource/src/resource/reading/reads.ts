import type { Row } from '../../model/json.js'
import { allOf, type Filter } from '../../query/filter.js'
import { namesOneRecord } from '../../query/keys.js'
import { parsePaging } from '../../query/paging.js'
import { isRelated } from '../../query/related.js'
import { checkQueryKeys } from '../../query/rules.js'
import { parseSort } from '../../query/sort.js'
import type { Query, Selection } from '../../query/types.js'
import { parseFilter } from '../../query/where.js'
import type { StoreQuery } from '../../store/contract.js'
import { invalidError } from '../../support/errors.js'
import { afterHooks, amongDeleted, type Caller, hookContext, identify } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import { idOf, missingError, parseId } from '../engine/identity.js'
import type { CallOptions, Page } from '../engine/types.js'
import { includeRelations } from '../relations/include.js'
import { type Reach, reachOf } from '../relations/reach.js'
import { cursorAfter, startAt } from './position.js'
import { fieldsToRead, parseSelection, present } from './selection.js'

function countRows(engine: Engine, caller: Caller, filter: Filter): Promise<number> {
  return engine.gateway.run('count', caller.transaction, (store, call) => store.count(filter, call))
}

/** What a query that has been parsed must still wait for, if anything. */
export function prepareQuery(
  { words }: Engine,
  { search }: Pick<Query, 'search'>,
  reach: Reach | undefined,
): Promise<unknown> | undefined {
  const indexing = search === undefined ? undefined : words?.ready()
  const settling = reach?.settle()
  return indexing && settling ? Promise.all([indexing, settling]) : (indexing ?? settling)
}

function readerOf(
  engine: Engine,
  query: Query | undefined,
  options?: CallOptions,
): Caller | Promise<Caller> {
  if (query?.deleted === undefined) return identify(engine, options)
  if (query.deleted !== 'only') throw invalidError('deleted', 'must be only')
  // They are shown to those who may delete, so within the rows that they may write.
  return Promise.resolve(identify(engine, options, 'write')).then((caller) =>
    amongDeleted(engine, caller),
  )
}

export async function find(engine: Engine, given?: Query, options?: CallOptions): Promise<Page> {
  const caller = await readerOf(engine, given, options)
  const context = hookContext(engine, caller, 'find', { query: { ...given } })
  if (engine.before.find) await engine.before.find(context)
  const query = context.query ?? {}
  checkQueryKeys(query)
  const reach = reachOf(engine, caller)
  const rules = reach?.rules ?? caller.rules
  const filter = allOf([caller.scope, parseFilter(query, rules)])
  const sort = query.sort === undefined ? engine.defaultSort : parseSort(query.sort, rules)
  const paging = parsePaging(query, rules.limits)
  const { limit } = paging
  const shape = parseSelection(engine, caller, query, reach)
  const preparing = prepareQuery(engine, query, reach)
  if (preparing) await preparing
  // One record more than the page tells whether another page follows.
  const wanted: StoreQuery = {
    filter,
    sort,
    limit: limit + 1,
    skip: paging.skip,
    fields: fieldsToRead(engine, shape, sort),
  }
  if (caller.transaction && query.cursor === undefined && namesOneRecord(engine.model, filter)) {
    wanted.lock = engine.gateway.store.canLock !== false
    // One record needs no order, and an outer join cannot be locked.
    if (reach) wanted.sort = engine.defaultSort
  }
  const starting = startAt(engine, caller, wanted, query.cursor)
  if (starting) await starting

  const reading = engine.gateway.run('find', caller.transaction, (store, call) =>
    store.find(wanted, call),
  )
  const counted = query.total === true || query.page !== undefined
  const [data, total] = counted
    ? await Promise.all([reading, countRows(engine, caller, filter)])
    : [await reading]

  const meta: Page['meta'] = { limit, nextCursor: null }
  if (data.length > limit) {
    data.pop()
    meta.nextCursor = cursorAfter(engine, caller, wanted, data.at(-1) as Row)
  }
  for (const { field } of reach ? sort : []) {
    if (isRelated(field)) for (const record of data) delete record[field.name]
  }
  engine.screen(data, caller.request)
  if (total !== undefined) meta.total = total
  if (total !== undefined && query.page !== undefined) {
    meta.page = query.page
    meta.pages = Math.ceil(total / limit)
  }
  if (shape.relations.length > 0) await includeRelations(engine, caller, shape.relations, data)
  const page = await afterHooks(engine, context, { data, meta })
  return { data: page.data.map((record) => present(record, shape, caller)), meta: page.meta }
}

export async function count(engine: Engine, query?: Query, options?: CallOptions): Promise<number> {
  const caller = await readerOf(engine, query, options)
  const context = hookContext(engine, caller, 'count', { query: { ...query } })
  if (engine.before.count) await engine.before.count(context)
  checkQueryKeys(context.query ?? {})
  const reach = reachOf(engine, caller)
  const filter = allOf([
    caller.scope,
    parseFilter(context.query ?? {}, reach?.rules ?? caller.rules),
  ])
  await prepareQuery(engine, context.query ?? {}, reach)
  return afterHooks(engine, context, await countRows(engine, caller, filter))
}

export async function get(
  engine: Engine,
  givenId: unknown,
  options: CallOptions & Selection = {},
): Promise<Row> {
  const caller = await identify(engine, options)
  const { model } = engine
  const key = parseId(model, givenId)
  const shape = parseSelection(engine, caller, options)
  const context = hookContext(engine, caller, 'get', { id: idOf(model, key) })
  if (engine.before.get) await engine.before.get(context)
  const record = await engine.loader.load(key, caller.scope, caller.transaction)
  if (!record) throw missingError(model, key)
  engine.screen([record], caller.request)
  if (shape.relations.length > 0) await includeRelations(engine, caller, shape.relations, [record])
  return present(await afterHooks(engine, context, record), shape, caller)
}
