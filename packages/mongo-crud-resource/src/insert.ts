import type { Row, StoreCall } from '@portcullis/crud-resource/store'
import type { Document } from 'mongodb'
import { atomically, type Context, undo } from './context.js'
import { wholePart } from './counter.js'
import { callOptions, remainingTime } from './deadline.js'
import { type DriverError, duplicateKeys, isDuplicate } from './errors.js'
import { numberAs } from './values/leaves.js'

type Session = { transaction?: { isStarting?: boolean } }

/** Moves the counter past the ids that were given, and numbers the documents that have none. */
async function number({ counter, mapping }: Context, documents: Document[], call: StoreCall) {
  if (!counter) return
  const stored = mapping.key[0] as string
  let highest = 0n
  for (const document of documents) {
    const id = wholePart(document[stored] ?? 0)
    if (id > highest) highest = id
  }
  if (highest > 0) await counter.raiseTo(highest, remainingTime(call))
  const fresh = documents.filter((document) => document[stored] === undefined)
  if (fresh.length === 0) return
  const type = mapping.bsonTypes.get(mapping.model.id)
  // One that has begun on this primary cannot commit on another.
  const isCovered = (call.transaction as Session | undefined)?.transaction?.isStarting === false
  let next = await counter.take(fresh.length, call.deadline, isCovered)
  for (const document of fresh) {
    const id = next++
    document[stored] =
      (type && numberAs(type, id)) ?? (id < 2 ** 53 ? Number(id) : numberAs('long', id))
  }
}

async function write(context: Context, documents: Document[], call: StoreCall): Promise<unknown> {
  const { collection } = context
  if (documents.length === 1) {
    const document = documents[0] as Document
    if (!call.transaction) return context.inserter.insert(document, call)
    return collection.insertOne(document, callOptions(call))
  }
  if (call.transaction || context.hasTransactions) {
    return atomically(context, call, (inner) =>
      collection.insertMany(documents, callOptions(inner)),
    )
  }
  // One at a time, so that it is known exactly which documents are this batch's to remove.
  const written: unknown[] = []
  try {
    for (const document of documents) {
      await collection.insertOne(document, callOptions(call))
      written.push(document._id)
    }
  } catch (error) {
    if (written.length > 0) {
      await undo((options) => collection.deleteMany({ _id: { $in: written as never[] } }, options))
    }
    throw error
  }
  return undefined
}

export async function insertRecords(
  context: Context,
  records: Row[],
  call: StoreCall,
  mayRetry = true,
): Promise<Row[]> {
  const { mapping, counter, model } = context
  const documents = records.map(mapping.toDocument)
  if (counter) await number(context, documents, call)
  try {
    await write(context, documents, call)
    return documents.map(mapping.toRecord)
  } catch (error) {
    // Another program may have written ids that the counter has not seen.
    const idTaken =
      isDuplicate(error) &&
      duplicateKeys(error as DriverError, context.indexes).join() === mapping.key.join()
    if (!counter || !idTaken || records.some((record) => model.id.name in record)) throw error
    await counter.catchUp(remainingTime(call))
    if (!mayRetry || call.transaction) throw error
    return insertRecords(context, records, call, false)
  }
}

export async function loadRecords(context: Context, records: Row[], call: StoreCall) {
  const { collection, mapping, indexes } = context
  const documents = records.map(mapping.toDocument)
  await number(context, documents, call)
  try {
    const options = { ...callOptions(call), ordered: false }
    return (await collection.insertMany(documents, options)).insertedCount
  } catch (error) {
    const { writeErrors = [] } = error as { writeErrors?: { code: number; errmsg: string }[] }
    const failures = writeErrors.map(({ code, errmsg }) =>
      Object.assign(new Error(errmsg), { code }),
    )
    if (failures.length === 0) throw error
    const other = failures.find(
      (failure) =>
        !isDuplicate(failure) || duplicateKeys(failure, indexes).join() !== mapping.key.join(),
    )
    if (other) throw other
    return documents.length - failures.length
  }
}
