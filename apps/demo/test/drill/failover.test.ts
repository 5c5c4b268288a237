import {
  askRedis,
  findMongod,
  skipWithout,
  startMongoSet,
  startRedisSentinel,
  waitFor,
} from '@portcullis/testing'
import t from 'tap'
import { demoProcess, logIn, skipSeed } from '../support.ts'
import { Clients } from './clients.ts'
import { startNginx } from './nginx.ts'
import { finish, stagesOf } from './stages.ts'
import { startSubscribers } from './subscribers.ts'

// The full drill has more writers, and MongoDB's own election timeout, which outlasts a call's.
const full = process.env.DRILL === 'full'
const skip = skipWithout('nginx', 'redis-server') || (!findMongod() && 'mongod is not on the PATH')

t.test('two instances, while primaries fail over', { skip, timeout: 900_000 }, async (t) => {
  const mongo = await startMongoSet(full ? {} : { electionTimeoutMillis: 3000 })
  t.teardown(() => mongo.stop())
  const redis = await startRedisSentinel('drill', ['--appendonly', 'yes'])
  t.teardown(() => redis.stop())
  const variables = {
    NODE_ENV: 'production',
    DATABASE_URL: await skipSeed(mongo.url.replace('/?', '/drill?w=majority&')),
    REDIS_URL: 'redis://drill',
    REDIS_SENTINELS: redis.sentinels.map(({ port }) => `127.0.0.1:${port}`).join(),
    TRUST_PROXY: '127.0.0.1',
    LOG_LEVEL: 'fatal',
  }
  const instances = [await demoProcess(t, variables), await demoProcess(t, variables)]
  await Promise.all(instances.map((instance) => instance.start()))
  const nginx = await startNginx(t, instances)
  const subscribers = await startSubscribers(t, nginx)
  const clients = new Clients(nginx)
  t.teardown(() => clients.stop())
  await clients.start(full ? 8 : 2)
  await clients.revokeToken()
  const stage = stagesOf(t, clients)
  const logInEverywhere = () =>
    Promise.all(instances.map((each) => waitFor(() => logIn(each, 'bob'), { timeout: 60_000 })))

  await stage("MongoDB's primary is killed", ['503'], async (t) => {
    const primary = await mongo.primary()
    await primary.halt('SIGKILL')
    subscribers.drop()
    await clients.settle()
    await primary.start()
    t.not(await mongo.primary(), primary, 'it comes back as a secondary')
  })

  await stage("Redis's primary is killed, under Sentinel", ['503'], async (t) => {
    const primary = await redis.primary()
    await primary.halt('SIGKILL')
    await logInEverywhere()
    await clients.revokeToken()
    await primary.start()
    t.not(await redis.primary(), primary, 'it comes back as a replica')
  })

  await stage('Sentinel demotes a primary that is alive', ['503'], async () => {
    const primary = await redis.primary()
    const order = () => askRedis(redis.sentinels[0].port, 'SENTINEL failover drill')
    await waitFor(async () => (await order()).startsWith('+OK'), { timeout: 60_000, interval: 500 })
    await waitFor(async () => (await redis.primary()) !== primary, { timeout: 60_000 })
    await logInEverywhere()
    await clients.revokeToken()
  })

  await finish(t, clients, instances, subscribers)
})
