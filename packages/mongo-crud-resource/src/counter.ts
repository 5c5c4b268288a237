import type { Collection } from 'mongodb'
import { callOptions } from './deadline.js'
import type { Connection } from './options.js'

interface Taker {
  count: number
  deadline: number
  resolve(first: number): void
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

  constructor(
    private readonly connection: Connection,
    private readonly idPath: string,
    name: string,
  ) {
    this.counters = connection.db.collection(name)
    this.key = { _id: connection.collection.collectionName }
  }

  async raiseTo(value: number, timeoutMS?: number): Promise<void> {
    await this.counters.updateOne(this.key, { $max: { value } }, { upsert: true, timeoutMS })
  }

  /** Moves past every stored id, whoever wrote it. */
  async catchUp(timeoutMS?: number): Promise<void> {
    const { idPath } = this
    const options = { sort: { [idPath]: -1 }, readPreference: 'primary', timeoutMS } as const
    const last = await this.connection.collection.findOne({}, options)
    await this.raiseTo(Math.max(0, Number(last?.[idPath] ?? 0)), timeoutMS)
  }

  /** The first of `count` new ids. Callers that come during one round trip share the next. */
  take(count: number, deadline: number): Promise<number> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ count, deadline, resolve, reject })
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
        const options = {
          upsert: true,
          returnDocument: 'after',
          ...callOptions({ deadline }),
        } as const
        const counter = await this.counters.findOneAndUpdate(this.key, { $inc: { value } }, options)
        let next = Number(counter?.value) - value + 1
        for (const { count, resolve } of takers) {
          resolve(next)
          next += count
        }
      } catch (error) {
        for (const { reject } of takers) reject(error)
      }
    }
    this.busy = false
  }
}
