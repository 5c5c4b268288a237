import {
  ambiguousError,
  type Change,
  differs,
  type Filter,
  keyOf,
  ownValue,
  type Row,
  type StoreCall,
  sameValue,
  withKeysOf,
} from '@portcullis/crud-resource/store'
import type { Document } from 'mongodb'
import { atomically, type Context, undo } from './context.js'
import { callOptions } from './deadline.js'
import { difference } from './difference.js'
import { toMongoFilter } from './filter.js'
import { sourceOf } from './find.js'
import { exactly } from './values/bson.js'
import { equalities } from './values/equalities.js'
import { readExactly } from './values/reread.js'

interface Step {
  change: Change
  document: Document
  update: Document
}

function atVersion({ mapping, model }: Context, document: Document, record: Row): Document {
  const guard: Document = { _id: { $eq: document._id } }
  if (model.version)
    guard[mapping.pathOf(model.version)] = { $eq: record[model.version.name] ?? null }
  return guard
}

/** Matches the document only while it is as it was read. */
function guardOf(context: Context, { change, document }: Step): Document {
  const guard = atVersion(context, document, change.before)
  if (context.model.version) return guard
  const same = context.mapping.fields.flatMap(({ stored }) =>
    stored === '_id' ? [] : equalities(`$${stored}`, ownValue(document, stored)),
  )
  return { ...guard, $expr: { $and: same } }
}

/** The document of each change, unless one of them is no longer as it was read. */
async function readDocuments(context: Context, changes: Change[], filter: Filter, call: StoreCall) {
  const { mapping, collection, model } = context
  const { key } = model
  const filters = [
    withKeysOf(
      key,
      changes.map(({ before }) => before),
    ),
    filter,
  ]
  const options = { ...callOptions(call), ...exactly, readPreference: 'primary' } as const
  const wanted = toMongoFilter(mapping, { operator: 'and', filters })
  const found = await readExactly(collection, options, (given) => collection.find(wanted, given))
  // By type too, since 7 and "7" are two ids.
  const textOf = (record: Row) => JSON.stringify(keyOf(key, record))
  const byKey = new Map(
    found.map((document) => {
      const record = mapping.toRecord(document)
      return [textOf(record), { document, record }]
    }),
  )
  if (byKey.size < found.length) throw ambiguousError()
  const current = changes.map(({ before }) => byKey.get(textOf(before)))
  const unchanged = current.every((each, at) => sameValue(each?.record, changes[at]?.before))
  return unchanged ? current.map((each) => each?.document as Document) : undefined
}

function stepsOf({ mapping }: Context, changes: Change[], documents: Document[]): Step[] {
  return changes.flatMap((change, at) => {
    const document = documents[at] as Document
    const update = difference(mapping, change, document)
    return update ? [{ change, document, update }] : []
  })
}

export async function updateRecords(
  context: Context,
  changes: Change[],
  filter: Filter,
  outer: StoreCall,
): Promise<boolean> {
  const { mapping, collection } = context
  if (changes.length === 1) {
    // The version says whether the first read still holds, so there is no need for a second.
    const source = context.model.version && sourceOf((changes[0] as Change).before)
    const documents = source ? [source] : await readDocuments(context, changes, filter, outer)
    const [step] = documents ? stepsOf(context, changes, documents) : []
    if (!step) return documents !== undefined
    const where = { $and: [guardOf(context, step), toMongoFilter(mapping, filter)] }
    return (await collection.updateOne(where, step.update, callOptions(outer))).matchedCount > 0
  }

  return atomically(context, outer, async (call) => {
    const documents = await readDocuments(context, changes, filter, call)
    if (!documents) return false
    const steps = stepsOf(context, changes, documents)
    if (!call.transaction) return updateOrUndo(context, steps, call)
    // The transaction's snapshot was just compared; a write since then is a conflict.
    const operations = steps.map(({ change, document, update }) => ({
      updateOne: { filter: atVersion(context, document, change.before), update },
    }))
    if (operations.length > 0) await collection.bulkWrite(operations, callOptions(call))
    return true
  })
}

/** Puts back each top-level value that a step changed. */
function reversal({ mapping }: Context, { change: { before, after }, document }: Step): Document {
  const update: Document = {}
  for (const { field, stored } of mapping.fields) {
    if (!differs(before[field.name], after[field.name])) continue
    const operator = Object.hasOwn(document, stored) ? '$set' : '$unset'
    update[operator] = {
      ...update[operator],
      [stored]: operator === '$set' ? document[stored] : true,
    }
  }
  return update
}

async function updateOrUndo(context: Context, steps: Step[], call: StoreCall): Promise<boolean> {
  const { collection } = context
  const written: Step[] = []
  try {
    for (const step of steps) {
      const { matchedCount } = await collection.updateOne(
        guardOf(context, step),
        step.update,
        callOptions(call),
      )
      if (matchedCount === 0) break
      written.push(step)
    }
    return written.length === steps.length
  } finally {
    if (written.length > 0 && written.length < steps.length) {
      const operations = written.reverse().map((step) => ({
        updateOne: {
          filter: atVersion(context, step.document, step.change.after),
          update: reversal(context, step),
        },
      }))
      await undo(async (options) => {
        const { matchedCount } = await collection.bulkWrite(operations, options)
        if (matchedCount < operations.length) throw new Error('A record has changed again')
      })
    }
  }
}
