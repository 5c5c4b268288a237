import { type Field, isEncoded, isNumeric, isScalar, numericFormat } from '../../model/field.js'
import { isPlainObject, type Row, setOwn } from '../../model/json.js'
import type { SortKey } from '../../model/model.js'
import { invalidError } from '../../support/errors.js'
import type { Filter } from '../filter.js'
import { wholeNumber } from '../paging.js'
import { isRelated, singleField } from '../related.js'
import { fullPath, type QueryRules, readNames } from '../rules.js'
import { parseWhere } from '../where.js'
import {
  type AggregateQuery,
  type Bucket,
  buckets,
  type Grouping,
  type Measure,
  type MeasureKind,
  measureKinds,
  type StoreAggregate,
} from './types.js'
import { parseZone } from './zones.js'

const queryKeys = ['where', 'search', 'groupBy', 'having', 'sort', 'limit', 'timeZone']
const defaultLimit = 100

export function checkAggregateKeys(query: object): void {
  for (const key in query) {
    if (queryKeys.includes(key) || measureKinds.includes(key as MeasureKind)) continue
    throw invalidError(key, 'is no part of an aggregate; a filter goes in where')
  }
}

const kindOfResult = {
  count: { type: 'integer', schema: {} },
  text: { type: 'string', schema: {} },
  float: { type: 'number', schema: {} },
  exact: { type: 'string', schema: { format: 'decimal' }, traits: { storage: 'decimal' } },
} as const

function resultField(path: string, like: Pick<Field, 'type' | 'schema' | 'traits' | 'precise'>) {
  const { type, schema, traits, precise } = like
  const place = { name: path, path, segments: [path], many: false }
  return { ...place, type, schema, traits, precise, nullable: true, optional: true }
}

function checkAggregatable(field: Field, rules: QueryRules): void {
  if (isScalar(field) && !field.many && rules.aggregatable?.has(field.path) !== false) return
  throw invalidError(fullPath(rules, field.path), 'cannot be grouped by or measured')
}

function parseGrouping(name: string, rules: QueryRules): Grouping {
  const [, bucket, inner] = (!rules.model.paths.has(name) && /^(\w+)\((.+)\)$/.exec(name)) || []
  if (bucket !== undefined && !buckets.includes(bucket as Bucket)) {
    throw invalidError(name, `has no known bucket; there are ${buckets.join(', ')}`)
  }
  const field = singleField(rules, inner ?? name, checkAggregatable)
  const path = `group.${field.path}`
  if (bucket === undefined) return { field, result: resultField(path, field) }
  const isDay = field.schema.format === 'date'
  if (field.type !== 'date' && (!isDay || bucket === 'hour')) {
    throw invalidError(field.path, `holds no time to take the ${bucket} of`)
  }
  return { field, bucket: bucket as Bucket, result: resultField(path, kindOfResult.text) }
}

function parseMeasure(kind: MeasureKind, name: string, rules: QueryRules): Measure {
  const field = singleField(rules, name, checkAggregatable)
  const path = `${kind}.${field.path}`
  if (kind === 'distinct') return { kind, field, result: resultField(path, kindOfResult.count) }
  if (kind === 'min' || kind === 'max') {
    // It would be the least or greatest text, and 10 sorts before 9.
    if (numericFormat(field) && !isNumeric(field)) {
      throw invalidError(field.path, `is stored as text, and so has no ${kind} as a number`)
    }
    const isText = field.type === 'string' && !isEncoded(field)
    if (isText || isNumeric(field) || field.type === 'date') {
      return { kind, field, result: resultField(path, field) }
    }
    throw invalidError(field.path, `is no number, time or text, as ${kind} needs`)
  }
  if (!isNumeric(field) && !numericFormat(field)) {
    throw invalidError(field.path, `is no number, as ${kind} needs`)
  }
  const isFloat = field.type === 'number' && field.traits?.storage !== 'decimal'
  return { kind, field, result: resultField(path, kindOfResult[isFloat ? 'float' : 'exact']) }
}

