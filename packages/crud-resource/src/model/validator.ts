import { hash } from 'node:crypto'
import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv'
import addFormats from 'ajv-formats'
import { invalidError, optionError, rangeError } from '../support/errors.js'
import {
  canonicalLeaf,
  compileNumberInput,
  compileObjectSettler,
  declaredDigits,
} from './canonical.js'
import { compileConverter } from './convert.js'
import { decimalOf, isMultiple } from './decimal.js'
import { clone, isObject, joinPath, type Row, sameValue } from './json.js'
import { isMadeByDatabase, type Model } from './model.js'
import { numericRules } from './scalars.js'
import { type JsonSchema, typesOf } from './schema.js'

/**
 * Checks a record, fills its defaults, and returns it in canonical form. Given the stored record,
 * it judges and converts only what differs from that.
 */
export type Validate = (record: Row, stored?: Row) => Row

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

/** What a record must be for this model: a key that the database can make is not required. */
export function recordInputSchema(model: Model): JsonSchema {
  const schema = inputSchema(model.schema)
  const required = schema.required?.filter((name) => !isMadeByDatabase(model, name))
  if (required?.length) schema.required = required
  else delete schema.required
  return schema
}

let schemaChecker: Ajv | undefined

function compileSchema(schema: JsonSchema, allErrors = false): ValidateFunction {
  // Compiling the schema of schemas takes ten times as long as a table's, so that is done once.
  schemaChecker ??= new Ajv({ strict: false, logger: false })
  const options = { useDefaults: true, strict: false, meta: false, validateSchema: false }
  const ajv = new Ajv({ ...options, logger: false, allErrors, verbose: true })
  addFormats.default(ajv)
  // Ajv divides in binary, where 19.99 is no multiple of 0.01.
  ajv.removeKeyword('multipleOf').addKeyword({
    keyword: 'multipleOf',
    type: 'number',
    errors: false,
    error: { message: ({ schema: step }) => `must be multiple of ${step}` },
    validate: (step: number, value: number) =>
      Number.isInteger(value / step) || isMultiple(decimalOf(value), decimalOf(step)),
  })
  try {
    schemaChecker.validateSchema(schema, true)
    return ajv.compile(schema)
  } catch (error) {
    throw optionError(`schema: ${(error as Error).message}`, 'INVALID_OPTION', error)
  }
}

/** Checks the schema now. The result gives the validator, once the store has told its traits. */
export function prepareValidator(model: Model): () => Validate {
  const declared = recordInputSchema(model)
  const compiled = compileSchema(declared)
  for (const field of model.paths.values()) declaredDigits(field)
  return () => {
    const schema = recordInputSchema(model)
    const same = sameValue(schema.required, declared.required)
    const validate = createValidator(model, schema, same ? compiled : compileSchema(schema))
    return model.refinements?.extend(validate) ?? validate
  }
}

function createValidator(model: Model, schema: JsonSchema, check: ValidateFunction): Validate {
  const acceptNumbers = compileNumberInput(model.fields)
  const fields = model.fields.map((field) => ({
    name: field.name,
    convert: compileConverter(field, canonicalLeaf),
    defaulted: field.traits?.defaulted === true,
    generated: field.traits?.generated === true,
  }))
  const settle = compileObjectSettler(model.fields)
  let checkAll: ValidateFunction | undefined

  function validateNew(record: Row): Row {
    acceptNumbers?.(record)
    if (!check(record)) throw describe(check.errors?.at(-1))
    const canonical: Row = {}
    for (const { name, convert, defaulted, generated } of fields) {
      if (generated || (defaulted && record[name] === undefined)) continue
      const value = convert(record[name])
      if (value !== undefined) canonical[name] = value
    }
    return canonical
  }

  /** Throws unless each of the record's faults is one that the stored record has too. */
  function refuseNewFaults(record: Row, stored: Row, first?: ErrorObject): void {
    const old = clone(stored)
    acceptNumbers?.(old)
    if (check(old)) throw describe(first)
    checkAll ??= compileSchema(schema, true)
    checkAll(old)
    const known = new Set(checkAll.errors?.flatMap(identities))
    checkAll(record)
    const fresh = checkAll.errors?.findLast(
      (error) => !identities(error).some((text) => known.has(text)),
    )
    if (fresh) throw describe(fresh)
  }

  return (record, stored) => {
    if (!stored) return validateNew(record)
    const given = clone(record)
    acceptNumbers?.(record)
    if (!check(record)) refuseNewFaults(record, stored, check.errors?.at(-1))
    const settled = settle(record, given, stored)
    for (const { name, defaulted, generated } of fields) {
      if (generated && stored[name] !== undefined) settled[name] = clone(stored[name])
      else if (generated || (defaulted && record[name] === undefined)) delete settled[name]
    }
    return settled
  }
}

/** A fault is the same if the same value breaks the same rule, or an object in the same place does. */
function identities({ schemaPath, params, instancePath, data }: ErrorObject): string[] {
  const rule = `${schemaPath} ${JSON.stringify(params)}`
  if (!isObject(data)) return [`${rule} is ${JSON.stringify(data)}`]
  // Only an element of a list can have moved.
  const moved = /\/\d+(\/|$)/.test(instancePath) ? [`${rule} has ${hashOf(data)}`] : []
  return [`${rule} at ${instancePath}`, ...moved]
}

const hashes = new WeakMap<Row, string>()

/** Kept, since one large object may have many faults. */
function hashOf(value: Row): string {
  if (!hashes.has(value)) hashes.set(value, hash('sha256', JSON.stringify(value), 'base64'))
  return hashes.get(value) as string
}

function describe(error: ErrorObject | undefined): Error {
  const pointer = error?.instancePath.slice(1) ?? ''
  const path = pointer.replaceAll('/', '.').replaceAll('~1', '/').replaceAll('~0', '~')
  const { missingProperty, additionalProperty, allowedValues } = error?.params ?? {}
  if (missingProperty) return invalidError(joinPath(path, missingProperty), 'is required')
  if (additionalProperty !== undefined) {
    return invalidError(joinPath(path, additionalProperty), 'is not a known field')
  }
  if (allowedValues) return invalidError(path, `must be one of ${JSON.stringify(allowedValues)}`)
  const format =
    error?.keyword === 'type' && typeof error.data === 'number' && error.parentSchema?.format
  if (format === 'int64' || format === 'decimal') {
    return invalidError(path, numericRules[format as 'int64' | 'decimal'])
  }
  const refuse = /(min|max)imum$/i.test(error?.keyword ?? '') ? rangeError : invalidError
  return refuse(path || 'body', error?.message ?? 'is not valid')
}
