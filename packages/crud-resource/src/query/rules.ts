import type { Field } from '../model/field.js'
import type { Limits } from '../model/limits.js'
import type { Model } from '../model/model.js'
import { forbiddenError, invalidError } from '../support/errors.js'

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
}

export function readableField(rules: QueryRules, path: string): Field {
  const field = rules.model.paths.get(path)
  if (!field) throw invalidError(path, 'is not a known field')
  if (rules.hidden.has(field.segments[0] as string)) throw forbiddenError(path, 'may not be read')
  return field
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
]

/** A filter that is passed in place of a query must not come to mean "all records". */
export function checkQueryKeys(query: object): void {
  for (const key in query) {
    if (!queryKeys.includes(key))
      throw invalidError(key, 'is no part of a query; a filter goes in where')
  }
}
