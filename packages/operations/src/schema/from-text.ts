import type { Schema, SchemaCompiler } from './compiler.js'

const decimal = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

function branchesOf(schema: Schema, compiler: SchemaCompiler): Schema[] {
  const own = compiler.follow(schema)
  const inner = own.anyOf ?? own.oneOf ?? own.allOf ?? []
  return [own, ...inner.flatMap((branch) => branchesOf(branch, compiler))]
}

function typesOf(schema: Schema): string[] {
  const literals = schema.enum ?? ('const' in schema ? [schema.const] : [])
  return [schema.type ?? literals.map((value) => (value === null ? 'null' : typeof value))].flat()
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text, (key, value) => (key === '__proto__' ? undefined : value))
  } catch {
    return text
  }
}

/**
 * Reads a path, query or form value as the type that its schema declares. What does not fit stays
 * text, for validation to refuse. Ajv's coercion would read " " as 0 and "0x10" as 16.
 */
export function compileFromText(
  schema: Schema,
  compiler: SchemaCompiler,
  { isItem = false } = {},
): (value: unknown) => unknown {
  const branches = branchesOf(schema, compiler)
  const types = new Set(branches.flatMap(typesOf))

  function scalar(value: unknown): unknown {
    if (typeof value !== 'string' || types.has('string')) return value
    if ((types.has('number') || types.has('integer')) && decimal.test(value)) return Number(value)
    if (types.has('boolean') && (value === 'true' || value === 'false')) return value === 'true'
    if (types.has('null') && value === 'null') return null
    return types.has('object') ? parseJson(value) : value
  }

  if (isItem || !types.has('array')) return scalar
  const items = branches.find((branch) => branch.items)?.items ?? {}
  const item = compileFromText(Array.isArray(items) ? { anyOf: items } : items, compiler, {
    isItem: true,
  })
  const onlyLists = [...types].every((type) => type === 'array' || type === 'null')
  return (value) => {
    if (Array.isArray(value)) return value.map(item)
    const single = scalar(value)
    return onlyLists && single !== null ? [item(value)] : single
  }
}
