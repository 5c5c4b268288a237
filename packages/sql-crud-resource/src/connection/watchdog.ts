import type { Socket } from 'node:net'
import type { CompiledQuery, DatabaseConnection } from 'kysely'
import type { DriverError } from './run.js'
import type { Settings } from './settings.js'

/** Time for the server's own timeout to answer, which keeps the connection. */
const grace = 1000
const transactionControl = /^(begin|commit|rollback)$/
const readOnlyCodes: unknown[] = ['25006', 1290, 1792, 1836]

/**
 * Drops the connections that a failover leaves useless, so that the pool replaces them. Neither
 * driver does: a statement to a server that has vanished holds its connection until TCP gives up,
 * and a connection to a primary that became a replica is kept for good. Only a resource's
 * statements and transaction control are watched; the app's own may take as long as they like.
 */
export class Watchdog {
  private readonly answersDue = new Map<Socket, number>()
  private timer?: NodeJS.Timeout
  private lastUsed?: Socket
  /** The deadline of the statement that is being handed to the driver, if it has one. */
  deadline?: number
  /** Whether that statement asks to be prepared. */
  prepares = false

  constructor(private readonly settings: Settings) {}

  /** Kysely hides which of the driver's connections is behind its own, so each reports its use. */
  adopt(client: { query: (...inputs: never[]) => unknown }, socket: Socket): void {
    const { query } = client
    client.query = (...inputs) => {
      this.lastUsed = socket
      return query.apply(client, inputs)
    }
  }

  readonly onCreateConnection = async (connection: DatabaseConnection): Promise<void> => {
    const execute = connection.executeQuery.bind(connection)
    connection.executeQuery = <Row>(
      query: CompiledQuery & { deadline?: number; prepares?: boolean },
    ) => {
      this.lastUsed = undefined
      this.deadline = query.deadline
      this.prepares = query.prepares === true
      const pending = execute<Row>(query)
      this.prepares = false
      this.deadline = undefined
      const socket = this.lastUsed
      if (!socket) return pending
      if (query.deadline !== undefined) this.watch(socket, pending, query.deadline)
      else if (transactionControl.test(query.sql)) {
        this.watch(socket, pending, performance.now() + this.settings.timeoutMs)
      }
      return pending
    }
  }

  private watch(socket: Socket, pending: Promise<unknown>, deadline: number): void {
    this.answersDue.set(socket, deadline + grace)
    this.timer ??= setInterval(this.sweep, grace / 2).unref()
    pending.then(
      () => this.answersDue.delete(socket),
      ({ code, errno }: DriverError) => {
        this.answersDue.delete(socket)
        // A connection that was asked to be read-only is doing its job.
        if (this.settings.readOnly) return
        if (readOnlyCodes.includes(errno ?? code)) drop(socket, 'The server is read-only')
      },
    )
  }

  private readonly sweep = () => {
    for (const [socket, due] of this.answersDue) {
      if (due < performance.now()) drop(socket, 'The server did not answer')
    }
    if (this.answersDue.size > 0) return
    clearInterval(this.timer)
    this.timer = undefined
  }
}

export function drop(socket: Socket, reason: string): void {
  socket.destroy(Object.assign(new Error(reason), { code: 'ECONNABORTED' }))
}
