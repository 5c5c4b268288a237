// The requests and the links that a view leads to.
import type { Field } from './fields.js'
import { type Reference, type Resource, referenceAt } from './resources.js'
import { isAbsent, type Row, textOf, valueAt } from './values.js'
import { emptyView, type Filter, filterPairs, type Pair, queryOf, type View } from './view.js'

type Scope = View['scope']

/** The most that a resource takes in one query, unless it was told otherwise. */
const mostIncludes = 10

export function urlOf(resource: Resource, scope: Scope, rest = '', pairs: Pair[] = []): string {
  const segments = resource.path.split('/').map((segment) => {
    const filled = segment.replace(/\{(\w+)\}/g, (_, name) => scope[name] ?? '')
    // A router does not decode the other signs in a route's own path.
    return filled === segment
      ? encodeURI(segment).replace(/[?#]/g, encodeURIComponent)
      : encodeURIComponent(filled)
  })
  return resource.server + segments.join('/') + rest + queryOf(pairs)
}

export function recordUrl(resource: Resource, view: View, rest = '', pairs: Pair[] = []): string {
  return urlOf(
    resource,
    view.scope,
    `/${view.record.map(encodeURIComponent).join('/')}${rest}`,
    pairs,
  )
}

export const keyOf = ({ key }: Resource, row: Row) => key.map((path) => textOf(valueAt(row, path)))

export function pageSize({ parameters }: Resource, wanted = 50): number {
  return Math.min(wanted, parameters.get('limit')?.schema?.maximum ?? wanted)
}

/** What selects the view's records, for a list, a count, a chart, an export and a stream alike. */
export function selection({ filters, search }: View): Pair[] {
  return [...filterPairs(filters), ['search', search]]
}

export function columnsOf({ fields, deletedAt }: Resource, view: View): Field[] {
  return fields.filter(
    ({ path }) => !view.hidden.includes(path) && (view.deleted || path !== deletedAt),
  )
}

export function includePair(references: (Reference | undefined)[]): Pair {
  const names = references.flatMap((reference) => reference?.name ?? [])
  return ['include', names.slice(0, mostIncludes).join() || undefined]
}

export function fieldsPair({ hidden }: View, paths: string[]): Pair {
  const canName = hidden.length > 0 && !paths.some((path) => path.includes(','))
  return ['fields', canName ? [...new Set(paths)].join() : undefined]
}

export function listUrl(resource: Resource, view: View): string {
  const columns = columnsOf(resource, view)
  const references = columns.map((field) => referenceAt(resource, field))
  const keys = references.flatMap((reference) => reference?.fields ?? [])
  return urlOf(resource, view.scope, '', [
    ...selection(view),
    ['deleted', view.deleted],
    ['sort', view.sort],
    fieldsPair(view, [...columns.map(({ path }) => path), ...keys]),
    includePair(references),
    ['limit', `${pageSize(resource)}`],
    ['cursor', view.cursor],
  ])
}

/** Tests that `paths` hold what `row` has at `from`. Nothing if a part is null. */
export function matching(paths: string[], row: Row, from: string[]): Filter[] | undefined {
  const values = from.map((path) => valueAt(row, path))
  if (values.some(isAbsent)) return undefined
  return paths.map((path, at) => ({ path, operator: 'eq', value: textOf(values[at]) }))
}

/** Another resource's records that pass these tests, which also fill in its path. */
export function viewOf(target: Resource, filters: Filter[], around: Scope): View {
  const known = { ...around, ...Object.fromEntries(filters.map((test) => [test.path, test.value])) }
  const scope = Object.entries(known).filter(([name]) => target.pathParameters.includes(name))
  return { ...emptyView, resource: target.id, filters, scope: Object.fromEntries(scope) }
}

export function lacksScope({ pathParameters }: Resource, scope: Scope): boolean {
  return pathParameters.some((name) => !scope[name])
}

/** The record that a reference names, open above a list of it alone. */
export function viewAlong(reference: Reference, row: Row, scope: Scope): View | undefined {
  const { target, fields, foreignFields, name } = reference
  const filters = matching(foreignFields, row, fields)
  if (!target || !filters) return undefined
  const related = row[name] as Row | undefined
  const record = related && target.may.get ? keyOf(target, related) : []
  const view = viewOf(target, filters, scope)
  return record.length > 0 ? { ...view, filters: [], record } : view
}

/** The fields with a rule that none of these records has: the caller may not read them. */
export function withheldFrom({ createFields }: Resource, rows: Row[]): string[] {
  const isMissing = (name: string) => rows.length > 0 && !rows.some((row) => name in row)
  return createFields
    .filter(({ schema }) => schema['x-restricted'] && !schema.writeOnly)
    .filter(({ segments }) => isMissing(segments[0] as string))
    .map(({ path }) => path)
}
