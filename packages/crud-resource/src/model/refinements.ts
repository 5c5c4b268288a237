import { findPath } from '@portcullis/common/json-schema'
import { hasRefinements, refineKeyword, showRefinements } from '@portcullis/common/refinements'
import type { StandardSchema } from '@portcullis/common/schema-types'
import {
  dateReviver,
  isStandard,
  issuesOf,
  type StandardResult,
  toJsonSchema,
} from '@portcullis/common/standard-schema'
import { Ajv } from 'ajv'
import { invalidError, isRangeError } from '../support/errors.js'
import { asyncAdvice } from './declared.js'
import type { Field } from './field.js'
import { clone, isObject, ownValue, pointerKeys, type Row, sameValue, setOwn } from './json.js'

type Validate = (record: Row, stored?: Row) => Row

/** What only the schema's own library can do. */
export interface Refinements {
  /** Adds its checks to a validator. */
  extend(validate: Validate): Validate
  /** A record or a part of one as the library leaves it, such as with its text trimmed. */
  tidy?(record: Row): Row
}

interface Fault {
  path: string[]
  message: string
}

const mostFaults = 1000

export function compileRefinements(
  schema: object,
  fields: Field[],
  shared: Record<string, unknown>,
): Refinements | undefined {
  if (isStandard(schema)) return withLibrary(schema, fields)
  const refers = findPath(schema, (node) => node.$ref) !== undefined
  const others = refers ? (Object.values(shared) as object[]) : []
  return [schema, ...others].some(hasRefinements) ? withTypeBox(schema, others) : undefined
}

// Into lists too.
const valueIn = (record: unknown, path: string[]) => path.reduce(ownValue, record)

/** A fault that the stored record has too, in a value that the write leaves alone, is not the writer's. */
function firstNewFault(
  faults: Fault[],
  record: Row,
  stored: Row | undefined,
  faultsOf: (record: Row) => Fault[],
): Fault | undefined {
  if (faults.length === 0 || !stored) return faults[0]
  const known = new Set(faultsOf(stored).map((fault) => JSON.stringify(fault)))
  return faults.find((fault) => {
    const { path } = fault
    const untouched = path.length === 0 || sameValue(valueIn(record, path), valueIn(stored, path))
    return !untouched || !known.has(JSON.stringify(fault))
  })
}

const refusal = ({ path, message }: Fault) => invalidError(path.join('.') || 'body', message)

function withTypeBox(schema: object, shared: object[]): Refinements {
  const check = new Ajv({
    strict: false,
    logger: false,
    allErrors: true,
    validateFormats: false,
    addUsedSchema: false,
    keywords: [refineKeyword],
    schemas: shared.map(showRefinements),
  }).compile(showRefinements(schema))

  function faultsOf(record: Row): Fault[] {
    check(record)
    return (check.errors ?? [])
      .filter(({ keyword }) => keyword === refineKeyword.keyword)
      .map(({ instancePath, message = '' }) => ({ path: pointerKeys(instancePath), message }))
  }
  const extend =
    (validate: Validate): Validate =>
    (record, stored) => {
      const valid = validate(record, stored)
      const fault = firstNewFault(faultsOf(valid), valid, stored, faultsOf)
      if (fault) throw refusal(fault)
      return valid
    }
  return { extend }
}

const standIns: Record<string, unknown> = {
  uuid: '00000000-0000-4000-8000-000000000000',
  objectid: '0'.repeat(24),
  'date-time': '1970-01-01T00:00:00Z',
  date: '1970-01-01',
  boolean: false,
  array: [],
  object: {},
}

/** A library skips the refinements of an object that lacks a field, so one of the right type stands in. */
function standInFor({ schema, type }: Field): unknown {
  const isNumber = type === 'integer' || type === 'number'
  const plain = isNumber ? (schema.minimum ?? 1) : '0'.repeat(Number(schema.minLength ?? 1))
  return schema.enum?.[0] ?? standIns[schema.format ?? type] ?? plain
}

/** A missing value is null wherever the schema allows that. */
function withNulls(value: unknown, { items, properties }: Partial<Field>): unknown {
  if (items && Array.isArray(value)) return value.map((item) => withNulls(item, items))
  if (!properties || !isObject(value)) return value
  const filled = { ...value }
  for (const field of properties) {
    const inner = ownValue(value, field.name)
    const isNull = inner === undefined && field.nullable && field.schema.default === undefined
    if (isNull || inner !== undefined)
      setOwn(filled, field.name, isNull ? null : withNulls(inner, field))
  }
  return filled
}

