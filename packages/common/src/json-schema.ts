import { isRecord } from './values.js'

export type SchemaNode = Record<string, unknown>

const holdsSchemas = new Set([
  ...['items', 'prefixItems', 'additionalItems', 'contains', 'additionalProperties'],
  ...['propertyNames', 'unevaluatedProperties', 'allOf', 'anyOf', 'oneOf', 'not'],
  ...['if', 'then', 'else'],
])
const namesSchemas = new Set([
  ...['properties', 'patternProperties', 'dependencies', 'definitions', '$defs'],
])

/** A copy with each direct subschema replaced. Values such as `enum` and `examples` are no schemas. */
export function mapChildren<Schema extends object>(
  schema: Schema,
  map: (child: Schema, property?: string) => Schema,
): Schema {
  const one = (child: unknown, property?: string) =>
    isRecord(child) ? map(child as Schema, property) : child
  const entries = Object.entries(schema).map(([keyword, value]) => {
    if (holdsSchemas.has(keyword)) {
      return [keyword, Array.isArray(value) ? value.map((item) => one(item)) : one(value)]
    }
    if (!namesSchemas.has(keyword) || !isRecord(value)) return [keyword, value]
    const named = Object.entries(value).map(([name, child]) => [
      name,
      one(child, keyword === 'properties' ? name : undefined),
    ])
    return [keyword, Object.fromEntries(named)]
  })
  return Object.fromEntries(entries)
}

/** The dotted path of the first subschema that passes: empty for the schema itself. */
export function findPath(
  schema: object,
  test: (node: SchemaNode) => unknown,
  path: string[] = [],
): string | undefined {
  if (test(schema as SchemaNode)) return path.join('.')
  let found: string | undefined
  mapChildren(schema, (child, property) => {
    found ??= findPath(child, test, property === undefined ? path : [...path, property])
    return child
  })
  return found
}
