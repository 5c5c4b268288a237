import type { Socket } from 'node:net'
import { type Dialect, PostgresDialect } from 'kysely'
import type { Client, ClientConfig, PoolClient } from 'pg'
import { setInEachTransaction } from './pooler.js'
import { namedSender } from './postgres-named.js'
import { prepareStatements } from './postgres-prepared.js'
import { checkPostgresTls, requireChannelBinding } from './postgres-tls.js'
import { installed, type Settings } from './settings.js'
import { checkUrl } from './url.js'
import { drop, Watchdog } from './watchdog.js'

const refusedByPooler = /unsupported startup parameter.*(statement_timeout|transaction_read_only)/
/** Below 1, the server prints floats with 15 digits, so that different ones read as equal. */
const allDigits = 'extra_float_digits = 3'

export async function openPostgres(url: string, settings: Settings): Promise<Dialect> {
  const { default: pg } = await installed('pg', import('pg'))
  const { timeoutMs, readOnly } = settings
  // pg takes a URL with a user and no host, for a Unix socket.
  const withHost = url.replace('@/', '@localhost/')
  checkUrl(withHost)
  const parameters = new URL(withHost).searchParams
  const channelBinding = checkPostgresTls(parameters)
  const fromUrl = Number.parseInt(parameters.get('statement_timeout') ?? '', 10)
  const statementTimeout = Number.isNaN(fromUrl) ? timeoutMs : fromUrl
  let atStartup = true

  class PreparedClient extends pg.Client {
    constructor(config?: ClientConfig) {
      super(config)
      if (channelBinding === 'require') requireChannelBinding(this)
    }

    /** pg calls this for the parameters that it opens a session with. */
    getStartupConf(): Record<string, string> {
      const { getStartupConf } = pg.Client.prototype as PreparedClient
      const { statement_timeout: _, ...others } = getStartupConf.call(this)
      if (!atStartup) return others
      const access = readOnly && { default_transaction_read_only: 'on' }
      return { ...others, statement_timeout: `${statementTimeout}`, ...access }
    }
  }

  const pool = new pg.Pool({
    Client: PreparedClient,
    connectionString: url,
    max: settings.poolSize,
    connectionTimeoutMillis: timeoutMs,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    ...(channelBinding && { enableChannelBinding: true }),
  })
  // The loss of an idle connection is emitted on the pool as well as on its client.
  pool.on('error', () => {})
  pool.on('connect', (client) => client.on('error', settings.report))
  const watchdog = new Watchdog(settings)
  const sendNamed = namedSender(pg.Query)
  const prepared = new WeakSet<PoolClient>()
  const take = pool.connect.bind(pool) as () => Promise<PoolClient>

  async function prepare(pooled: PoolClient): Promise<PoolClient> {
    const client = pooled as PoolClient & Client
    const socket = client.connection.stream as Socket
    const timer = setTimeout(drop, timeoutMs, socket, 'The server did not answer')
    try {
      const { processID, binary } = client as { processID?: number; binary?: boolean }
      const session = await sessionDefaults(client)
      // A pooler announces a process of its own making, and lends us another each time.
      const isDirect = session.process === processID
      const unbounded = statementTimeout > 0 && !session.bounded
      if (unbounded || (readOnly && !session.readOnly) || (session.rounds && !isDirect)) {
        const settings = [
          ...(session.bounded ? [] : [`set local statement_timeout = ${statementTimeout}`]),
          ...(session.rounds ? [`set local ${allDigits}`] : []),
        ]
        setInEachTransaction(client, { settings, readOnly }, watchdog)
      } else if (isDirect) {
        if (session.rounds) await client.query(`set ${allDigits}`)
        if (!binary) prepareStatements(client, watchdog, sendNamed)
      }
    } catch (error) {
      client.release(true)
      throw error
    } finally {
      clearTimeout(timer)
    }
    watchdog.adopt(client, socket)
    prepared.add(client)
    return client
  }

  const ready = (client: PoolClient) => (prepared.has(client) ? client : prepare(client))
  pool.connect = () =>
    take().then(ready, (error: Error) => {
      if (!refusedByPooler.test(error.message)) throw error
      atStartup = false
      return take().then(ready)
    })
  return new PostgresDialect({ pool, onCreateConnection: watchdog.onCreateConnection })
}

/**
 * A pooler may also drop start-up parameters without a word. `reset_val` is what the session
 * began with, whatever another of the pooler's clients has set since.
 */
async function sessionDefaults(
  client: Client,
): Promise<{ bounded: boolean; readOnly: boolean; rounds: boolean; process: number }> {
  const { rows } = await client.query(
    `select bool_or(name = 'statement_timeout' and reset_val <> '0') as bounded,
      bool_or(name = 'default_transaction_read_only' and reset_val = 'on') as "readOnly",
      bool_or(name = 'extra_float_digits' and reset_val ~ '^(0|-)') as rounds,
      pg_backend_pid() as process
    from pg_catalog.pg_settings`,
  )
  return rows[0]
}
