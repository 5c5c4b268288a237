import { setTimeout as sleep, setImmediate as yieldToLoop } from 'node:timers/promises'
import type { Row } from '../../model/json.js'
import { compareKeys, keyOf, keyText, withKeysOf } from '../../query/keys.js'
import { conflictError, invalidError, statusOf } from '../../support/errors.js'
import { announce } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import { checkWritable } from '../engine/identity.js'
import { notify } from '../engine/notify.js'
import type { SeedOptions } from '../engine/types.js'
import { journal, together } from './commit.js'
import { parentsFirst } from './lineage.js'
import { applyToStored, atPosition, checkNew, readRecord, stampNew } from './records.js'

const chunkSize = 2000

export async function seed(engine: Engine, source: Iterable<unknown>, options: SeedOptions = {}) {
  checkWritable(engine.model)
  const { key } = engine.model
  const now = new Date().toISOString()
  const records: Row[] = []
  for (const data of source) {
    try {
      const draft = readRecord(engine, data)
      for (const { name } of key) {
        if (draft[name] === undefined) throw invalidError(name, 'is required in a seed')
      }
      stampNew(engine, draft, now)
      const record = engine.validate(draft)
      if (engine.fieldRules.toStored.size > 0) await applyToStored(engine, record)
      checkNew(engine, record, false)
      if (records.push(record) % chunkSize === 0) await yieldToLoop()
    } catch (error) {
      throw atPosition(error, records.length)
    }
  }
  // One order for every process avoids deadlocks. The highest id goes first, so that an id which
  // is generated while the seed is unfinished lies above them all.
  records.sort((left, right) => compareKeys(key, left, right))
  const distinct = records.filter(
    (record, at) => at === 0 || compareKeys(key, record, records[at - 1] as Row) !== 0,
  )
  const ordered = parentsFirst(engine, distinct)
  const chunks = distinct.length > 0 && ordered === distinct ? [distinct.splice(-1)] : []
  for (let at = 0; at < ordered.length; at += chunkSize) {
    chunks.push(ordered.slice(at, at + chunkSize))
  }

  const total = records.length
  let done = total - chunks.reduce((sum, chunk) => sum + chunk.length, 0)
  let inserted = 0
  try {
    for (const chunk of chunks) {
      inserted += await loadMissing(engine, chunk)
      done += chunk.length
      if (options.onProgress) notify(options.onProgress, { done, total }, engine.log)
      await yieldToLoop()
    }
  } finally {
    await announce(engine, {}, 'seed', { count: inserted })
  }
  return { inserted, skipped: total - inserted }
}

/** Loads records in a transaction with whatever must see each of them. */
function loadWatched(engine: Engine, records: Row[], time: number): Promise<number> {
  const { gateway, model, integrity } = engine
  const filter = withKeysOf(model.key, records)
  const query = { filter, sort: [], limit: records.length, fresh: true }
  const changesOf = (rows: Row[]) => rows.map((after) => ({ operation: 'seed' as const, after }))
  const filled = model.fields.filter(({ traits }) => traits?.defaulted || traits?.generated)
  const isPartial = records.some((record) => filled.some(({ name }) => record[name] === undefined))
  const planned = changesOf(records)
  return together(engine, {}, async (transaction) => {
    await integrity?.before(planned, { transaction })
    const made = await gateway.run(
      'load',
      transaction,
      async (store, call) => {
        // One that was skipped belongs to another process, which has told of it.
        if ((await store.load(records, call)) < records.length) throw conflictError([])
        return isPartial ? changesOf(await store.find(query, call)) : planned
      },
      time,
    )
    await journal(engine, {}, transaction, made)
    await integrity?.after(planned, made, { transaction })
    return records.length
  })
}

async function loadMissing(engine: Engine, chunk: Row[]): Promise<number> {
  const { gateway, model, limits } = engine
  const { key } = model
  const filter = withKeysOf(key, chunk)
  const query = { filter, sort: [], limit: chunk.length, fields: key, fresh: true }
  const textOf = (record: Row) => keyText(keyOf(key, record))
  const time = Math.max(limits.queryTime, limits.transactionTime)
  for (let attempt = 1; ; attempt++) {
    const found = await gateway.run(
      'find',
      undefined,
      (store, call) => store.find(query, call),
      time,
    )
    const taken = new Set(found.map(textOf))
    const missing = chunk.filter((record) => !taken.has(textOf(record)))
    if (missing.length === 0) return 0
    try {
      if (engine.journals.length > 0 || engine.integrity)
        return await loadWatched(engine, missing, time)
      return await gateway.run('load', undefined, (store, call) => store.load(missing, call), time)
    } catch (error) {
      // Another process may have been quicker. A real conflict or outage outlasts the retries.
      const status = statusOf(error)
      if ((status !== 409 && status !== 503) || attempt >= (status === 409 ? 5 : 3)) throw error
      await sleep(attempt * 10)
    }
  }
}
