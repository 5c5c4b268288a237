import { findPath } from '@portcullis/common/json-schema'
import { codecOf } from '@portcullis/common/refinements'
import {
  ASYNC,
  isStandard,
  refuseOpaque,
  toJsonSchema,
  unmarked,
} from '@portcullis/common/standard-schema'
import { optionError } from '../support/errors.js'
import { joinPath } from './json.js'
import { type JsonSchema, typesOf } from './schema.js'

/** The `schema` option as JSON Schema. A record is stored as it is sent, so both sides must agree. */
export function declaredSchema(schema: object): object {
  if (!isStandard(schema)) return schema
  try {
    const input = toJsonSchema(schema, 'input')
    const output = toJsonSchema(schema, 'output')
    refuseOpaque(input)
    refuseOpaque(output)
    refuseConversions(input, output, '')
    refuseAsync(input)
    return unmarked(input)
  } catch (error) {
    throw optionError(`schema: ${(error as Error).message}`, 'INVALID_OPTION', error)
  }
}

function refuseConversions(input: JsonSchema, output: JsonSchema | undefined, path: string): void {
  const [from, to] = [input, output ?? {}].map((schema) => typesOf(schema).sort().join(' or '))
  if (from && to && from.replace('integer', 'number') !== to.replace('integer', 'number')) {
    throw new Error(`"${path}" turns ${from} into ${to}, but a field keeps one type`)
  }
  if (input.items) refuseConversions(input.items, output?.items, path)
  for (const [name, inner] of Object.entries(input.properties ?? {})) {
    refuseConversions(inner, output?.properties?.[name], joinPath(path, name))
  }
}

export const asyncAdvice = 'has an async refinement; make that check in a before hook'

function refuseAsync(schema: JsonSchema): void {
  const path = findPath(schema, (node) => node[ASYNC])
  if (path !== undefined) throw new Error(`${path ? `"${path}"` : 'it'} ${asyncAdvice}`)
}

/** What boot should say of a schema that it accepts. */
export function schemaWarning(schema: object): string | undefined {
  const path = isStandard(schema) ? undefined : findPath(schema, codecOf)
  if (path === undefined) return undefined
  const where = path ? `of "${path}"` : 'of the schema'
  return `the codec ${where} is not applied: a resource takes, stores and gives the encoded value`
}
