import { setTimeout as sleep } from 'node:timers/promises'
import type { Duration } from '@portcullis/common/duration'
import { parseDuration } from '../duration.js'
import { checkObject, invalidOption } from '../errors.js'

// Clients are described by shape, so that no driver has to be installed for the types.

interface MongoDatabase {
  command(command: { ping: 1 }): Promise<unknown>
}

/**
 * A driver goes on waiting after the check has timed out. Later probes join that wait, so that a
 * frozen database does not gain a queued command with each one. After a while they try afresh.
 */
function oneAtATime(ask: () => Promise<unknown>): () => Promise<void> {
  let pending: { answer: Promise<void>; since: number } | undefined
  return () => {
    if (pending && performance.now() - pending.since < 5000) return pending.answer
    const answer = (async () => void (await ask()))().finally(() => {
      if (pending?.answer === answer) pending = undefined
    })
    pending = { answer, since: performance.now() }
    return answer
  }
}

/** Pings through a `MongoClient` or a `Db`. */
export function mongoCheck(source: MongoDatabase | { db(): MongoDatabase }): () => Promise<void> {
  const database = source && 'db' in source ? source.db() : source
  if (typeof database?.command !== 'function') {
    throw invalidOption('mongoCheck', 'needs a MongoClient or a Db')
  }
  return oneAtATime(() => database.command({ ping: 1 }))
}

/** Pings through an ioredis client. */
export function redisCheck(redis: {
  status: string
  ping(): Promise<unknown>
}): () => Promise<void> {
  if (typeof redis?.ping !== 'function')
    throw invalidOption('redisCheck', 'needs an ioredis client')
  const ping = oneAtATime(() => redis.ping())
  return async () => {
    // The offline queue would hold the ping until the client had run out of retries.
    if (['reconnecting', 'close', 'end'].includes(redis.status)) {
      throw new Error('Redis is not connected')
    }
    await ping()
  }
}

/** Runs `select 1` through a Kysely instance of any dialect. */
export function kyselyCheck(database: { selectNoFrom: unknown }): () => Promise<void> {
  if (typeof database?.selectNoFrom !== 'function') {
    throw invalidOption('kyselyCheck', 'needs a Kysely instance')
  }
  type Builder = { lit(value: number): { as(alias: string): unknown } }
  const kysely = database as {
    selectNoFrom(pick: (builder: Builder) => unknown): { execute(): Promise<unknown> }
  }
  return oneAtATime(() => kysely.selectNoFrom((builder) => builder.lit(1).as('ok')).execute())
}

/**
 * Fails if the middle one of three short timers is more than `maxDelay` (default `'200ms'`) late,
 * which a loop that is overloaded causes and a single pause does not.
 */
export function eventLoopCheck(options: { maxDelay?: Duration } = {}): () => Promise<void> {
  checkObject('eventLoopCheck', options, ['maxDelay'])
  const maxDelay = parseDuration('eventLoopCheck.maxDelay', options.maxDelay ?? 200, { min: 1 })
  return async () => {
    const delays = []
    while (delays.length < 3) {
      const began = performance.now()
      await sleep(1)
      delays.push(performance.now() - began - 1)
    }
    if (delays.filter((delay) => delay > maxDelay).length >= 2) {
      throw new Error(`The event loop is more than ${maxDelay} ms behind`)
    }
  }
}
