import { randomUUID } from 'node:crypto'
import type { ExtensionHost, Journal, Transaction } from '@portcullis/crud-resource'
import type { FastifyRequest } from 'fastify'
import { type Body, type Draft, formatVersion, isCreation, type Row, subjectOf } from './entry.js'
import type { Log } from './log.js'

export function userOf(request: FastifyRequest | undefined): string | null {
  const { user } = (request ?? {}) as { user?: { id?: unknown; sub?: unknown } | null }
  const id = user?.id ?? user?.sub
  return id === undefined || id === null ? null : String(id)
}

/** Writes a resource's changes to the pending table, in the transaction that makes them. */
export function createJournal(host: ExtensionHost, log: Log, onCommit: () => void): Journal {
  const { idOf, withoutSecrets } = host.records
  const resource = host.model.name
  // Calls that come together in one transaction share a statement.
  const gathering = new WeakMap<Transaction, { drafts: Draft[]; written: Promise<void> }>()

  function gather(transaction: Transaction) {
    const drafts: Draft[] = []
    const written = Promise.resolve().then(() => {
      gathering.delete(transaction)
      host.afterCommit(transaction, onCommit)
      return log.tables.pending.append(drafts, transaction)
    })
    gathering.set(transaction, { drafts, written })
    return { drafts, written }
  }

  return async (changes, { request, transaction }) => {
    const at = new Date().toISOString()
    const by = userOf(request)
    const requestId = request ? String(request.id) : null
    const { drafts, written } = gathering.get(transaction) ?? gather(transaction)
    for (const { operation, before, after } of changes) {
      const id = idOf((after ?? before) as Row)
      const body = JSON.stringify({
        version: formatVersion,
        operation,
        id,
        by,
        requestId,
        before: before ? withoutSecrets(before) : null,
        after: after && operation !== 'delete' ? withoutSecrets(after) : null,
      } satisfies Body)
      drafts.push({
        uuid: randomUUID(),
        resource,
        subject: subjectOf(resource, id),
        boundary: isCreation(operation) || !after,
        at,
        size: Buffer.byteLength(body),
        body,
      })
    }
    await written
  }
}
