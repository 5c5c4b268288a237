import { copyInput, isObject, type Row } from '../../model/json.js'
import type { Filter } from '../../query/filter.js'
import { matches } from '../../query/match.js'
import { internalError, invalidError, requestError } from '../../support/errors.js'
import type { Caller } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'

/** A private copy of what a caller sent as a record. */
export function readRecord(engine: Engine, data: unknown): Row {
  const record = copyInput(data, engine.limits.jsonDepth)
  if (!isObject(record)) throw invalidError('body', 'must be an object')
  return record
}

/** The values that the scope's top-level equalities fix. */
export function scopeValues(scope: Filter): Row {
  const values: Row = {}
  for (const part of scope.operator === 'and' ? scope.filters : [scope]) {
    if (part.operator === 'eq' && !part.field.parent) values[part.field.name] = part.value
  }
  return values
}

export function checkScope({ scope }: Caller, record: Row): void {
  if (matches(scope, record)) return
  throw requestError(403, 'FORBIDDEN', 'The record would lie outside the rows that you may write')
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
  if (reservedIds.has(record[model.id.name])) {
    throw invalidError(model.id.name, 'is reserved: no URL could reach the record')
  }
  for (const field of model.fields) {
    if (field.optional || field === model.id || record[field.name] !== undefined) continue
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
