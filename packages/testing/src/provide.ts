import { startMemcached } from './servers/memcached.js'
import { fetchMongod, startMongo } from './servers/mongo.js'
import type { ServerProcess } from './servers/process.js'
import { startRabbitmq } from './servers/rabbitmq.js'
import { startRedis } from './servers/redis.js'
import { startMysql, startPostgres } from './servers/sql.js'
import { findService, type ServiceName, services } from './services.js'

export interface ProvidedServices {
  /** The variables that point tests at the services. */
  environment: Record<string, string>
  missing: { name: ServiceName; variable: string; reason: string }[]
  /** Stops the servers that were started here, and no others. */
  stop(): Promise<void>
}

const starters: Record<ServiceName, () => Promise<ServerProcess>> = {
  mongo: startMongo,
  postgres: startPostgres,
  mysql: startMysql,
  redis: startRedis,
  rabbitmq: startRabbitmq,
  memcached: startMemcached,
}

/** Finds each service, or else starts one. `start` skips the search for the services named. */
export async function provideServices(
  report: (line: string) => void,
  { start = [] as string[] } = {},
): Promise<ProvidedServices> {
  const started: ServerProcess[] = []
  const provided: ProvidedServices = {
    environment: {},
    missing: [],
    stop: async () => void (await Promise.all(started.map((server) => server.stop()))),
  }
  // Also when a MongoDB answers: the outage tests stop and restart one of their own.
  await fetchMongod().catch((error: Error) => report(`no mongod program: ${error.message}`))

  for (const name of Object.keys(services) as ServiceName[]) {
    const { variable } = services[name]
    try {
      let url = start.includes(name) ? '' : (await findService(name)).url
      if (url) {
        report(`${name}: ${process.env[variable] ? `from ${variable}` : 'on its usual port'}`)
      } else {
        const server = await starters[name]()
        started.push(server)
        url = server.url
        report(`${name}: started on port ${server.port}`)
      }
      provided.environment[variable] = url
    } catch (error) {
      provided.missing.push({ name, variable, reason: (error as Error).message })
    }
  }
  return provided
}
