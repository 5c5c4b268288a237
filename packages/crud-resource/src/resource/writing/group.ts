import type { Row } from '../../model/json.js'
import type { Store } from '../../store/contract.js'
import { statusOf } from '../../support/errors.js'
import type { Engine } from '../engine/engine.js'
import type { Transaction } from '../engine/types.js'

/** One create that needs a transaction only for its journals. */
export interface Member {
  record: Row
  /** Runs the journals for the record as it was stored. */
  journal(stored: Row, transaction: Transaction): Promise<unknown>
  /** Makes the write in a transaction of its own. */
  alone(): Promise<Row[]>
}

interface Waiter extends Member {
  resolve(stored: Row[] | Promise<Row[]>): void
  reject(error: unknown): void
}

const groupSize = 100
/** With this many transactions running, the next group waits for one of them, and so grows. */
const busy = 2
const longestWait = 100

/**
 * Creates that arrive together share a transaction, as they would share a statement without
 * journals. If it is rolled back, each is made alone and gets its own answer.
 */
class Groups {
  private waiting: Waiter[] = []
  private running = 0
  private timer?: NodeJS.Timeout

  constructor(private readonly engine: Engine) {}

  add({ record, journal, alone }: Member): Promise<Row[]> {
    return new Promise((resolve, reject) => {
      if (this.waiting.push({ record, journal, alone, resolve, reject }) > 1) return
      if (this.running < busy) setImmediate(this.flush)
      else this.timer = setTimeout(this.flush, longestWait)
    })
  }

  private readonly flush = () => {
    clearTimeout(this.timer)
    this.timer = undefined
    while (this.waiting.length > 0) {
      this.running++
      void this.send(this.waiting.splice(0, groupSize)).then(() => {
        this.running--
        if (this.timer) this.flush()
      })
    }
  }

  private async send(members: Waiter[]): Promise<void> {
    const [only] = members
    if (only && members.length === 1) return only.alone().then(only.resolve, only.reject)
    const { gateway, limits } = this.engine
    const began = performance.now()
    const records = members.map(({ record }) => record)
    let attempts = 0
    let mayBeStored = false
    try {
      const stored = await gateway.transaction(async (transaction) => {
        mayBeStored = false
        // MongoDB runs it again after a conflict, and all would wait for the one that has it.
        if (++attempts > 1) throw new Error('A member of the group met a conflict')
        const rows = await gateway.run('insert', transaction, (store, call) =>
          (store as Required<Store>).insertGroup(records, call),
        )
        await Promise.all(members.map((each, at) => each.journal(rows[at] as Row, transaction)))
        mayBeStored = true
        return rows
      })
      for (const [at, { resolve }] of members.entries()) resolve([stored[at] as Row])
    } catch (error) {
      const isRefused = !mayBeStored || (statusOf(error) ?? 500) < 500
      const hasTime = performance.now() - began < limits.queryTime / 2
      // What was refused may be about another caller's record, so it is never passed on.
      const isOwnAnswer = !isRefused || (!hasTime && statusOf(error) === 503)
      for (const { resolve, reject, alone } of members) {
        if (isOwnAnswer) reject(error)
        else resolve(alone())
      }
    }
  }
}

const groups = new WeakMap<Engine, Groups>()

export function insertInGroup(engine: Engine, member: Member): Promise<Row[]> {
  if (!groups.has(engine)) groups.set(engine, new Groups(engine))
  return (groups.get(engine) as Groups).add(member)
}
