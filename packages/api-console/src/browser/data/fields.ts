import type { Parameter, Resolve, Schema } from './document.js'

/** `exact` is a number that travels as text, and `json` is all that has no control of its own. */
export type Kind = 'text' | 'number' | 'exact' | 'boolean' | 'time' | 'date' | 'binary' | 'json'

/** A column, and a control in the form. An object of fixed shape gives one for each of its leaves. */
export interface Field {
  path: string
  segments: string[]
  kind: Kind
  schema: Schema
  choices?: string[]
  isRequired: boolean
}

const formats: Record<string, Kind> = {
  'date-time': 'time',
  date: 'date',
  int64: 'exact',
  decimal: 'exact',
  byte: 'binary',
}

function kindOf(schema: Schema): Kind {
  const { type, format = '' } = schema
  if (schema['x-mixed']) return 'text'
  if (type === 'string') return formats[format] ?? 'text'
  if (type === 'integer' || type === 'number') return 'number'
  return type === 'boolean' ? 'boolean' : 'json'
}

export function fieldsOf(holder: Schema, resolve: Resolve, above: string[] = []): Field[] {
  return Object.entries(holder.properties ?? {}).flatMap(([name, property]): Field[] => {
    const schema = resolve(property)
    const segments = [...above, name]
    const isRequired = holder.required?.includes(name) === true && !('default' in schema)
    const isFixed = schema.type === 'object' && !schema.nullable && !schema.additionalProperties
    if (isFixed && Object.keys(schema.properties ?? {}).length > 0) {
      const { readOnly, writeOnly, 'x-restricted': restricted } = schema
      return fieldsOf(schema, resolve, segments).map((leaf) => ({
        ...leaf,
        schema: { readOnly, writeOnly, 'x-restricted': restricted, ...leaf.schema },
        isRequired: isRequired && leaf.isRequired,
      }))
    }
    const kind = kindOf(schema)
    const listed = kind === 'boolean' ? [true, false] : kind === 'json' ? undefined : schema.enum
    const choices = listed?.filter((value) => value !== null).map(String)
    return [{ path: segments.join('.'), segments, kind, schema, choices, isRequired }]
  })
}

export const isNumeric = ({ kind }: Field) => kind === 'number' || kind === 'exact'

export const operatorNames: Record<string, string> = {
  contains: 'contains',
  eq: 'is',
  ne: 'is not',
  startsWith: 'starts with',
  gte: '≥',
  gt: '>',
  lte: '≤',
  lt: '<',
  in: 'is one of',
  nin: 'is none of',
  null: 'is null',
}

/** Those that the list route takes for a field, the likeliest first. */
export function operatorsOf(field: Field, parameters: Map<string, Parameter>): string[] {
  const { path, kind, choices } = field
  const taken = Object.keys(operatorNames).filter(
    (operator) =>
      parameters.has(`${path}[${operator}]`) ||
      // A plain name is the test for equality, unless it is a parameter such as `limit`.
      (operator === 'eq' && parameters.has(`${path}[ne]`)),
  )
  if (choices) return taken.filter((operator) => ['eq', 'ne', 'null'].includes(operator))
  if (kind !== 'time' && kind !== 'date') return taken
  const ordered = ['gte', 'gt', 'lte', 'lt', 'eq', 'ne', 'null']
  return ordered.filter((operator) => taken.includes(operator))
}
