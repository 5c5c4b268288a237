import { quoteInexactNumbers } from '../model/exact-json.js'
import { isObject, type Row } from '../model/json.js'
import type { Model } from '../model/model.js'
import { type AggregateQuery, measureKinds } from '../query/aggregate/types.js'
import type { Query } from '../query/types.js'
import type { Engine } from '../resource/engine/engine.js'
import type { Resource } from '../resource/engine/types.js'
import { invalidError } from '../support/errors.js'

// The URL is read here and not through `request.query`, so that the answer does not depend on the
// app's query parser, and so that a broken escape is refused and not searched for.

export const listParameters = [
  ...['where', 'sort', 'sortby', 'sortorder', 'limit', 'cursor', 'page', 'skip', 'total'],
  ...['fields', 'include'],
]

export const aggregateParameters = ['groupBy', ...measureKinds, 'having', 'timeZone']

/** These may be given several times. */
const nameLists = ['sort', 'fields', 'include', 'groupBy', ...measureKinds]

const keyPattern = /^([^[\]]+)(?:\[([^[\]]*)\])?(\[\d*\])?$/

export interface QueryGrammar {
  /** The parameters that this route takes. Naming `where` also allows filters by field. */
  parameters: readonly string[]
  ignored: readonly string[]
}

function decode(text: string, name: string): string {
  const spaced = text.includes('+') ? text.replaceAll('+', ' ') : text
  try {
    return spaced.includes('%') ? decodeURIComponent(spaced) : spaced
  } catch {
    throw invalidError(name, 'is not valid percent-encoded UTF-8')
  }
}

export function parseQueryString(
  url: string,
  grammar: QueryGrammar,
): Query & { onConflict?: string } {
  if (!url.includes('?')) return {}
  const settings = new Map<string, string>()
  return toQuery(settings, readPairs(url, grammar, settings))
}

export function parseAggregateString(url: string, grammar: QueryGrammar): AggregateQuery {
  if (!url.includes('?')) return {}
  const settings = new Map<string, string>()
  const { where, search, sort, limit } = toQuery(settings, readPairs(url, grammar, settings))
  const query: Row = { where, search, sort, limit }
  for (const name of aggregateParameters) query[name] = settings.get(name)
  if (query.having !== undefined) query.having = parseJsonFilter(query.having as string, 'having')
  return query
}

/** Gives the filters by field, and puts all other parameters in `settings`. */
function readPairs(
  url: string,
  { parameters, ignored }: QueryGrammar,
  settings: Map<string, string>,
): Row[] {
  const start = url.indexOf('?')
  const where: Row[] = []
  const lists = new Map<
    string,
    { path: string; operator: string; values: string[]; raw: boolean }
  >()

  for (const pair of url.slice(start + 1).split('&')) {
    if (pair === '') continue
    const equals = pair.indexOf('=')
    const split = equals === -1 ? pair.length : equals
    const key = decode(pair.slice(0, split), 'query')
    if (ignored.includes(key)) continue
    const value = decode(pair.slice(split + 1), key)
    const isBare = key !== '' && !key.includes('[') && !key.includes(']')
    const parts = isBare ? undefined : keyPattern.exec(key)
    const path = isBare ? key : parts?.[1]
    const bracket = parts?.[2]
    const position = parts?.[3]
    if (path === undefined) {
      throw invalidError(key || 'query', 'is not a known parameter; filters look like a.b[gte]=1')
    }
    const indexed = bracket !== undefined && /^\d*$/.test(bracket)
    const operator = indexed ? undefined : bracket

    if (operator === undefined && (listParameters.includes(path) || parameters.includes(path))) {
      if (!parameters.includes(path)) throw invalidError(path, 'is not allowed on this route')
      const earlier = settings.get(path)
      if (earlier !== undefined && !nameLists.includes(path)) {
        throw invalidError(path, 'is given more than once')
      }
      settings.set(path, earlier === undefined ? value : `${earlier},${value}`)
    } else if (!parameters.includes('where')) {
      throw invalidError(key, 'is not allowed on this route')
    } else if (path === 'and' || path === 'or' || path === 'not') {
      throw invalidError(path, 'belongs in the JSON of the where parameter')
    } else if (operator === undefined || operator === 'in' || operator === 'nin') {
      const name = `${path}[${operator ?? ''}]`
      const list = lists.get(name)
      const raw = operator === undefined || position !== undefined
      if (list) list.values.push(value)
      else lists.set(name, { path, operator: operator ?? 'in', values: [value], raw })
    } else if (position === undefined) where.push({ [path]: { [operator]: value } })
    else throw invalidError(key, 'takes one value, not a list')
  }

  for (const { path, operator, values, raw } of lists.values()) {
    const list = raw || values.length > 1 ? values : (values[0] as string).split(',')
    where.push({ [path]: { [operator]: list } })
  }
  return where
}

