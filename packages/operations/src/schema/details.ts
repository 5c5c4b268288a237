import type { ErrorObject } from 'ajv'
import { type Detail, maxDetails } from '../errors.js'
import type { Schema, SchemaCompiler } from './compiler.js'

/** The `x-error-code` of the field, else of the nearest field around it. */
export function codeAt(root: Schema, path: string[], compiler: SchemaCompiler): string | undefined {
  let code: string | undefined
  let schema: Schema | undefined = root
  for (const key of path) {
    const own: Schema = compiler.follow(schema)
    schema = own.properties?.[key] ?? (Array.isArray(own.items) ? own.items[+key] : own.items)
    if (!schema) break
    code = schema['x-error-code'] ?? compiler.follow(schema)['x-error-code'] ?? code
  }
  return code
}

const messages: Record<string, string> = {
  required: 'is required',
  additionalProperties: 'is not a known field',
}

/** One detail for each failing field, up to a cap. */
export function toDetails(errors: ErrorObject[], root: Schema, compiler: SchemaCompiler): Detail[] {
  const details = new Map<string, Detail>()
  for (const { instancePath, keyword, params, message = 'is not valid' } of errors) {
    const path = instancePath
      .split('/')
      .slice(1)
      .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'))
    const child = params.missingProperty ?? params.additionalProperty
    if (child !== undefined) path.push(child)
    const field = path.join('.').slice(0, 200) || 'input'
    if (details.has(field)) continue
    const code = codeAt(root, path, compiler)
    details.set(field, { field, message: messages[keyword] ?? message, ...(code && { code }) })
    if (details.size === maxDetails) break
  }
  return [...details.values()]
}
