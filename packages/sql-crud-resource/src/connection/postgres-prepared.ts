import { randomBytes } from 'node:crypto'
import { unavailableError } from '@portcullis/crud-resource/store'
import type { Client, QueryResult } from 'pg'
import { keepBounded } from './bounded.js'
import type { Named, SendNamed } from './postgres-named.js'
import { type DriverError, mostPrepared } from './run.js'
import type { Watchdog } from './watchdog.js'

/** pg's own notes of what it has prepared. It offers no way to remove a statement. */
interface Wire {
  close(target: { type: 'S'; name: string }): void
  parsedStatements: Record<string, string>
  submittedNamedStatements?: Record<string, string>
}

const missing = '26000'
/** What a statement fails with when a migration has changed the types that it was prepared for. */
const outdated = /^(0A|22|42)/

/**
 * Prepares the statements that ask for it, on a session that is this client's alone. One that has
 * gone out of date is sent again as text, so none is prepared inside a transaction, which its
 * failure would end.
 */
export function prepareStatements(client: Client, watchdog: Watchdog, send: SendNamed): void {
  const query: (sql: string, values?: unknown[]) => Promise<QueryResult> = client.query.bind(client)
  const wire = client.connection as unknown as Wire
  const names = new Map<string, Named>()
  const prefix = `portcullis_${randomBytes(6).toString('hex')}_`
  let count = 0
  let idle = true
  let trusted = true
  client.connection.prependListener('readyForQuery', ({ status }: { status: string }) => {
    idle = status === 'I'
  })

  function close({ name }: Named): void {
    wire.close({ type: 'S', name })
    delete wire.parsedStatements[name]
    delete wire.submittedNamedStatements?.[name]
  }

  function prepared(text: string, values: unknown[] | undefined, deadline: number) {
    const known = names.get(text)
    const named = known ?? { name: prefix + count++, text }
    const oldest = known ? undefined : keepBounded(names, text, named, mostPrepared)
    if (oldest) close(oldest)
    return send(client, named, values).catch((error: DriverError) => {
      const { code = '' } = error
      // Something between here and the server, or the app's own `discard all`, loses statements.
      if (code === missing) trusted = false
      else if (known && !outdated.test(code)) throw error
      names.delete(text)
      close(named)
      if (!known) throw error
      if (performance.now() > deadline) throw unavailableError(error)
      return query(text, values)
    })
  }

  client.query = ((sql: string, values?: unknown[]) =>
    watchdog.prepares && idle && trusted
      ? prepared(sql, values, watchdog.deadline as number)
      : query(sql, values)) as Client['query']
}
