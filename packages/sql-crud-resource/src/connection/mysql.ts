import { connect, isIP, type Socket } from 'node:net'
import { type Dialect, MysqlDialect } from 'kysely'
import type { Pool } from 'mysql2'
import { prepareReads } from './mysql-prepared.js'
import { takeMysqlTls } from './mysql-tls.js'
import { mostPrepared } from './run.js'
import { installed, type Settings } from './settings.js'
import { checkUrl, malformedUrl } from './url.js'
import { drop, Watchdog } from './watchdog.js'

const keepAliveInitialDelay = 10_000

export async function openMysql(text: string, settings: Settings): Promise<Dialect> {
  const { default: mysql } = await installed('mysql2', import('mysql2'))
  checkUrl(text)
  const url = new URL(text)
  try {
    decodeURIComponent(`${url.username}:${url.password}`)
  } catch {
    throw malformedUrl()
  }
  const { ssl, optional } = takeMysqlTls(url.searchParams)
  // A reset would make the session writable again.
  if (settings.readOnly) url.searchParams.delete('resetOnRelease')
  const host = url.hostname.replace(/^\[|\]$/g, '')

  const pool = mysql.createPool({
    uri: url.href,
    ...(ssl && { ssl }),
    ...(ssl?.verifyIdentity && isIP(host) && { stream: () => namedSocket(host, url.port) }),
    connectionLimit: settings.poolSize,
    connectTimeout: settings.timeoutMs,
    // The wait for a free connection has no timeout, so its queue gets a bound.
    queueLimit: 10_000,
    maxPreparedStatements: mostPrepared,
    keepAliveInitialDelay,
    timezone: 'Z',
    // Kysely adds its own stack trace; the driver's costs one for every query.
    trace: false,
  })
  if (optional) allowPlainText(pool)
  const watchdog = new Watchdog(settings)
  pool.on('connection', (connection) => {
    const socket = (connection as unknown as { stream: Socket }).stream
    // The pool itself listens only for a connection's first error.
    connection.on('error', settings.report)
    if (settings.readOnly) {
      // This is first in the connection's queue, so nothing runs if it fails.
      connection.query('set session transaction read only', (error) => {
        if (error) drop(socket, `The session could not be made read-only: ${error.message}`)
      })
    }
    prepareReads(connection, watchdog)
    watchdog.adopt(connection, socket)
  })
  return new MysqlDialect({ pool, onCreateConnection: watchdog.onCreateConnection })
}

/** Given an IP address, mysql2 tells TLS no host, and Node checks the certificate for localhost. */
function namedSocket(host: string, port: string): Socket {
  const options = { noDelay: true, keepAlive: true, keepAliveInitialDelay }
  return Object.assign(connect({ host, port: Number(port || 3306), ...options }), { _host: host })
}

/** For `ssl-mode=PREFERRED`, which mysql2 lacks. */
function allowPlainText(pool: Pool): void {
  const getConnection = pool.getConnection.bind(pool)
  const { connectionConfig } = pool.config as { connectionConfig: { ssl: unknown } }
  pool.getConnection = (done) =>
    getConnection((error, connection) => {
      if (error?.code !== 'HANDSHAKE_NO_SSL_SUPPORT') return done(error, connection)
      connectionConfig.ssl = false
      getConnection(done)
    })
}
