import { type Field, isEncoded, isScalar } from '../model/field.js'
import { isObject, type Row } from '../model/json.js'
import { parseBoolean, parseScalar, type Scalar } from '../model/scalars.js'
import { invalidError } from '../support/errors.js'
import { allOf, anyOf, equalTo, everything, type Filter, negate, oneOf } from './filter.js'
import { parseKeyPart } from './keys.js'
import { firstHop, someThrough, testThrough } from './related.js'
import { fullPath, type Hop, type QueryRules, readableField } from './rules.js'
import type { Query } from './types.js'

/** The operators that make sense for a field. */
export function operatorsOf(field: Field): string[] {
  const target = field.items ?? field
  const operators = isScalar(target) ? ['eq', 'ne', 'in', 'nin', 'lt', 'lte', 'gt', 'gte'] : []
  if (target.type === 'string' && !isEncoded(target)) operators.push('contains', 'startsWith')
  if (!field.many && field.type !== 'json') operators.push('null')
  return operators
}

/** All that selects a query's records: its filter and its search. */
export function parseFilter(
  { where, search }: Pick<Query, 'where' | 'search'>,
  rules: QueryRules,
): Filter {
  const filter = parseWhere(where, rules)
  if (search === undefined) return filter
  if (!rules.search) throw invalidError('search', `is not set up for ${rules.model.name}`)
  return allOf([filter, rules.search(search, rules)])
}

/** Turns the JSON form of a filter, or a list of them to be ANDed, into a typed tree. */
export function parseWhere(where: unknown, rules: QueryRules): Filter {
  if (where === undefined) return everything
  const { limits } = rules
  let size = 0

  function spend(): void {
    if (++size <= limits.filterSize) return
    throw invalidError('where', `must have at most ${limits.filterSize} conditions`)
  }

  function parseGroup(group: unknown, depth: number, within: QueryRules): Filter {
    if (!isPlain(group)) throw invalidError('where', 'must be made of objects')
    if (depth > limits.filterDepth) {
      throw invalidError('where', `must be at most ${limits.filterDepth} levels deep`)
    }
    const parts: Filter[] = []
    for (const key of Object.keys(group)) {
      const value = group[key]
      if (value === undefined) throw invalidError(key, 'is undefined')
      if (key !== 'and' && key !== 'or' && key !== 'not') {
        parts.push(parseField(key, value, depth, within))
        continue
      }
      spend()
      if (key === 'not') parts.push(negate(parseGroup(value, depth + 1, within)))
      else if (Array.isArray(value) && value.length <= limits.filterSize) {
        const branches = Array.from(value, (branch) => parseGroup(branch, depth + 1, within))
        parts.push(key === 'and' ? allOf(branches) : anyOf(branches))
      } else throw invalidError(key, `must be a list of at most ${limits.filterSize} filters`)
    }
    return allOf(parts)
  }

  function parseQuantifiers(hop: Hop, value: unknown, depth: number): Filter {
    const names = isPlain(value) ? Object.keys(value) : []
    if (names.length === 0 || names.some((name) => name !== 'some' && name !== 'none')) {
      const relation = fullPath(hop.rules, '').slice(0, -1)
      throw invalidError(relation, 'is a relation; test one of its fields, or give some or none')
    }
    const tests = names.map((name) => {
      spend()
      const found = someThrough(hop, parseGroup((value as Row)[name], depth + 1, hop.rules))
      return name === 'some' ? found : negate(found)
    })
    return allOf(tests)
  }

  function parseField(path: string, value: unknown, depth: number, within: QueryRules): Filter {
    const step = firstHop(within, path)
    if (step) {
      const { hop, rest } = step
      if (rest === '') return parseQuantifiers(hop, value, depth)
      // As in a query string, each operator is a test of its own, which any related record may pass.
      const entries = isPlain(value) ? Object.entries(value) : []
      const tests =
        entries.length > 1 ? entries.map((entry) => Object.fromEntries([entry])) : [value]
      return allOf(tests.map((test) => testThrough(hop, parseField(rest, test, depth, hop.rules))))
    }
    const field = readableField(within, path)
    if (within.filterable?.has(path) === false) {
      throw invalidError(fullPath(within, path), 'cannot be filtered by')
    }
    if (!isPlain(value)) return parseCondition(field, Array.isArray(value) ? 'in' : 'eq', value)
    const operators = Object.keys(value)
    if (operators.length === 0) throw invalidError(path, 'needs an operator')
    return allOf(operators.map((operator) => parseCondition(field, operator, value[operator])))
  }

  function parseCondition(field: Field, operator: string, value: unknown): Filter {
    spend()
    const { path } = field
    const target = field.items ?? field
    if (value === undefined) throw invalidError(path, 'is undefined')
    switch (operator) {
      case 'eq':
        return value === null ? isNull(field) : equalTo(target, parseExact(target, value))
      case 'ne':
        return negate(value === null ? isNull(field) : equalTo(target, parseExact(target, value)))
      case 'in':
        return parseList(field, value)
      case 'nin':
        return negate(parseList(field, value))
      case 'lt':
      case 'lte':
      case 'gt':
      case 'gte':
        return { operator, field: target, value: parseScalar(target, value) }
      case 'contains':
      case 'startsWith': {
        if (target.type !== 'string' || isEncoded(target))
          throw invalidError(path, `is not text, as ${operator} needs`)
        const text = String(parseScalar(target, value))
        if (text.length > limits.searchLength) {
          throw invalidError(path, `can be searched for at most ${limits.searchLength} characters`)
        }
        if (text === '') return { operator: 'gte', field: target, value: '' }
        return { operator, field: target, value: text }
      }
      case 'null':
        return parseBoolean(value, `${path}[null]`) ? isNull(field) : negate(isNull(field))
      default:
        throw invalidError(`${path}[${operator}]`, 'is not a known operator')
    }
  }

  function parseList(field: Field, list: unknown): Filter {
    if (!Array.isArray(list) || list.length > limits.listLength) {
      throw invalidError(field.path, `needs a list of at most ${limits.listLength} values`)
    }
    const target = field.items ?? field
    const values = [...list].filter((item) => item !== null).map((v) => parseExact(target, v))
    const any = oneOf(target, values)
    const found: Filter = any.operator === 'eq' && rules.marksLists ? { ...any, listed: true } : any
    return values.length < list.length ? anyOf([found, isNull(field)]) : found
  }

  if (!Array.isArray(where)) return parseGroup(where, 0, rules)
  return allOf(Array.from(where, (group) => parseGroup(group, 0, rules)))
}

function isNull(field: Field): Filter {
  if (field.many || field.type === 'json') throw invalidError(field.path, 'has no test for null')
  return equalTo(field, null)
}

/** A Date is a value. A Map, a promise or an object of getters must not pass for an empty filter. */
function isPlain(value: unknown): value is Row {
  if (!isObject(value) || typeof value.toJSON === 'function') return false
  const prototype: object | null = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** An integer field sends what lies beyond 2^53 as text, and that text finds it again. */
function parseExact(field: Field, value: unknown): Scalar {
  const isLong =
    field.type === 'integer' && typeof value === 'string' && /^-?\d{16,20}$/.test(value)
  return isLong ? parseKeyPart(field, value) : parseScalar(field, value)
}
