import type { Field } from '../model/field.js'
import type { Limits } from '../model/limits.js'
import type { Model } from '../model/model.js'
import { forbiddenError, invalidError } from '../support/errors.js'
import type { Filter, Join } from './filter.js'

/** What one caller may ask for. */
export interface QueryRules {
  model: Model
  limits: Limits
  /** Top-level fields that the caller may not read. */
  hidden: ReadonlySet<string>
  /** For a row scope, where an equality forces a value and a list only allows it. */
  marksLists?: boolean
  filterable?: ReadonlySet<string>
  sortable?: ReadonlySet<string>
  aggregatable?: ReadonlySet<string>
  /** Where relation queries are on: the relation of this name, if there is one. */
  relations?: (name: string) => Hop | undefined
  /** Of a related resource: the path that leads to it, with its last dot. */
  prefix?: string
  /** Where the resource has a search: the filter for a text, in the fields that are not hidden. */
  search?: (text: unknown, rules: QueryRules) => Filter
}

/** One relation, as one caller may follow it. */
export interface Hop {
  /** Two if it goes through a join table. */
  joins: Join[]
  rules: QueryRules
  many: boolean
  /** Whether a key or a unique index sees to it that it leads to one record at most. */
  single: boolean
}

export function readableField(rules: QueryRules, path: string): Field {
  const field = rules.model.paths.get(path)
  if (!field) throw invalidError(fullPath(rules, path), 'is not a known field')
  if (rules.hidden.has(field.segments[0] as string)) {
    throw forbiddenError(fullPath(rules, path), 'may not be read')
  }
  return field
}

/** A field's path as the caller wrote it. */
export function fullPath({ prefix = '' }: QueryRules, path: string): string {
  return prefix + path
}

/** A list from app code, or comma-separated text. A field's own name may hold commas and spaces. */
export function readNames(value: unknown, parameter: string, model?: Model): string[] {
  const isField = (name: string) =>
    model?.paths.has(name) || (name[0] === '-' && model?.paths.has(name.slice(1)))
  if (typeof value === 'string' && isField(value)) return [value]
  const names: unknown = typeof value === 'string' ? value.split(',') : value
  if (!Array.isArray(names) || names.some((name) => typeof name !== 'string' || !name.trim())) {
    throw invalidError(parameter, 'must be a list of names')
  }
  return [...new Set(names.map((name: string) => (isField(name) ? name : name.trim())))]
}

const queryKeys = [
  'where',
  'sort',
  'limit',
  'cursor',
  'page',
  'skip',
  'total',
  'fields',
  'include',
  'deleted',
  'search',
]

/** A filter that is passed in place of a query must not come to mean "all records". */
export function checkQueryKeys(query: object): void {
  for (const key in query) {
    if (!queryKeys.includes(key))
      throw invalidError(key, 'is no part of a query; a filter goes in where')
  }
}
