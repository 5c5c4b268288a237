export { launchBrowser, openTab, type Tab } from './browser.js'
export { type Certificates, makeCertificates } from './certificates.js'
export { clientOf } from './client.js'
export { openDataPage } from './data-page.js'
export { type ScratchDatabase, scratchDatabase, uniqueName } from './databases.js'
export { olderMongoDriver } from './drivers.js'
export { type Delivery, type Endpoint, startEndpoint } from './endpoint.js'
export { EventClient, type ServerEvent } from './events.js'
export { captureLogs, type LogLine } from './logs.js'
export { freePort, portAnswers } from './network.js'
export { findProgram, requireProgram, skipWithout } from './programs.js'
export { type ProvidedServices, provideServices } from './provide.js'
export { startProxy, type TcpProxy } from './proxy.js'
export {
  type ReplicatedServers,
  startMongoSet,
  startRedisPair,
  startRedisSentinel,
  startSentinel,
} from './servers/failover.js'
export { fetchMongod, findMongod, startMongo } from './servers/mongo.js'
export { startPgbouncer } from './servers/pgbouncer.js'
export { ServerProcess } from './servers/process.js'
export { startRabbitmq } from './servers/rabbitmq.js'
export { askRedis, type RedisCluster, startRedis, startRedisCluster } from './servers/redis.js'
export { startMysql, startPostgres } from './servers/sql.js'
export { findService, type Service, type ServiceName } from './services.js'
export { typeCheck } from './type-check.js'
export { waitFor } from './wait.js'
