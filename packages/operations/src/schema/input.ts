import { hasRefinements } from '@portcullis/common/refinements'
import { isRecord } from '@portcullis/common/values'
import { fieldError } from '../errors.js'
import type { Values } from '../values.js'
import type { Schema, SchemaCompiler } from './compiler.js'
import { toDetails } from './details.js'
import { checkFiles, type FileField } from './files.js'
import { compileTransforms } from './transforms.js'

const maxDepth = 64

/** Validation fills in defaults, and the caller's objects must stay as they are. */
function copy(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (depth > maxDepth) {
    throw fieldError([{ field: 'input', message: `must nest at most ${maxDepth} deep` }])
  }
  if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1))
  // As it would cross a wire, so that in-process callers can pass a Date or an ObjectId.
  const { toJSON } = value as Values
  if (typeof toJSON === 'function') return copy(toJSON.call(value), depth + 1)
  const entries = Object.entries(value).filter(([, item]) => item !== undefined)
  return Object.fromEntries(entries.map(([key, item]) => [key, copy(item, depth + 1)]))
}

export function copyInput(given: unknown): Values {
  if (!isRecord(given)) throw fieldError([{ field: 'input', message: 'must be an object' }])
  return copy(given, 0) as Values
}

/** The one check of an input, whatever carried it. Unknown fields are refused by default. */
export function compileInput(
  declared: Schema,
  files: Map<string, FileField>,
  compiler: SchemaCompiler,
): (given: unknown) => Values {
  // TypeBox 1 keeps refinements and codecs in properties that a spread would leave behind.
  const schema: Schema = Object.defineProperties(
    { additionalProperties: false },
    Object.getOwnPropertyDescriptors(declared),
  )
  const isRefined = [schema, ...Object.values(compiler.shared)].some(hasRefinements)
  const refine = isRefined ? compiler.compile(schema, { refined: true }) : undefined
  const validate = compiler.compile(schema, { useDefaults: true })
  const decode = compileTransforms(schema, 'Decode', compiler)

  return (raw) => {
    const input = copyInput(raw)
    const given = raw as Values
    for (const [field, limits] of files) {
      if (given[field] !== undefined) input[field] = checkFiles(field, limits, given[field])
    }
    if (!validate(input)) throw fieldError(toDetails(validate.errors ?? [], schema, compiler))
    if (refine && !refine(input)) throw fieldError(toDetails(refine.errors ?? [], schema, compiler))
    for (const field of files.keys()) {
      if (given[field] !== undefined) input[field] = given[field]
    }
    return decode ? (decode(input, '') as Values) : input
  }
}
