import { hash } from 'node:crypto'
import { inspect } from 'node:util'
import type { ExtensionTable } from '@portcullis/crud-resource'
import { statusOf } from '../errors.js'
import type { Entry } from '../log/entry.js'

export type FailureRow = {
  id: string
  consumer: string
  position: number
  failedAt: string
  attempts: number
  error: string
  resend: boolean
  /** A copy, since the log lets go of its own. */
  entry: string
}

/** What every database can store, and short. */
export function describe(error: unknown): string {
  const { message, cause } = (error ?? {}) as Partial<Error>
  // `String` throws on some values, and an `AggregateError` has no message.
  const said = [message, error].find((each) => typeof each === 'string' && each) ?? inspect(error)
  const reason = (cause as { code?: unknown } | undefined)?.code
  const text = `${said}${typeof reason === 'string' ? ` (${reason})` : ''}`
  return Buffer.from(text.slice(0, 500)).toString().replaceAll('\0', '')
}

export async function keepFailure(
  table: ExtensionTable,
  consumer: string,
  entry: Entry,
  attempts: number,
  error: unknown,
): Promise<void> {
  const row: FailureRow = {
    id: hash('sha256', `${consumer} ${entry.uuid}`).slice(0, 32),
    consumer,
    position: entry.position,
    failedAt: new Date().toISOString(),
    attempts,
    error: describe(error),
    resend: false,
    entry: JSON.stringify(entry),
  }
  await table.create(row).catch((thrown) => {
    // An earlier holder kept it, and died before it had saved its place.
    if (statusOf(thrown) !== 409) throw thrown
  })
}
