import type { Field } from '../../model/field.js'
import type { Row } from '../../model/json.js'
import { allOf, equalTo, everything, type Filter } from '../../query/filter.js'
import { withKeysOf } from '../../query/keys.js'
import { isTaken, requestError, unavailableError } from '../../support/errors.js'
import { inTurn } from '../engine/atomic.js'
import type { Engine } from '../engine/engine.js'
import { pause } from '../engine/gateway.js'
import type { Transaction } from '../engine/types.js'

export const ledgerTable = 'portcullis_idempotency'

export const ledgerOptions = {
  id: 'digest',
  schema: {
    type: 'object',
    properties: {
      digest: { type: 'string', maxLength: 64 },
      request: { type: 'string', maxLength: 64 },
      reply: { type: 'string' },
      expires: { type: 'string', format: 'date-time' },
    },
    required: ['digest', 'request', 'reply', 'expires'],
  },
  indexes: [{ fields: ['expires'] }],
}

/** Hashes, so that neither the key nor the request is stored. */
export interface Claim {
  digest: string
  request: string
}

const sweepSize = 1000
const mostSweeps = 100

/** The idempotency keys of one resource, each stored in the transaction of its write. */
export class Ledger {
  constructor(
    private readonly entries: Engine,
    private readonly ttl: number,
  ) {}

  /** Runs `work` unless this claim has been applied, and gives what it gave then or now. */
  applyOnce<Reply>(
    claim: Claim,
    work: (transaction: Transaction) => Promise<Reply>,
  ): Promise<{ reply: Reply; replayed: boolean }> {
    const { entries } = this
    return inTurn(entries, claim.digest, entries.limits.transactionTime, async () => {
      for (let attempt = 1; ; attempt++) {
        const earlier = await this.read(claim)
        if (earlier) return { reply: JSON.parse(earlier.reply as string).reply, replayed: true }
        const progress = { claimed: false }
        try {
          return {
            reply: await entries.gateway.transaction(
              (open) => this.apply(claim, open, work, progress),
              true,
            ),
            replayed: false,
          }
        } catch (error) {
          // Another instance holds the key, and by now has stored its reply or given the key up.
          const lost =
            !progress.claimed && (isTaken(error) || entries.gateway.store.isConflict?.(error))
          if (!lost) throw error
          if (attempt >= 5)
            throw requestError(
              409,
              'CONFLICT',
              'A request with this Idempotency-Key is still being applied',
            )
          await pause(attempt)
        }
      }
    })
  }

  private async read({ digest, request }: Claim): Promise<Row | undefined> {
    const { gateway, model } = this.entries
    const query = { filter: equalTo(model.id, digest), sort: [], limit: 1, fresh: true }
    const [entry] = await gateway.run('find', undefined, (store, call) => store.find(query, call))
    if (entry && String(entry.expires) <= new Date().toISOString()) {
      await this.remove(query.filter)
      return undefined
    }
    if (entry && entry.request !== request) {
      throw requestError(
        422,
        'IDEMPOTENCY_KEY_REUSED',
        'This Idempotency-Key was used for another request',
      )
    }
    return entry
  }

  /** The key goes in first, so that an overlapping repeat waits for it and runs no hook. */
  private async apply<Reply>(
    claim: Claim,
    transaction: Transaction,
    work: (transaction: Transaction) => Promise<Reply>,
    progress: { claimed: boolean },
  ) {
    const { gateway } = this.entries
    progress.claimed = false
    const entry = { ...claim, reply: '', expires: new Date(Date.now() + this.ttl).toISOString() }
    const [before] = (await gateway.run('insert', transaction, (store, call) =>
      store.insert([entry], call),
    )) as [Row]
    progress.claimed = true
    const reply = await work(transaction)
    const after = { ...before, reply: JSON.stringify({ version: 1, reply }) }
    if (
      await gateway.run('update', transaction, (store, call) =>
        store.update([{ before, after }], everything, call),
      )
    )
      return reply
    throw unavailableError(new Error('The idempotency key expired while its request was applied'))
  }

  private expired(): Filter {
    return {
      operator: 'lte',
      field: this.entries.model.paths.get('expires') as Field,
      value: new Date().toISOString(),
    }
  }

  private remove(filter: Filter): Promise<number> {
    return this.entries.gateway.run('delete', undefined, (store, call) =>
      store.delete(allOf([filter, this.expired()]), call),
    )
  }

  /** Removes expired keys, a few at a time so that no statement runs long. */
  async sweep(): Promise<void> {
    const { gateway, model } = this.entries
    const query = {
      filter: this.expired(),
      sort: [],
      limit: sweepSize,
      fields: model.key,
      fresh: true,
    }
    for (let round = 0; round < mostSweeps; round++) {
      const found = await gateway.run('find', undefined, (store, call) => store.find(query, call))
      if (found.length > 0) await this.remove(withKeysOf(model.key, found))
      if (found.length < sweepSize) return
    }
  }
}