/**
 * Takes over what the library made of a value, such as trimmed text or a default. It adds no null
 * and drops no unknown key, which the resource then refuses or keeps, and leaves what is stored alone.
 */
function adopt(given: unknown, parsed: unknown, stored: unknown, field?: Partial<Field>): unknown {
  const isStored = given !== undefined && stored !== undefined && sameValue(given, stored)
  if (parsed === undefined || isStored) return given
  if (given === undefined) return parsed === null ? given : JSON.parse(JSON.stringify(parsed))
  if (parsed instanceof Date) return typeof given === 'string' ? given : parsed.toJSON()
  if (Array.isArray(parsed)) {
    const alike = Array.isArray(given) && given.length === parsed.length
    return parsed.map(
      (item, at) => adopt(alike ? given[at] : undefined, item, undefined, field?.items) ?? null,
    )
  }
  if (!isObject(parsed) || !isObject(given)) return parsed
  const adopted = { ...given }
  const known = field?.properties ?? []
  // Such as when the library has sorted a list, and this is another element.
  for (const { name } of field?.path ? known : []) if (!(name in parsed)) delete adopted[name]
  for (const [key, value] of Object.entries(parsed)) {
    const own = known.find(({ name }) => name === key)
    const inner = adopt(ownValue(given, key), value, ownValue(stored, key), own)
    if (inner !== undefined) setOwn(adopted, key, inner)
  }
  return adopted
}

function withLibrary(schema: StandardSchema & { shape?: Row }, fields: Field[]): Refinements {
  const marked = toJsonSchema(schema, 'input')
  const revive = dateReviver(marked) ?? ((value: unknown) => value)
  const own = fields.filter(({ name }) => ownValue(marked.properties, name))
  const required = own.filter(({ name }) => (marked.required as string[])?.includes(name))

  function run(part: StandardSchema, value: unknown): StandardResult {
    const result = part['~standard'].validate(value)
    if (!(result instanceof Promise)) return result as StandardResult
    result.catch(() => {})
    throw new Error(`The schema threw, or ${asyncAdvice}`)
  }

  /** Whether a field may be missing is for the resource to say, since the server fills some in. */
  function judge(record: Row): { value: Row; faults: Fault[] } {
    const present = own.filter(({ name }) => record[name] !== undefined)
    const picked = Object.fromEntries(present.map(({ name }) => [name, clone(record[name])]))
    const input = withNulls(picked, { properties: own }) as Row
    const missing = required.filter(({ name }) => input[name] === undefined)
    for (const field of missing) input[field.name] = standInFor(field)
    const revived = revive(input) as Row
    const result = run(schema, revived)
    const value = { ...((result.value as Row | undefined) ?? fieldByField(revived)) }
    for (const { name } of missing) delete value[name]
    const isGiven = ({ path }: Fault) => !missing.some(({ name }) => name === path[0])
    return { value, faults: issuesOf(result, mostFaults).filter(isGiven) }
  }

  /** Zod gives no value once it has an issue, even one that turns out not to count. */
  function fieldByField(input: Row): Row {
    const parts = Object.entries(schema.shape ?? {}).filter(([, part]) => isStandard(part))
    return Object.fromEntries(
      parts.map(([name, part]) => [name, run(part as StandardSchema, input[name]).value]),
    )
  }

  const extend =
    (validate: Validate): Validate =>
    (record, stored) => {
      const { value, faults } = judge(record)
      const fault = firstNewFault(faults, record, stored, (old) => judge(old).faults)
      const adopted = adopt(record, value, stored, { properties: fields }) as Row
      if (!fault) return validate(adopted, stored)
      try {
        validate(adopted, stored)
      } catch (error) {
        // An increment turns this one into a conflict; and a missing field is named as it always is.
        if (isRangeError(error) || /is required$/.test((error as Error).message)) throw error
      }
      throw refusal(fault)
    }
  const tidy = (record: Row) =>
    adopt(record, judge(record).value, undefined, { properties: fields }) as Row
  return { extend, tidy }
}
