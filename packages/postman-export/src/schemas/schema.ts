import { isRecord } from '@portcullis/common/values'

export interface Schema {
  $ref?: string
  definitions?: Record<string, Schema>
  type?: string | string[]
  description?: string
  properties?: Record<string, Schema>
  required?: string[]
  items?: Schema | Schema[]
  allOf?: Schema[]
  anyOf?: Schema[]
  oneOf?: Schema[]
  enum?: unknown[]
  examples?: unknown[]
  format?: string
  pattern?: string
  minLength?: number
  maxLength?: number
  minimum?: number
  maximum?: number
  exclusiveMinimum?: number
  exclusiveMaximum?: number
  multipleOf?: number
  minItems?: number
  maxItems?: number
  minProperties?: number
  maxProperties?: number
  [keyword: string]: unknown
}

type Choose = (branches: Schema[]) => Schema | undefined

/** Folds references, `allOf` and one branch of each union into a single schema. */
export function flatten(schema: Schema, root: Schema, choose: Choose = (all) => all[0]): Schema {
  function fold(node: Schema, seen: string[]): Schema {
    if (!isRecord(node)) return {}
    const { $ref, allOf = [], anyOf, oneOf, ...own } = node
    const parts = [...allOf]
    if ($ref && !seen.includes($ref)) parts.push(root.definitions?.[$ref.split('/')[2] ?? ''] ?? {})
    for (const union of [anyOf, oneOf]) {
      const filled = union?.filter((branch) => branch.type !== 'null')
      if (union) parts.push(choose(filled?.length ? filled : union) ?? {})
    }
    const folded = parts.map((part) => fold(part, $ref ? [...seen, $ref] : seen))
    return [...folded, own].reduce(merge)
  }
  return fold(schema, [])
}

function merge(first: Schema, second: Schema): Schema {
  const merged = { ...first, ...second }
  if (first.required && second.required) merged.required = [...first.required, ...second.required]
  if (first.properties && second.properties) {
    const added = Object.entries(second.properties).map(([name, schema]) => {
      const earlier = Object.hasOwn(first.properties ?? {}, name) && first.properties?.[name]
      return [name, earlier ? { allOf: [earlier, schema] } : schema]
    })
    merged.properties = { ...first.properties, ...Object.fromEntries(added) }
  }
  return merged
}

export interface Field {
  name: string
  schema: Schema
  required: boolean
}

/** The properties of a bundled schema, each flattened and usable as a root. */
export function fieldsOf(root: Schema = {}): Field[] {
  const { properties = {}, required = [] } = flatten(root, root)
  const names = new Set([...Object.keys(properties), ...required])
  return [...names].map((name) => ({
    name,
    schema: { ...flatten(properties[name] ?? {}, root), definitions: root.definitions },
    required: required.includes(name),
  }))
}

export function typeOf(schema: Schema): string | undefined {
  const types = [schema.type ?? []].flat()
  if (types.includes('object') || (types.length === 0 && schema.properties)) return 'object'
  return types.find((type) => type !== 'null') ?? types[0] ?? (schema.items ? 'array' : undefined)
}

/** What the schema's author wrote down, best first. */
export function statedValues(schema: Schema): unknown[] {
  const values = [...(schema.examples ?? []), schema.example, schema.default]
  return values.filter((value) => value !== undefined)
}
