import type { Field } from '../../model/field.js'
import { clone, isObject, joinPath, type Row, sameValue } from '../../model/json.js'
import { forbiddenError, invalidError } from '../../support/errors.js'
import { type Caller, withoutFields } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import { refusedFields } from '../engine/field-rules.js'
import { applyJsonPatch, parseJsonPatch } from './json-patch.js'
import { applyMergePatch } from './merge-patch.js'
import { readRecord, scopeValues } from './records.js'

/** Gives the valid record that a caller's write makes of a stored one, which it leaves alone. */
export type Revise = (previous: Row, written: { bytes: number }) => Row

type Apply = (previous: Row) => Row

interface Guards {
  hidden: ReadonlySet<string>
  locked: ReadonlySet<string>
  /** Fields that only the server sets. */
  fixed: Field[]
}

function guardsFor({ model, fieldRules }: Engine, { request, rules }: Caller): Guards {
  const managed = [...model.key, model.version, model.createdAt, model.updatedAt, model.deletedAt]
  return {
    hidden: rules.hidden,
    locked: refusedFields(fieldRules.write, request),
    fixed: model.fields.filter(
      (field) =>
        managed.includes(field) ||
        field.traits?.generated ||
        (request !== undefined && field.schema.readOnly),
    ),
  }
}

/** Refuses whatever the value, since accepting the right guess would give the value away. */
function refuseBlindWrites(names: string[], { hidden, locked, fixed }: Guards): void {
  for (const name of names) {
    if (hidden.has(name) && (locked.has(name) || fixed.some((field) => field.name === name))) {
      throw forbiddenError(name, 'may not be written')
    }
  }
}

function keep(draft: Row, previous: Row, name: string): void {
  if (previous[name] === undefined) delete draft[name]
  else draft[name] = clone(previous[name])
}

function finish(engine: Engine, draft: Row, previous: Row, { locked, fixed }: Guards): Row {
  // Validation fills defaults that a stored record may predate, which is not the caller's doing.
  const touched = engine.model.fields.filter(
    (field) =>
      (locked.has(field.name) || fixed.includes(field)) &&
      !sameValue(draft[field.name], previous[field.name]),
  )
  const next = engine.validate(draft, previous)
  for (const field of touched) {
    const { name, schema } = field
    // Another spelling of the stored value is no change, nor is the default that a record predates.
    const old = previous[name] === undefined ? schema.default : previous[name]
    if (!field.traits?.generated && sameValue(next[name], old)) continue
    if (fixed.includes(field)) throw invalidError(name, 'is read-only')
    throw forbiddenError(name, 'may not be written')
  }
  return next
}

export function replacement(engine: Engine, caller: Caller, data: unknown): Revise {
  const guards = guardsFor(engine, caller)
  const readBody = (previous?: Row) => {
    // A hidden value that passed because it is the stored one would be given away.
    const body = readRecord(engine, data, previous && withoutFields(previous, guards.hidden))
    for (const name of engine.relations.keys()) delete body[name]
    return body
  }
  if (!isObject(data)) readBody()
  refuseBlindWrites(
    Object.keys(data as Row).filter((name) => (data as Row)[name] !== undefined),
    guards,
  )
  const { key, fields } = engine.model
  return (previous) => {
    const body = readBody(previous)
    const draft = { ...scopeValues(caller, true), ...body }
    for (const field of fields) {
      const { name } = field
      const isKey = key.includes(field)
      const guarded = isKey || guards.hidden.has(name) || guards.locked.has(name)
      const ignored = !isKey && guards.fixed.includes(field)
      const notGiven = body[name] === undefined && (guarded || field.schema.readOnly)
      if (ignored || notGiven) keep(draft, previous, name)
    }
    return finish(engine, draft, previous, guards)
  }
}

export function patching(engine: Engine, caller: Caller, patch: unknown): Revise {
  const guards = guardsFor(engine, caller)
  const apply = Array.isArray(patch)
    ? jsonPatching(engine, patch, guards)
    : mergePatching(engine, readRecord(engine, patch), guards)
  const { recordSize, bulkPatchSize } = caller.rules.limits
  return (previous, written) => {
    const draft = apply(previous)
    settleRemovals(engine.model.fields, previous, draft)
    const next = finish(engine, draft, previous, guards)
    const size = Buffer.byteLength(JSON.stringify(next))
    if (size > recordSize && !isOnlyOldBulk(previous, next, recordSize)) {
      throw invalidError('body', `would make the record larger than ${recordSize} bytes`)
    }
    // One small request could otherwise fill the heap with a large copy for each record.
    written.bytes += size
    if (written.bytes <= Math.max(bulkPatchSize, size)) return next
    throw invalidError('where', `matches records that would come to over ${bulkPatchSize} bytes`)
  }
}

/** Whether a record was beyond the limit already, and the fields that grew stay within it. */
function isOnlyOldBulk(previous: Row, next: Row, limit: number): boolean {
  const sizeOf = (value: unknown) => Buffer.byteLength(JSON.stringify(value ?? null))
  if (sizeOf(previous) <= limit) return false
  const grown = Object.keys(next).filter((name) => sizeOf(next[name]) > sizeOf(previous[name]))
  return sizeOf(grown.map((name) => next[name])) <= limit
}

/** Validation never sees a key that is set to null, so a typo there would pass for success. */
function refuseUnknownKeys(fields: Field[], patch: Row, parent?: Field): void {
  for (const [key, value] of Object.entries(patch)) {
    const field = fields.find(({ name }) => name === key)
    if (field?.properties && isObject(value)) refuseUnknownKeys(field.properties, value, field)
    if (field || parent?.others) continue
    throw invalidError(joinPath(parent?.path ?? '', key), 'is not a known field')
  }
}

function mergePatching(engine: Engine, patch: Row, guards: Guards): Apply {
  refuseUnknownKeys(engine.model.fields, patch)
  refuseBlindWrites(Object.keys(patch), guards)
  return (previous) => applyMergePatch(clone(previous), patch) as Row
}

function jsonPatching(engine: Engine, patch: unknown[], guards: Guards): Apply {
  const { hidden } = guards
  const steps = parseJsonPatch(patch, engine.limits)
  for (const step of steps) {
    const [name = ''] = step.path
    const [source = ''] = step.from ?? []
    if (hidden.has(source)) throw forbiddenError(source, 'may not be read')
    if (!hidden.has(name)) continue
    // Setting the whole field is the one operation whose outcome tells nothing about its value.
    if (step.path.length > 1 || (step.op !== 'add' && step.op !== 'replace')) {
      throw forbiddenError(name, 'may not be read')
    }
    refuseBlindWrites([name], guards)
    step.op = 'add'
  }
  return (previous) => {
    const patched = applyJsonPatch(withoutFields(previous, hidden), steps, engine)
    const draft = readRecord(engine, patched, withoutFields(previous, hidden))
    refuseBlindWrites(Object.keys(draft), guards)
    for (const name of hidden) if (draft[name] === undefined) keep(draft, previous, name)
    return draft
  }
}

/** A value that a patch removes becomes null or is refused; it never returns to its default. */
function settleRemovals(fields: Field[], previous: unknown, draft: Row): void {
  for (const field of fields) {
    const before = isObject(previous) ? previous[field.name] : undefined
    const after = draft[field.name]
    if (field.properties && isObject(after)) settleRemovals(field.properties, before, after)
    if (after !== undefined || before === undefined) continue
    if (field.nullable) draft[field.name] = null
    else if (field.schema.default !== undefined) throw invalidError(field.path, 'is required')
  }
}
