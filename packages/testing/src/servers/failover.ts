import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { freePort, loopback } from '../network.js'
import { requireProgram } from '../programs.js'
import { startProxy } from '../proxy.js'
import { waitFor } from '../wait.js'
import { askMongo, startMongo } from './mongo.js'
import { ServerProcess, scratchFolder } from './process.js'
import { askRedis, startRedis } from './redis.js'

/** Servers of which one is the primary, and another takes over when it dies. */
export interface ReplicatedServers {
  servers: ServerProcess[]
  /** Waits until there is a primary, and every other server follows it. */
  primary(): Promise<ServerProcess>
  stop(): Promise<void>
}

const stopAll = async (servers: ServerProcess[]) =>
  void (await Promise.all(servers.map((server) => server.stop())))

/** Three members. The URL names no database and has a query. */
export async function startMongoSet({ electionTimeoutMillis = 10_000 } = {}) {
  const servers = await Promise.all([0, 1, 2].map(() => startMongo({ initiate: false })))
  const [first] = servers as [ServerProcess]
  const hosts = servers.map(({ port }) => `${loopback}:${port}`)
  const members = hosts.map((host, _id) => ({ _id, host }))
  const settings = { electionTimeoutMillis, heartbeatIntervalMillis: electionTimeoutMillis / 5 }
  await askMongo(first.url, { replSetInitiate: { _id: 'rs0', members, settings } })

  async function findPrimary() {
    const roles = await Promise.all(servers.map(({ url }) => askMongo(url, { hello: 1 })))
    const followers = roles.filter(({ secondary }) => secondary)
    return followers.length === 2
      ? servers[roles.findIndex((role) => role.isWritablePrimary)]
      : undefined
  }
  const set: ReplicatedServers & { url: string } = {
    servers,
    url: `mongodb://${hosts.join()}/?replicaSet=rs0`,
    primary: () => waitFor(findPrimary, { timeout: 120_000, interval: 250 }),
    stop: () => stopAll(servers),
  }
  await set.primary()
  return set
}

/** A primary, a replica and three Sentinels that know them as `name`. */
export async function startRedisSentinel(name: string, extraArguments: string[] = []) {
  const common = ['--repl-diskless-sync-delay', '0', ...extraArguments]
  const first = await startRedis(common)
  const servers = [first, await startRedis([...common, '--replicaof', loopback, `${first.port}`])]
  await waitFor(async () => (await askRedis(first.port, 'INFO replication')).includes('=online'))
  const sentinels = await Promise.all([0, 1, 2].map(() => startSentinel(name, first.port)))

  async function findPrimary() {
    for (const { port } of sentinels) {
      const known = await askRedis(port, 'INFO sentinel')
      const replicas = await askRedis(port, `SENTINEL replicas ${name}`)
      const isSound = /\r\nflags\r\n\S+\r\nslave\r\n.*master-link-status\r\n\S+\r\nok/s.test(
        replicas,
      )
      if (!/status=ok.*sentinels=3/.test(known) || !isSound) return undefined
    }
    for (const server of servers) {
      if ((await askRedis(server.port, 'INFO replication')).includes('=online')) return server
    }
    return undefined
  }
  const set: ReplicatedServers & { sentinels: ServerProcess[] } = {
    servers,
    sentinels,
    primary: () => waitFor(findPrimary, { timeout: 120_000, interval: 250 }),
    stop: () => stopAll([...sentinels, ...servers]),
  }
  await set.primary()
  return set
}

/** An address that follows the primary, as a hosted Redis has. `demote` keeps connections open. */
export async function startRedisPair() {
  const [first, second] = [await startRedis(), await startRedis()]
  const proxy = await startProxy(first.url)
  return {
    url: proxy.url,
    /** Gives the server that has taken over. The old one follows nobody, and keeps its data. */
    async demote(): Promise<ServerProcess> {
      proxy.retarget(second.url)
      await askRedis(first.port, `REPLICAOF ${loopback} ${await freePort()}`)
      return second
    },
    stop: () => proxy.stop().then(() => stopAll([first, second])),
  }
}

/** One Sentinel. `settings` are further lines of its configuration. */
export async function startSentinel(
  name: string,
  primaryPort: number,
  settings: string[] = [],
): Promise<ServerProcess> {
  const port = await freePort()
  const folder = await scratchFolder('sentinel')
  const file = join(folder, 'sentinel.conf')
  const lines = [
    `bind ${loopback}`,
    `port ${port}`,
    `dir "${folder}"`,
    `sentinel monitor ${name} ${loopback} ${primaryPort} 2`,
    `sentinel down-after-milliseconds ${name} 2000`,
    `sentinel failover-timeout ${name} 5000`,
    ...settings,
  ]
  await writeFile(file, `${lines.join('\n')}\n`)
  return new ServerProcess({
    command: requireProgram('redis-server'),
    arguments: [file, '--sentinel'],
    port,
    folder,
    url: `redis://${loopback}:${port}`,
  }).start()
}
