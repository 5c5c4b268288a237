import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv'
import addFormats from 'ajv-formats'
import { invalidError, optionError } from '../support/errors.js'
import { compileConverter } from './convert.js'
import { joinPath, type Row } from './json.js'
import type { Model } from './model.js'
import { parseScalar } from './scalars.js'
import { type JsonSchema, typesOf } from './schema.js'

/** Checks a record, fills its defaults, and returns it in canonical form. */
export type Validate = (record: Row) => Row

/** The schema as a writer sees it: what the server, a default or null can fill is not required. */
export function inputSchema(schema: JsonSchema): JsonSchema {
  const copy = { ...schema }
  if (schema.items && !Array.isArray(schema.items)) copy.items = inputSchema(schema.items)
  const { properties } = schema
  if (!properties) return copy
  const entries = Object.entries(properties)
  copy.properties = Object.fromEntries(entries.map(([name, value]) => [name, inputSchema(value)]))
  copy.required = schema.required?.filter((name) => {
    const property = properties[name] ?? {}
    const filled = property.readOnly || property.default !== undefined
    return !filled && !typesOf(property).includes('null')
  })
  if (!copy.required?.length) delete copy.required
  return copy
}

export function compileValidator(model: Model): Validate {
  const ajv = new Ajv({ useDefaults: true, strict: false, logger: false })
  addFormats.default(ajv)
  let check: ValidateFunction
  try {
    check = ajv.compile(inputSchema(model.schema))
  } catch (error) {
    throw optionError(`schema: ${(error as Error).message}`, 'INVALID_OPTION', error)
  }
  const fields = model.fields.map((field) => ({
    name: field.name,
    convert: compileConverter(field, (leaf) =>
      ['integer', 'date', 'uuid', 'objectId'].includes(leaf.type)
        ? (value) => parseScalar(leaf, value)
        : undefined,
    ),
  }))
  return (record) => {
    if (!check(record)) throw describe(check.errors?.at(-1))
    const canonical: Row = {}
    for (const { name, convert } of fields) {
      const value = convert(record[name])
      if (value !== undefined) canonical[name] = value
    }
    return canonical
  }
}

function describe(error: ErrorObject | undefined): Error {
  const path = error?.instancePath.slice(1).replaceAll('/', '.') ?? ''
  const { missingProperty, additionalProperty, allowedValues } = error?.params ?? {}
  if (missingProperty) return invalidError(joinPath(path, missingProperty), 'is required')
  if (additionalProperty !== undefined) {
    return invalidError(joinPath(path, additionalProperty), 'is not a known field')
  }
  if (allowedValues) return invalidError(path, `must be one of ${JSON.stringify(allowedValues)}`)
  return invalidError(path || 'body', error?.message ?? 'is not valid')
}
