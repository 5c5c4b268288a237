import { once } from 'node:events'
import { connect } from 'node:net'
import { freePort, loopback } from '../network.js'
import { requireProgram } from '../programs.js'
import { waitFor } from '../wait.js'
import { ServerProcess, scratchFolder } from './process.js'

export interface RedisCluster {
  /** For ioredis: `new Cluster(nodes)`. */
  nodes: { host: string; port: number }[]
  servers: ServerProcess[]
  stop(): Promise<void>
}

/** Sends one inline command, and gives the reply as it came. */
export async function askRedis(port: number, command: string): Promise<string> {
  const socket = connect(port, loopback)
  socket.write(`${command}\r\n`)
  const [answer] = await once(socket, 'data').finally(() => socket.destroy())
  return String(answer)
}

/** A Redis of the caller's own. Guard the test with `skipWithout('redis-server')`. */
export async function startRedis(extraArguments: string[] = []): Promise<ServerProcess> {
  const command = requireProgram('redis-server')
  const port = await freePort()
  const folder = await scratchFolder('redis')
  const address = ['--bind', loopback, '--port', `${port}`]
  return new ServerProcess({
    command,
    arguments: [...address, '--dir', folder, '--save', '', ...extraArguments],
    port,
    folder,
    url: `redis://${loopback}:${port}`,
    ready: async () => (await askRedis(port, 'PING')).startsWith('+PONG'),
  }).start()
}

/** Three masters that share the slots. */
export async function startRedisCluster(): Promise<RedisCluster> {
  const slotRanges = ['0 5460', '5461 10922', '10923 16383']
  const servers: ServerProcess[] = []
  let meetFirst: string | undefined
  for (const range of slotRanges) {
    const busPort = await freePort()
    const server = await startRedis(['--cluster-enabled', 'yes', '--cluster-port', `${busPort}`])
    servers.push(server)
    await askRedis(server.port, `CLUSTER ADDSLOTSRANGE ${range}`)
    if (meetFirst) await askRedis(server.port, meetFirst)
    meetFirst ??= `CLUSTER MEET ${loopback} ${server.port} ${busPort}`
  }
  for (const { port } of servers) {
    await waitFor(async () => (await askRedis(port, 'CLUSTER INFO')).includes('cluster_state:ok'), {
      timeout: 60_000,
    })
  }
  return {
    nodes: servers.map(({ port }) => ({ host: loopback, port })),
    servers,
    stop: async () => void (await Promise.all(servers.map((server) => server.stop()))),
  }
}
