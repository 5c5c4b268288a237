import type { Field } from '../model/field.js'
import { invalidError } from '../support/errors.js'
import { type Filter, type Join, negate, someRelated } from './filter.js'
import { matches } from './match.js'
import { type Hop, type QueryRules, readableField } from './rules.js'

/**
 * A field of a related record, to sort or group by. A store gives its value under `name`, beside
 * the record's own. It is null where one of the joins leads nowhere.
 */
export interface RelatedField extends Field {
  via: { joins: Join[]; field: Field }
}

export function isRelated(field: Field): field is RelatedField {
  return 'via' in field
}

/** The relation that a path starts with, and what follows it. A field of that path comes first. */
export function firstHop(rules: QueryRules, path: string): { hop: Hop; rest: string } | undefined {
  if (!rules.relations || rules.model.paths.has(path)) return undefined
  const dot = path.indexOf('.')
  const hop = rules.relations(dot === -1 ? path : path.slice(0, dot))
  return hop && { hop, rest: dot === -1 ? '' : path.slice(dot + 1) }
}

export function someThrough({ joins }: Hop, filter: Filter): Filter {
  return joins.reduceRight((inner, join) => someRelated(join, inner), filter)
}

/** As with a nested object, the fields of a single related record that is absent are null. */
export function testThrough(hop: Hop, filter: Filter): Filter {
  const passesIfAbsent = !hop.many && matches(filter, {}, () => [])
  return passesIfAbsent ? negate(someThrough(hop, negate(filter))) : someThrough(hop, filter)
}

/** The field at a path through to-one relations. `check` is given it with its own resource's rules. */
export function singleField(
  rules: QueryRules,
  path: string,
  check: (field: Field, rules: QueryRules) => void,
): Field {
  const joins: Join[] = []
  let [current, rest] = [rules, path]
  for (let step = firstHop(current, rest); step; step = firstHop(current, rest)) {
    if (step.rest === '') throw invalidError(path, 'is a relation; name one of its fields')
    if (!step.hop.single) throw invalidError(path, 'leads through a relation to several records')
    joins.push(...step.hop.joins)
    ;[current, rest] = [step.hop.rules, step.rest]
  }
  const field = readableField(current, rest)
  check(field, current)
  if (joins.length === 0) return field
  // No field of a schema can start so.
  const name = `$${path}`
  const related: RelatedField = {
    ...field,
    ...{ name, path, segments: [name], optional: true, parent: undefined },
    via: { joins, field },
  }
  return related
}