function toQuery(settings: Map<string, string>, where: Row[]): Query {
  const json = settings.get('where')
  if (json !== undefined) where.push(parseJsonFilter(json, 'where'))
  // Not 1 or 0, which may be meant as a filter on a field of this name.
  const total = settings.get('total')?.toLowerCase()
  if (total !== undefined && total !== 'true' && total !== 'false') {
    throw invalidError('total', 'must be true or false')
  }
  return {
    where,
    sort: readSort(settings),
    limit: toNumber(settings.get('limit')),
    page: toNumber(settings.get('page')),
    skip: toNumber(settings.get('skip')),
    cursor: settings.get('cursor'),
    total: total === 'true',
    fields: settings.get('fields'),
    include: settings.get('include'),
    ...(settings.has('search') && { search: settings.get('search') }),
    ...(settings.has('deleted') && { deleted: settings.get('deleted') as 'only' }),
    ...(settings.has('onConflict') && { onConflict: settings.get('onConflict') }),
  }
}

function toNumber(text: string | undefined): number | undefined {
  if (text === undefined) return undefined
  return /^\d+$/.test(text) ? Number(text) : Number.NaN
}

function parseJsonFilter(text: string, name: string): Row {
  let where: unknown
  try {
    where = JSON.parse(text)
    // As text, a long number is compared with all its digits.
    where = JSON.parse(quoteInexactNumbers(text))
  } catch {
    throw invalidError(name, 'is not valid JSON')
  }
  if (!isObject(where)) throw invalidError(name, 'must be a JSON object')
  return where
}

function readSort(settings: Map<string, string>): string | undefined {
  const field = settings.get('sortby')
  const order = settings.get('sortorder')?.toUpperCase()
  if (field === undefined) {
    if (order !== undefined) throw invalidError('sortorder', 'needs sortby')
    return settings.get('sort')
  }
  if (settings.has('sort')) throw invalidError('sortby', 'cannot go with sort')
  if (order === 'DESC') return `-${field}`
  if (order === undefined || order === 'ASC') return field
  throw invalidError('sortorder', 'must be ASC or DESC')
}

/** The parameters by which a resource's records are selected, beside filters by field. */
export function filterGrammar(engine?: Engine): readonly string[] {
  return engine?.words ? ['where', 'search'] : ['where']
}

/** `deleted` is a parameter only under soft delete, since elsewhere it may be a field. */
export function withDeleted(
  { deletedAt }: Model,
  parameters: readonly string[],
): readonly string[] {
  return deletedAt ? [...parameters, 'deleted'] : parameters
}

/** It takes no `deleted`, which only the list route knows to hold to the policy of a delete. */
export function queryParser(
  ignored: readonly string[] = [],
  engine?: Engine,
): Resource['parseQuery'] {
  const parameters = [...listParameters, ...filterGrammar(engine)]
  return ({ url }, { ignore = [] } = {}) =>
    parseQueryString(url, { parameters, ignored: [...ignored, ...ignore] })
}
