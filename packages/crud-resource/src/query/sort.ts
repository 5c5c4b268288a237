import { type Field, isScalar } from '../model/field.js'
import type { SortKey } from '../model/model.js'
import { invalidError } from '../support/errors.js'
import { singleField } from './related.js'
import { fullPath, type QueryRules, readNames } from './rules.js'

function checkSortable(field: Field, rules: QueryRules): void {
  const allowed = rules.model.key.includes(field) || rules.sortable?.has(field.path) !== false
  if (!allowed || !isScalar(field) || field.many) {
    throw invalidError(fullPath(rules, field.path), 'cannot be sorted by')
  }
}

/** The keys of a sort, ending with the id so that the order is total. */
export function parseSort(sort: unknown, rules: QueryRules): SortKey[] {
  const { model, limits } = rules
  const names = readNames(sort, 'sort', model)
  if (names.length > limits.sortFields) {
    throw invalidError('sort', `must name at most ${limits.sortFields} fields`)
  }
  const keys: SortKey[] = []
  for (const name of names) {
    const signed = (name[0] === '-' || name[0] === '+') && !model.paths.has(name)
    const descending = signed && name[0] === '-'
    const field = singleField(rules, signed ? name.slice(1) : name, checkSortable)
    if (keys.some((key) => key.field.path === field.path))
      throw invalidError(field.path, 'is sorted by twice')
    keys.push({ field, descending })
  }
  const positions = model.key.map((part) => keys.findIndex(({ field }) => field === part))
  if (positions.length > 0 && !positions.includes(-1))
    return keys.slice(0, Math.max(...positions) + 1)
  // Following the last key's direction lets one index serve a sort and its reverse.
  const descending = keys.at(-1)?.descending ?? false
  for (const [at, field] of model.key.entries())
    if (positions[at] === -1) keys.push({ field, descending })
  return keys
}
