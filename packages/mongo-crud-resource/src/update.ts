import {
  type Change,
  differs,
  type Field,
  type Filter,
  type Row,
  type Scalar,
  type StoreCall,
  sameValue,
} from '@portcullis/crud-resource/store'
import type { Document } from 'mongodb'
import { atomically, type Context, undo } from './context.js'
import { callOptions } from './deadline.js'
import { toMongoFilter } from './filter.js'
import type { Mapping } from './mapping.js'

const isRecord = (value: unknown): value is Row =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Names only the paths that differ, so that keys which the schema lacks stay as they are. */
function difference(mapping: Mapping, { before, after }: Change): Document | undefined {
  const update: Document = {}
  function visit(field: Field, old: unknown, value: unknown, encoded: unknown): void {
    if (!differs(old, value)) return
    if (field.properties && !field.others && isRecord(old) && isRecord(value)) {
      for (const child of field.properties) {
        visit(child, old[child.name], value[child.name], (encoded as Row)[child.name])
      }
      return
    }
    const operator = encoded === undefined ? '$unset' : '$set'
    update[operator] ??= {}
    update[operator][mapping.pathOf(field)] = encoded === undefined ? true : encoded
  }
  for (const { field, encode } of mapping.fields) {
    visit(field, before[field.name], after[field.name], encode(after[field.name]))
  }
  return update.$set || update.$unset ? update : undefined
}

function atVersion({ mapping, model }: Context, record: Row): Document {
  const guard = { [mapping.id.stored]: mapping.id.encode(record[model.id.name]) }
  if (model.version) guard[mapping.pathOf(model.version)] = record[model.version.name] ?? null
  return guard
}

/** For each change, a filter that matches its document only while that is as it was read. */
async function readGuards(context: Context, changes: Change[], filter: Filter, call: StoreCall) {
  const { mapping, collection, model } = context
  const field = model.id
  const values = changes.map(({ before }) => before[field.name] as Scalar)
  const filters: Filter[] = [{ operator: 'in', field, values }, filter]
  const options = { ...callOptions(call), readPreference: 'primary' } as const
  const documents = await collection
    .find(toMongoFilter(mapping, { operator: 'and', filters }), options)
    .toArray()
  const byId = new Map(
    documents.map((found) => [mapping.id.decode(found[mapping.id.stored]), found]),
  )
  const guards: Document[] = []
  for (const { before } of changes) {
    const document = byId.get(before[field.name])
    if (!document || !sameValue(mapping.toRecord(document), before)) return undefined
    const same = mapping.fields.map(({ stored }) => ({
      $eq: [{ $ifNull: [`$${stored}`, null] }, { $literal: document[stored] ?? null }],
    }))
    guards.push({ ...atVersion(context, before), ...(!model.version && { $expr: { $and: same } }) })
  }
  return guards
}

export async function updateRecords(
  context: Context,
  changes: Change[],
  filter: Filter,
  outer: StoreCall,
): Promise<boolean> {
  const { mapping, collection, model } = context
  const updates = changes.map((change) => difference(mapping, change))
  if (changes.length === 1) {
    const [guard] = model.version
      ? changes.map(({ before }) => atVersion(context, before))
      : ((await readGuards(context, changes, filter, outer)) ?? [])
    if (!guard || !updates[0]) return guard !== undefined
    const where = { $and: [guard, toMongoFilter(mapping, filter)] }
    return (await collection.updateOne(where, updates[0], callOptions(outer))).matchedCount > 0
  }

  return atomically(context, outer, async (call) => {
    const guards = await readGuards(context, changes, filter, call)
    if (!guards) return false
    const steps = changes.flatMap((change, at) => {
      const update = updates[at]
      return update ? [{ change, filter: guards[at] as Document, update }] : []
    })
    if (!call.transaction) return updateOrUndo(context, steps, call)
    // The transaction's snapshot was just compared; a write since then is a conflict.
    const operations = steps.map(({ change, update }) => ({
      updateOne: { filter: atVersion(context, change.before), update },
    }))
    if (operations.length > 0) await collection.bulkWrite(operations, callOptions(call))
    return true
  })
}

async function updateOrUndo(
  context: Context,
  steps: { change: Change; filter: Document; update: Document }[],
  call: StoreCall,
): Promise<boolean> {
  const { collection, mapping } = context
  const written: Change[] = []
  try {
    for (const { change, filter, update } of steps) {
      if ((await collection.updateOne(filter, update, callOptions(call))).matchedCount === 0) break
      written.push(change)
    }
    return written.length === steps.length
  } finally {
    if (written.length > 0 && written.length < steps.length) {
      const operations = written.reverse().map(({ before, after }) => ({
        updateOne: {
          filter: atVersion(context, after),
          update: difference(mapping, { before: after, after: before }) as Document,
        },
      }))
      await undo(async (options) => {
        const { matchedCount } = await collection.bulkWrite(operations, options)
        if (matchedCount < operations.length) throw new Error('A record has changed again')
      })
    }
  }
}
