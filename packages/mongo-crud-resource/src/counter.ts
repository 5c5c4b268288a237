import { plainDecimal } from '@portcullis/crud-resource/store'
import { type Collection, Long } from 'mongodb'
import { callOptions, remainingTime } from './deadline.js'
import type { Connection } from './options.js'

interface Taker {
  count: number
  deadline: number
  isCovered: boolean
  resolve(first: bigint): void
  reject(error: unknown): void
}

/**
 * Gives out integer ids from `{ _id: <collection name>, value: <last id> }`. It stays outside
 * transactions, as a SQL sequence does, so that they do not all conflict on it.
 */
export class Counter {
  private readonly counters: Collection<{ _id: string; value: number }>
  private readonly key: { _id: string }
  private waiting: Taker[] = []
  private busy = false
  private caughtUp = false

  constructor(
    private readonly connection: Connection,
    private readonly idPath: string,
    name: string,
  ) {
    this.counters = connection.db.collection(name)
    this.key = { _id: connection.collection.collectionName }
  }

  async raiseTo(id: bigint, timeoutMS?: number): Promise<void> {
    // A double would stop counting at 2^53.
    const value = (id < 2 ** 31 ? Number(id) : Long.fromBigInt(id)) as number
    await this.counters.updateOne(this.key, { $max: { value } }, { upsert: true, timeoutMS })
  }

  /** Moves past every stored id, whoever wrote it. */
  async catchUp(timeoutMS?: number): Promise<void> {
    const { idPath } = this
    const options = { sort: { [idPath]: -1 }, readPreference: 'primary', timeoutMS } as const
    const last = await this.connection.collection.findOne(
      { [idPath]: { $gt: 0, $lt: 2 ** 63 } },
      { ...options, projection: { [idPath]: 1 } },
    )
    await this.raiseTo(wholePart(last?.[idPath] ?? 0), timeoutMS)
    this.caughtUp = true
  }

  /**
   * The first of `count` new ids. Callers that come during one round trip share the next. With
   * `isCovered` a running transaction will store them, whose commit makes this write durable too.
   */
  take(count: number, deadline: number, isCovered = false): Promise<bigint> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ count, deadline, isCovered, resolve, reject })
      if (!this.busy) void this.serve()
    })
  }

  private async serve(): Promise<void> {
    this.busy = true
    while (this.waiting.length > 0) {
      const takers = this.waiting
      this.waiting = []
      const value = takers.reduce((sum, { count }) => sum + count, 0)
      const { deadline } = takers.at(-1) as Taker
      try {
        if (!this.caughtUp) await this.catchUp(remainingTime({ deadline }))
        const options = {
          upsert: true,
          returnDocument: 'after',
          ...callOptions({ deadline }),
          ...(takers.every(({ isCovered }) => isCovered) && { writeConcern: { w: 1 } }),
        } as const
        const counter = await this.counters.findOneAndUpdate(this.key, { $inc: { value } }, options)
        let next = wholePart(counter?.value) - BigInt(value - 1)
        for (const { count, resolve } of takers) {
          resolve(next)
          next += BigInt(count)
        }
      } catch (error) {
        for (const { reject } of takers) reject(error)
      }
    }
    this.busy = false
  }
}

export function wholePart(number: unknown): bigint {
  return BigInt(plainDecimal(String(number))?.split('.')[0] ?? 0)
}
