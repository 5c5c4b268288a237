import { userInfo } from 'node:os'
import { loopback, portAnswers } from './network.js'

export const services = {
  mongo: { variable: 'MONGO_URL', usual: `mongodb://${loopback}:27017/?directConnection=true` },
  postgres: {
    variable: 'POSTGRES_URL',
    usual: `postgres://${encodeURIComponent(userInfo().username)}@${loopback}:5432/postgres`,
  },
  mysql: { variable: 'MYSQL_URL', usual: `mysql://root@${loopback}:3306/mysql` },
  redis: { variable: 'REDIS_URL', usual: `redis://${loopback}:6379` },
  rabbitmq: { variable: 'AMQP_URL', usual: `amqp://guest:guest@${loopback}:5672` },
  memcached: { variable: 'MEMCACHED_URL', usual: `memcached://${loopback}:11211` },
} as const

export type ServiceName = keyof typeof services

export interface Service {
  /** Empty when the service cannot be had. */
  url: string
  /** For tap's `skip` option: the reason when the service cannot be had, else `false`. */
  skip: string | false
}

/** The URL in the environment, else the usual local one if its port answers. */
export async function findService(name: ServiceName): Promise<Service> {
  const { variable, usual } = services[name]
  const given = process.env[variable]
  if (given) return { url: given, skip: false }
  if (await portAnswers(Number(new URL(usual).port))) return { url: usual, skip: false }
  return { url: '', skip: `${name} is not available; set ${variable}` }
}
