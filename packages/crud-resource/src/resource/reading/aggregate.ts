import { declaredDigits } from '../../model/canonical.js'
import { divideDecimal, plainDecimal, readNumber, withScale } from '../../model/decimal.js'
import type { Field } from '../../model/field.js'
import { type Row, setOwn } from '../../model/json.js'
import { checkAggregateKeys, parseAggregate } from '../../query/aggregate/parse.js'
import { pickGroups } from '../../query/aggregate/results.js'
import type {
  AggregateQuery,
  Aggregates,
  Measure,
  StoreAggregate,
} from '../../query/aggregate/types.js'
import { allOf, everything } from '../../query/filter.js'
import { parseFilter } from '../../query/where.js'
import { optionError, requestError } from '../../support/errors.js'
import { hookContext, identify } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import type { CallOptions } from '../engine/types.js'
import { reachOf } from '../relations/reach.js'
import { prepareQuery } from './reads.js'

/** Places that an average has beyond those of its field. */
const extraPlaces = 6

const redacting =
  'an after hook of find may hide what totals would tell; set hooks.redacts to false if it does not'

export function checkAggregates({ gateway, redacts }: Engine): void {
  if (!gateway.store.aggregate) throw optionError('routes.aggregate: this store has no aggregates')
  if (redacts) throw optionError(`routes.aggregate: ${redacting}`)
}

function placesOf(field: Field): number {
  if (field.traits?.storage === 'int64' || field.schema.format === 'int64') return 0
  return declaredDigits(field)?.scale ?? 0
}

/** A measure in the form of its field: text for `int64` and `decimal`, and else a number if that is exact. */
function present(measure: Measure, value: unknown): unknown {
  if (measure.kind !== 'sum' && measure.kind !== 'avg') return value
  const { kind, field } = measure
  if (typeof value === 'number') return readNumber(value, false)
  const decimal = typeof value === 'string' ? plainDecimal(value) : undefined
  if (decimal === undefined) return value
  if (field.type !== 'string') {
    return kind === 'avg'
      ? Number(decimal)
      : readNumber(withScale(decimal, 0), field.type === 'integer')
  }
  const places = placesOf(field)
  if (kind === 'sum') return withScale(decimal, places)
  const isSized = field.schema.format === 'int64' || declaredDigits(field) !== undefined
  return withScale(divideDecimal(decimal, 1, isSized ? places + extraPlaces : 20), places)
}

function resultOf({ groups, measures }: StoreAggregate, row: Row): Row {
  const group: Row = {}
  for (const { field, result } of groups) setOwn(group, field.path, row[result.name] ?? null)
  const shown: Row = { group, count: row.count }
  for (const measure of measures) {
    if (measure.kind === 'count') continue
    shown[measure.kind] ??= {}
    const value = present(measure, row[measure.result.name] ?? null)
    setOwn(shown[measure.kind] as Row, measure.field.path, value)
  }
  return shown
}

function emptyTotals({ measures }: StoreAggregate): Row {
  const isCount = ({ kind }: Measure) => kind === 'count' || kind === 'distinct'
  return Object.fromEntries(measures.map((each) => [each.result.name, isCount(each) ? 0 : null]))
}

export async function aggregate(
  engine: Engine,
  given: AggregateQuery = {},
  options?: CallOptions,
): Promise<Aggregates<Row>> {
  const { gateway, model } = engine
  const caller = await identify(engine, options)
  if (!gateway.store.aggregate || (caller.request && engine.redacts)) {
    const reason = gateway.store.aggregate ? redacting : 'its store has none'
    throw requestError(500, 'INTERNAL_ERROR', `${model.name} gives no aggregates: ${reason}`)
  }
  checkAggregateKeys(given)
  const { where, search } = given
  const context = hookContext(engine, caller, 'find', { query: { where, search } })
  await engine.before.find?.(context)
  const reach = reachOf(engine, caller)
  const rules = reach?.rules ?? caller.rules
  const filter = allOf([caller.scope, parseFilter(context.query ?? {}, rules)])
  const query = { filter, ...parseAggregate(given, rules) }
  await prepareQuery(engine, context.query ?? {}, reach)

  const { limit } = query
  const isGrouped = query.groups.length > 0
  const asked = isGrouped
    ? { ...query, limit: limit + 1 }
    : { ...query, having: everything, sort: [] }
  let rows = await gateway.run(
    'aggregate',
    caller.transaction,
    async (store, call) => (await store.aggregate?.(asked, call)) ?? [],
  )
  if (!isGrouped) rows = pickGroups(query, [rows[0] ?? emptyTotals(query)])
  const data = rows.slice(0, limit).map((row) => resultOf(query, row))
  return { data, meta: { limit, truncated: rows.length > limit } }
}
