import { chmod, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { freePort, loopback } from '../network.js'
import { requireProgram } from '../programs.js'
import { ServerProcess, scratchFolder } from './process.js'

/** PgBouncer in transaction mode, in front of the database at `target`. */
export async function startPgbouncer(target: string, settings: string[] = []) {
  const command = requireProgram('pgbouncer')
  const port = await freePort()
  const folder = await scratchFolder('pgbouncer')
  const url = new URL(target)
  const [user, password] = [url.username, url.password].map(decodeURIComponent)
  const lines = [
    '[databases]',
    `* = host=${url.hostname} port=${url.port || 5432}`,
    '[pgbouncer]',
    `listen_addr = ${loopback}`,
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = trust',
    `auth_file = ${join(folder, 'users')}`,
    'pool_mode = transaction',
    ...settings,
  ]
  await writeFile(join(folder, 'users'), `"${user}" "${password}"\n`)
  await writeFile(join(folder, 'pgbouncer.ini'), `${lines.join('\n')}\n`)
  await chmod(folder, 0o755)
  url.host = `${loopback}:${port}`
  return new ServerProcess({
    command,
    // It refuses to run as root.
    arguments: [
      ...(process.getuid?.() === 0 ? ['-u', 'nobody'] : []),
      join(folder, 'pgbouncer.ini'),
    ],
    port,
    folder,
    url: url.href,
    // From 1.23, SIGTERM waits for every client to leave.
    stopSignal: 'SIGKILL',
  }).start()
}
