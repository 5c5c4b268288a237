import { execFile } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { chown, copyFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import type { Certificates } from '../certificates.js'
import { runOnMysql, runOnPostgres } from '../databases.js'
import { freePort, loopback } from '../network.js'
import { findProgram, isExecutable, requireProgram } from '../programs.js'
import { ServerProcess, scratchFolder } from './process.js'

const run = promisify(execFile)
const isRoot = process.getuid?.() === 0

function findInitdb(): string {
  // Debian keeps the server's programs off the PATH.
  const root = '/usr/lib/postgresql'
  const versions = existsSync(root) ? readdirSync(root) : []
  const debian = versions.map((version) => join(root, version, 'bin/initdb')).findLast(isExecutable)
  return findProgram('initdb') ?? debian ?? requireProgram('initdb')
}

/** With `tls`, it offers TLS and still takes plain text. */
export async function startPostgres({ tls }: { tls?: Certificates } = {}): Promise<ServerProcess> {
  const initdb = findInitdb()
  const port = await freePort()
  const folder = await scratchFolder('postgres')
  // PostgreSQL refuses to run as root.
  const nobody = { uid: 65_534, gid: 65_534 }
  if (isRoot) await chown(folder, nobody.uid, nobody.gid)
  const spawn = { cwd: folder, ...(isRoot && nobody) }
  await run(initdb, ['-D', folder, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '-N'], {
    ...spawn,
    env: { ...process.env, LC_ALL: process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8' },
  })
  if (tls) {
    // These are the names that it looks for, and it wants a key that only it can read.
    await copyFile(tls.certificate, join(folder, 'server.crt'))
    await copyFile(tls.key, join(folder, 'server.key'))
    if (isRoot) await chown(join(folder, 'server.key'), nobody.uid, nobody.gid)
  }
  const url = `postgres://postgres@${loopback}:${port}/postgres`
  return new ServerProcess({
    command: join(dirname(initdb), 'postgres'),
    arguments: [
      '-D',
      folder,
      '-h',
      loopback,
      '-p',
      `${port}`,
      '-k',
      folder,
      ...(tls ? ['-l'] : []),
    ],
    port,
    folder,
    url,
    spawn,
    ready: () => runOnPostgres(url, 'select 1').then(() => true),
    stopSignal: 'SIGINT',
  }).start()
}

/** With `tls`, it offers TLS and still takes plain text. */
export async function startMysql({ tls }: { tls?: Certificates } = {}): Promise<ServerProcess> {
  const command = requireProgram('mariadbd', 'mysqld')
  const port = await freePort()
  const folder = await scratchFolder('mysql')
  // A server that starts removes the temporary tables that it finds, also those of another.
  const folders = [`--datadir=${folder}`, `--tmpdir=${folder}`]
  const common = ['--no-defaults', ...folders, ...(isRoot ? ['--user=root'] : [])]
  if (command.endsWith('mariadbd')) {
    const passwordless = '--auth-root-authentication-method=normal'
    await run(requireProgram('mariadb-install-db'), [...common, passwordless])
  } else {
    await run(command, [...common, '--initialize-insecure'])
  }
  const url = `mysql://root@${loopback}:${port}/mysql`
  const address = [`--bind-address=${loopback}`, `--port=${port}`, `--socket=${folder}/socket`]
  const encryption = tls
    ? [`--ssl-ca=${tls.authority}`, `--ssl-cert=${tls.certificate}`, `--ssl-key=${tls.key}`]
    : []
  return new ServerProcess({
    command,
    arguments: [...common, ...address, ...encryption, '--character-set-server=utf8mb4'],
    port,
    folder,
    url,
    ready: () => runOnMysql(url, 'select 1').then(() => true),
  }).start()
}
