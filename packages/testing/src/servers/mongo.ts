import { execFile } from 'node:child_process'
import { rm } from 'node:fs/promises'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import type { Certificates } from '../certificates.js'
import { freePort, loopback } from '../network.js'
import { findProgram, isExecutable } from '../programs.js'
import { ServerProcess, scratchFolder } from './process.js'

// Debian has no MongoDB, so it comes from conda-forge. On a machine with more work than cores, as
// the tests make it, 8.0 stalls for many seconds in a bulk insert.
const release = 'mongodb=7.0'
const home = fileURLToPath(new URL('../../../../.cache/mongodb', import.meta.url))
const cached = join(home, 'bin/mongod')

/** The mongod on the PATH, else the one that `fetchMongod` left. */
export function findMongod(): string | undefined {
  return findProgram('mongod') ?? (isExecutable(cached) ? cached : undefined)
}

export async function fetchMongod(): Promise<void> {
  if (findMongod()) return
  const installer = findProgram('micromamba') ?? findProgram('mamba') ?? findProgram('conda')
  if (!installer) throw new Error('neither mongod nor micromamba is on the PATH')
  const remove = () => rm(home, { recursive: true, force: true })
  const from = ['--override-channels', '--channel', 'conda-forge']
  await remove()
  await promisify(execFile)(
    installer,
    ['create', '--yes', '--quiet', '--prefix', home, ...from, release],
    { timeout: 600_000 },
  ).catch(async (error) => {
    await remove()
    throw error
  })
}

interface MongoOptions {
  replicaSet?: boolean
  /** `false` leaves it to the caller to make it a member of a set. */
  initiate?: boolean
  /** It then refuses plain text. */
  tls?: Certificates
}

/** A MongoDB of the caller's own: a replica set of one, or a standalone with no transactions. */
export async function startMongo({
  replicaSet = true,
  initiate = true,
  tls,
}: MongoOptions = {}): Promise<ServerProcess> {
  const command = findMongod()
  if (!command) throw new Error('mongod is not on the PATH')
  const port = await freePort()
  const folder = await scratchFolder('mongo')
  const trust = tls ? `&tls=true&tlsCAFile=${tls.authority}` : ''
  const url = `mongodb://${loopback}:${port}/?directConnection=true${trust}`
  const encryption = tls && [
    ...['--tlsMode', 'requireTLS', '--tlsAllowConnectionsWithoutCertificates'],
    ...['--tlsCertificateKeyFile', tls.both, '--tlsCAFile', tls.authority],
  ]
  const address = ['--bind_ip', loopback, '--port', `${port}`, '--nounixsocket']
  // Without this a replica set member lingers for 15 s after SIGTERM.
  const quickExit = ['--setParameter', 'shutdownTimeoutMillisForSignaledShutdown=100']
  // A killed client's transaction keeps its documents for this long, and by default for 60 s.
  const lifetime = ['--setParameter', 'transactionLifetimeLimitSeconds=30']
  return new ServerProcess({
    command,
    arguments: [
      ...address,
      ...(encryption ?? []),
      ...['--dbpath', folder, '--wiredTigerCacheSizeGB', '1'],
      ...(replicaSet ? ['--replSet', 'rs0', ...quickExit, ...lifetime] : []),
    ],
    port,
    folder,
    url,
    ready: () => (initiate ? becomePrimary(url, port) : askMongo(url, { hello: 1 })),
  }).start()
}

export async function askMongo(url: string, command: object): Promise<Record<string, unknown>> {
  const { MongoClient } = await import('mongodb')
  const client = new MongoClient(url, { serverSelectionTimeoutMS: 2000 })
  return client
    .db('admin')
    .command(command)
    .finally(() => client.close())
}

async function becomePrimary(url: string, port: number): Promise<boolean> {
  const hello = await askMongo(url, { hello: 1 })
  if (hello.isreplicaset) {
    const members = [{ _id: 0, host: `${loopback}:${port}` }]
    await askMongo(url, { replSetInitiate: { _id: 'rs0', members } })
  }
  return hello.isWritablePrimary === true
}
