import { randomUUID } from 'node:crypto'
import { statusOf } from '../errors.js'
import { formatVersion, type Place, parseVersioned, placeOf } from '../log/entry.js'
import { ensureState, type Log } from '../log/log.js'

/** How far a consumer has come. */
export interface Progress extends Place {
  /** Failed tries of the next change. */
  attempts: number
}

export interface ConsumerState extends Progress {
  holder: string | null
}

export const statePrefix = 'consumer:'

/**
 * A consumer's row, and the right to move it. The holder keeps raising the row's revision; another
 * instance takes over when it has itself seen one revision last a whole lease. No clocks are compared.
 */
export class Lease {
  readonly #name: string
  readonly #holder = randomUUID()
  #revision = 0
  #seenAt = 0
  #savedMark = ''

  constructor(
    private readonly log: Log,
    consumer: string,
    private readonly duration: number,
  ) {
    this.#name = statePrefix + consumer
  }

  /** A new consumer starts at the head. */
  async register(): Promise<void> {
    const start = { ...placeOf(await this.log.head()), attempts: 0, holder: null }
    await ensureState(this.log.tables, this.#name, start)
  }

  /** The stored progress, if this instance now holds the lease. */
  async acquire(): Promise<Progress | undefined> {
    const row = await this.log.tables.state.findOne({ where: { name: this.#name } })
    if (!row) return void (await this.register())
    const { holder, position, mark, attempts } = parseVersioned<ConsumerState>(row.value)
    if (row.revision !== this.#revision) this.#seenAt = performance.now()
    this.#revision = row.revision as number
    this.#savedMark = mark
    const isFree = holder === null || holder === this.#holder
    if (!isFree && performance.now() - this.#seenAt < this.duration) return undefined
    const progress = { position, mark, attempts }
    return (await this.save(progress)) ? progress : undefined
  }

  /** Renews the lease, or with `release` gives it up. False if it has been lost. */
  async save(progress: Progress, release = false): Promise<boolean> {
    const { state, entries } = this.log.tables
    const holder = release ? null : this.#holder
    const patch = { value: JSON.stringify({ version: formatVersion, ...progress, holder }) }
    const version = this.#revision
    try {
      const saved =
        progress.mark === this.#savedMark
          ? await state.patch(this.#name, patch, { version })
          : await state.transaction(async (transaction) => {
              // A failover may have taken back what was read, and given its positions to other changes.
              const query = { where: { position: progress.position }, fields: 'mark' }
              const known =
                (await entries.findOne(query, { transaction })) ??
                (await this.log.head(transaction))
              if (known.mark !== progress.mark) return undefined
              return state.patch(this.#name, patch, { version, transaction })
            })
      if (!saved) return false
      this.#revision = saved.revision as number
      this.#savedMark = progress.mark
      return true
    } catch (error) {
      if (statusOf(error) === 412 || statusOf(error) === 404) return false
      throw error
    }
  }
}