/** `{ sum: { budget: … } }` says the same as `{ 'sum.budget': … }`. */
function flatten(having: unknown, depth: number): unknown {
  if (depth < 0) return having
  if (Array.isArray(having)) return having.map((part) => flatten(part, depth))
  if (!isPlainObject(having)) return having
  const flat: Row = {}
  for (const [key, value] of Object.entries(having)) {
    const nests = key === 'group' || measureKinds.includes(key as MeasureKind)
    if (nests && isPlainObject(value)) {
      for (const [name, test] of Object.entries(value)) flat[`${key}.${name}`] = test
    } else setOwn(flat, key, /^(and|or|not)$/.test(key) ? flatten(value, depth - 1) : value)
  }
  return flat
}

function parseHaving(having: unknown, results: Map<string, Field>, rules: QueryRules): Filter {
  const { model, limits } = rules
  const resultRules = { model: { ...model, paths: results }, limits, hidden: new Set<string>() }
  try {
    return parseWhere(flatten(having, limits.filterDepth), resultRules)
  } catch (error) {
    const fault = (error as Error).message.replace(/^where /, 'it ').slice(0, 200)
    throw invalidError('having', `must be a filter on the groups and measures asked for: ${fault}`)
  }
}

function parseOrder(sort: unknown, results: Map<string, Field>, groups: Grouping[]): SortKey[] {
  const keys: SortKey[] = []
  const add = (field: Field, descending: boolean) =>
    keys.some((key) => key.field === field) || keys.push({ field, descending })
  for (const name of readNames(sort ?? [], 'sort')) {
    const field = results.get(name) ?? results.get(name.replace(/^[-+]/, ''))
    if (!field) throw invalidError(name, 'is not among the groups and measures asked for')
    add(field, name[0] === '-' && !results.has(name))
  }
  for (const { result } of groups) add(result, false)
  return keys
}

/** All of an aggregate but its filter. */
export function parseAggregate(
  query: AggregateQuery,
  rules: QueryRules,
): Omit<StoreAggregate, 'filter'> {
  const { model, limits } = rules
  const groupNames = readNames(query.groupBy ?? [], 'groupBy', model)
  if (groupNames.length > limits.groupFields) {
    throw invalidError('groupBy', `must name at most ${limits.groupFields} fields`)
  }
  const groups = groupNames.map((name) => parseGrouping(name, rules))
  const measures: Measure[] = [{ kind: 'count', result: resultField('count', kindOfResult.count) }]
  for (const kind of measureKinds) {
    for (const name of readNames(query[kind] ?? [], kind, model)) {
      if (measures.length > limits.measures) {
        throw invalidError(kind, `goes beyond the ${limits.measures} measures of one aggregate`)
      }
      measures.push(parseMeasure(kind, name, rules))
    }
  }

  const results = new Map<string, Field>()
  for (const [at, { field, result }] of groups.entries()) {
    if (results.has(result.path)) throw invalidError(field.path, 'is grouped by twice')
    for (const name of [field.path, groupNames[at] as string, result.path])
      results.set(name, result)
  }
  for (const { result } of measures) results.set(result.path, result)
  const limit = query.limit ?? Math.min(defaultLimit, limits.groups)
  return {
    groups,
    measures,
    having: parseHaving(query.having, results, rules),
    sort: parseOrder(query.sort, results, groups),
    limit: wholeNumber(limit, 'limit', 1, limits.groups),
    timeZone: parseZone(query.timeZone),
  }
}

/** The fields that an aggregate reads through relations. */
export function relatedFieldsOf({ groups, measures }: Pick<StoreAggregate, 'groups' | 'measures'>) {
  return [...groups, ...measures].flatMap((part) =>
    'field' in part && isRelated(part.field) ? [part.field] : [],
  )
}
