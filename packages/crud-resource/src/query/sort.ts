import { isScalar } from '../model/field.js'
import type { SortKey } from '../model/model.js'
import { invalidError } from '../support/errors.js'
import { type QueryRules, readableField, readNames } from './rules.js'

/** The keys of a sort, ending with the id so that the order is total. */
export function parseSort(sort: unknown, rules: QueryRules): SortKey[] {
  const { model, limits, sortable } = rules
  const names = readNames(sort, 'sort')
  if (names.length > limits.sortFields) {
    throw invalidError('sort', `must name at most ${limits.sortFields} fields`)
  }
  const keys: SortKey[] = []
  for (const name of names) {
    const descending = name[0] === '-'
    const field = readableField(rules, descending || name[0] === '+' ? name.slice(1) : name)
    const allowed = field === model.id || sortable?.has(field.path) !== false
    if (!allowed || !isScalar(field) || field.many) {
      throw invalidError(field.path, 'cannot be sorted by')
    }
    if (keys.some((key) => key.field === field))
      throw invalidError(field.path, 'is sorted by twice')
    keys.push({ field, descending })
  }
  const idPosition = keys.findIndex((key) => key.field === model.id)
  if (idPosition >= 0) return keys.slice(0, idPosition + 1)
  // Following the last key's direction lets one index serve a sort and its reverse.
  keys.push({ field: model.id, descending: keys.at(-1)?.descending ?? false })
  return keys
}
