import { optionError } from '../support/errors.js'
import { isObject, joinPath } from './json.js'

export interface JsonSchema {
  type?: string | string[]
  properties?: Record<string, JsonSchema>
  required?: string[]
  items?: JsonSchema
  format?: string
  maxLength?: number
  enum?: unknown[]
  [keyword: string]: unknown
}

export const objectIdPattern = '^[0-9a-fA-F]{24}$'

export function typesOf(schema: JsonSchema): string[] {
  return [schema.type ?? []].flat()
}

/**
 * Rewrites a schema into one plain form: references inlined, nullables as type lists, unions of
 * literals as enums, intersections merged, and objects closed unless they say otherwise.
 */
export function normalizeSchema(root: object, shared: Record<string, unknown>): JsonSchema {
  function visit(input: unknown, document: unknown, path: string, depth: number): JsonSchema {
    if (depth > 40) throw optionError(`schema: ${path.slice(0, 60)} is recursive or too deep`)
    if (!isObject(input)) return input === false ? { not: {} } : {}
    const { $id, $schema, $defs, definitions, $ref, nullable, ...rest } = input
    const base = $id ? input : document
    const child = (value: unknown, name = path) => visit(value, base, name, depth + 1)
    let schema = rest as JsonSchema
    if (typeof $ref === 'string') {
      const [target, owner] = resolve($ref, base, path)
      schema = { ...visit(target, owner, path, depth + 1), ...schema }
      return nullable === true ? allowNull(schema) : schema
    }
    if (schema.properties) {
      const entries = Object.entries(schema.properties)
      schema.properties = Object.fromEntries(
        entries.map(([name, value]) => [name, child(value, joinPath(path, name))]),
      )
    }
    if (isObject(schema.patternProperties)) {
      const entries = Object.entries(schema.patternProperties)
      schema.patternProperties = Object.fromEntries(entries.map(([k, v]) => [k, child(v)]))
    }
    for (const key of ['items', 'additionalProperties']) {
      if (isObject(schema[key])) schema[key] = child(schema[key])
    }
    for (const key of ['allOf', 'anyOf', 'oneOf']) {
      const branches = schema[key]
      // Branches that only add rules to this schema's own properties must stay open.
      if (!Array.isArray(branches) || schema.properties) continue
      const { [key]: _, ...outer } = schema
      const parts = branches.map((branch) => child(branch))
      const merged = key === 'allOf' ? intersect(parts) : unite(parts, key)
      schema = { ...merged, ...outer }
    }
    if (schema.const !== undefined) {
      const { const: only, ...others } = schema
      schema = { ...others, enum: [only] }
    }
    if (schema.properties) schema.type ??= 'object'
    if (schema.enum && !schema.type) schema.type = literalTypes(schema.enum)
    if (schema.properties) schema.additionalProperties ??= false
    if (schema.format === 'objectid') schema.pattern ??= objectIdPattern
    return nullable === true ? allowNull(schema) : schema
  }

  function resolve(reference: string, document: unknown, path: string): [unknown, unknown] {
    const [id, pointer = ''] = reference.split('#')
    const owner = id ? (shared[id] ?? findById(source, id)) : document
    let target = owner
    for (const key of pointer.split('/').slice(1)) target = isObject(target) && target[key]
    if (!isObject(target)) throw optionError(`schema: ${path} refers to the unknown ${reference}`)
    return [target, owner]
  }

  const source: unknown = JSON.parse(JSON.stringify(root.valueOf()))
  return visit(source, source, '', 0)
}

function findById(value: unknown, id: string): unknown {
  if (typeof value !== 'object' || value === null) return undefined
  if ((value as JsonSchema).$id === id) return value
  return Object.values(value).reduce((found, item) => found ?? findById(item, id), undefined)
}

function literalTypes(values: unknown[]): string | string[] | undefined {
  if (values.some((value) => value !== null && typeof value === 'object')) return undefined
  const types = [...new Set(values.map((value) => (value === null ? 'null' : typeof value)))]
  return types.length === 1 ? types[0] : types
}

export function allowNull(schema: JsonSchema): JsonSchema {
  if (!schema.type || typesOf(schema).includes('null')) return schema
  const type = [...typesOf(schema), 'null']
  return { ...schema, type, ...(schema.enum && { enum: [...schema.enum, null] }) }
}

function unite(branches: JsonSchema[], keyword: string): JsonSchema {
  const others = branches.filter((branch) => branch.type !== 'null')
  const [first] = others
  let merged: JsonSchema
  if (first?.type && others.length === 1) merged = first
  else if (first?.type && others.every((branch) => branch.enum && branch.type === first.type)) {
    merged = { type: first.type, enum: others.flatMap((branch) => branch.enum) }
  } else return { [keyword]: branches }
  return others.length < branches.length ? allowNull(merged) : merged
}

function intersect(parts: JsonSchema[]): JsonSchema {
  if (parts.length === 1) return parts[0] as JsonSchema
  const names = parts.flatMap((part) => Object.keys(part.properties ?? {}))
  if (!parts.every((part) => part.properties)) return { allOf: parts }
  if (new Set(names).size < names.length) {
    throw optionError('schema: the parts of an intersection must not share a property')
  }
  return {
    type: 'object',
    properties: Object.assign({}, ...parts.map((part) => part.properties)),
    required: parts.flatMap((part) => part.required ?? []),
  }
}
