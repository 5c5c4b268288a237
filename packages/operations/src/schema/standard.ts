import { findPath, type SchemaNode } from '@portcullis/common/json-schema'
import type { StandardSchema } from '@portcullis/common/schema-types'
import {
  dateReviver,
  issuesOf,
  OPAQUE,
  refuseOpaque,
  type StandardResult,
  toJsonSchema,
  unmarked,
} from '@portcullis/common/standard-schema'
import { type Detail, fieldError, maxDetails } from '../errors.js'
import type { Values } from '../values.js'
import type { Schema, SchemaCompiler } from './compiler.js'
import { codeAt } from './details.js'
import { checkFiles, type FileField, findFileFields } from './files.js'
import { copyInput } from './input.js'

/** The library checks the input. Its JSON Schema only describes it, and says how to read text. */
export function compileStandardInput(
  name: string,
  declared: StandardSchema,
  compiler: SchemaCompiler,
) {
  const marked = toJsonSchema(declared, 'input')
  refuseOpaque(marked)
  const schema: Schema = unmarked(marked)
  const { properties } = schema
  if (!properties) throw new Error('its input must be an object')
  const files = findFileFields(name, schema, { byFormat: true })
  const revive = dateReviver(marked)
  const isKnown = (field: string) => schema.additionalProperties || Object.hasOwn(properties, field)

  async function parse(given: unknown): Promise<Values> {
    const copied = copyInput(given)
    const input = (revive ? revive(copied) : copied) as Values
    restoreFiles(input, given as Values, files)
    const result = (await declared['~standard'].validate(input)) as StandardResult
    const strays = Object.keys(input).filter((field) => !isKnown(field))
    if (!result.issues && strays.length === 0) return result.value as Values

    const details: Detail[] = issuesOf(result, maxDetails).map(({ path, message }) => {
      const code = codeAt(schema, path, compiler)
      const missing = path.length === 1 && input[`${path[0]}`] === undefined
      const required = missing && schema.required?.includes(`${path[0]}`)
      const field = path.join('.').slice(0, 200) || 'input'
      return { field, message: required ? 'is required' : message, ...(code && { code }) }
    })
    for (const field of strays.slice(0, maxDetails - details.length)) {
      details.push({ field: field.slice(0, 200), message: 'is not a known field' })
    }
    throw fieldError(details)
  }
  return { schema, files, parse }
}

function restoreFiles(input: Values, given: Values, files: Map<string, FileField>): void {
  for (const [field, limits] of files) {
    if (given[field] === undefined) continue
    checkFiles(field, limits, given[field])
    input[field] = given[field]
  }
}

interface Encodes {
  safeEncodeAsync?(value: unknown): Promise<{ data?: unknown; error?: StandardResult }>
}

/** A schema that can run backwards, as Zod's can, encodes the output. Any other parses it. */
export function compileStandardOutput(name: string, declared: StandardSchema & Encodes) {
  const encodes = declared.safeEncodeAsync !== undefined
  const result = toJsonSchema(declared, 'output')
  const isOneWay = (node: SchemaNode) => node[OPAQUE] === 'transform'
  const oneWay = encodes ? findPath(result, isOneWay) : undefined
  if (oneWay !== undefined) {
    throw new Error(`the transform at "${oneWay || 'output'}" cannot encode an output; use a codec`)
  }
  const sent = encodes ? toJsonSchema(declared, 'input') : result
  refuseOpaque(sent)

  async function run(output: unknown): Promise<StandardResult> {
    const encoded = await declared.safeEncodeAsync?.(output)
    if (encoded) return encoded.error ?? { value: encoded.data }
    return declared['~standard'].validate(output) as StandardResult
  }

  async function encode(output: unknown): Promise<unknown> {
    const verdict = await run(output)
    if (!verdict.issues) return verdict.value
    const faults = issuesOf(verdict, 3).map(({ path, message }) => `${path.join('.')}: ${message}`)
    throw new Error(`The output of ${name} breaks its schema: ${faults.join('; ')}`)
  }
  return { schema: unmarked(sent) as Schema, encode }
}
