import { LONGEST_SPAN } from '@portcullis/common/duration'
import type { FastifyInstance } from 'fastify'
import { checkTransactions, type Engine } from '../resource/engine/engine.js'
import { Ledger, ledgerOptions, ledgerTable } from '../resource/writing/ledger.js'
import type { StoreProvider } from '../store/contract.js'
import { checkKeys } from '../support/check.js'
import { type Duration, parseDuration } from '../support/duration.js'
import { optionError } from '../support/errors.js'
import { openSibling } from './sibling.js'

/** How long keys are kept, if the resource takes any. */
export function readTtl(
  option: boolean | { ttl?: Duration } = false,
  { sibling }: StoreProvider,
): number | undefined {
  if (option === false) return undefined
  if (option !== true) checkKeys(option, ['ttl'], 'idempotency')
  if (!sibling)
    throw optionError('idempotency needs a table of its own, which this store cannot make')
  return parseDuration(
    (option === true ? undefined : option.ttl) ?? '1d',
    'idempotency.ttl',
    LONGEST_SPAN,
  )
}

export async function openLedger(
  scope: FastifyInstance,
  owner: Engine,
  provider: StoreProvider,
  ttl: number,
): Promise<Ledger> {
  checkTransactions(owner.gateway.store, 'idempotency')
  const { log } = owner
  const engine = await openSibling(owner, provider, ledgerTable, ledgerOptions, 'idempotency')
  const ledger = new Ledger(engine, ttl)

  let timer: NodeJS.Timeout | undefined
  let sweeping = false
  async function sweep(): Promise<void> {
    if (sweeping) return
    sweeping = true
    await ledger
      .sweep()
      .catch((error) =>
        log.warn({ err: error }, 'crud-resource: expired idempotency keys were not removed'),
      )
    sweeping = false
  }
  scope.addHook('onReady', async () => {
    timer = setInterval(sweep, Math.min(Math.max(ttl, 1000), 60_000)).unref()
  })
  // Before any `onClose`, one of which may close the database.
  scope.addHook('preClose', async () => clearInterval(timer))
  return ledger
}
