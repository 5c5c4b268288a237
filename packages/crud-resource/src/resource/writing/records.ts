import type { Field } from '../../model/field.js'
import { compileFit } from '../../model/fit.js'
import { copyInput, isObject, type Row, sameValue, valueAt } from '../../model/json.js'
import { mentions } from '../../query/filter.js'
import { matches } from '../../query/match.js'
import { internalError, invalidError, requestError } from '../../support/errors.js'
import type { Caller } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'

/** A private copy of what a caller sent as a record. */
export function readRecord(engine: Engine, data: unknown, stored?: Row): Row {
  const record = copyInput(data, engine.limits.jsonDepth, '', stored)
  if (!isObject(record)) throw invalidError('body', 'must be an object')
  return record
}

/** The values that the scope's top-level equalities fix, or with `listed` those that a list of one allows. */
export function scopeValues({ rows }: Caller, listed?: boolean): Row {
  const values: Row = {}
  for (const part of rows.operator === 'and' ? rows.filters : [rows]) {
    if (part.operator === 'eq' && !part.field.parent && (listed || !part.listed))
      values[part.field.name] = part.value
  }
  return values
}

/** Gives each new or changed value the form in which the app wants it stored. */
export async function applyToStored(
  { fieldRules, model, limits }: Engine,
  record: Row,
  before?: Row,
): Promise<void> {
  for (const [name, toStored] of fieldRules.toStored) {
    if ((record[name] ?? null) === null || sameValue(record[name], before?.[name])) continue
    const value = await toStored(record[name])
    // Storing the given value in its place could put a password in the clear.
    if (value === undefined || !compileFit(model.paths.get(name) as Field)(value)) {
      throw internalError(
        `fields.${name}.toStored of ${model.name} must return a value of the field's type`,
      )
    }
    record[name] = copyInput(value, limits.jsonDepth, name)
  }
}

export function checkScope({ rows }: Caller, record: Row): void {
  if (matches(rows, record)) return
  throw requestError(403, 'FORBIDDEN', 'The record would lie outside the rows that you may write')
}

/** Whether the scope is about a value that the database has yet to give this record. */
export function awaitsDatabase({ rows }: Caller, record: Row): boolean {
  return mentions(rows, (field) => {
    let part: Field | undefined = field
    while (
      part &&
      !part.traits?.generated &&
      !(part.traits?.defaulted && valueAt(record, part.segments) === undefined)
    ) {
      part = part.parent
    }
    return part !== undefined
  })
}

/** Gives a new record its id, version and times, unless the app has set them. */
export function stampNew({ model, generateId }: Engine, record: Row, now?: string): void {
  if (generateId) record[model.id.name] ??= generateId()
  if (model.version) record[model.version.name] ??= 1
  if (!model.createdAt && !model.updatedAt) return
  const time = now ?? new Date().toISOString()
  if (model.createdAt) record[model.createdAt.name] ??= time
  if (model.updatedAt) record[model.updatedAt.name] ??= time
}

/** The checks on a new record that its schema cannot make. */
export function checkNew({ model, reservedIds }: Engine, record: Row, fromClient: boolean): void {
  for (const { name } of model.key) {
    if (reservedIds.has(record[name]))
      throw invalidError(name, 'is reserved: no URL could reach the record')
  }
  for (const field of model.fields) {
    if (field.optional || record[field.name] !== undefined) continue
    if (
      field.traits?.defaulted ||
      field.traits?.generated ||
      (field === model.id && model.generatesId)
    )
      continue
    if (!fromClient) throw invalidError(field.name, 'is required')
    throw internalError(`${model.name}.${field.name} is read-only and required, but no hook set it`)
  }
}

/** Names the position in a batch that a 4xx is about. */
export function atPosition(error: unknown, position: number): unknown {
  const { details, message } = (error ?? {}) as { details?: { field: string }[]; message?: string }
  if (!Array.isArray(details)) return error
  return Object.assign(error as Error, {
    message: `Record ${position}: ${message}`,
    details: details.map((detail) => ({ ...detail, field: `${position}.${detail.field}` })),
  })
}
