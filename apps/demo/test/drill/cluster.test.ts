import { setTimeout as sleep } from 'node:timers/promises'
import { findMongod, skipWithout, startMongo, startRedis, waitFor } from '@portcullis/testing'
import t from 'tap'
import { basic, caller, demoProcess, skipSeed } from '../support.ts'
import { Clients } from './clients.ts'
import { startNginx } from './nginx.ts'
import { finish, stagesOf } from './stages.ts'
import { startSubscribers } from './subscribers.ts'

// The full drill has the real data, more writers, and outages that outlast every timeout.
const full = process.env.DRILL === 'full'
const outageMs = full ? 12_000 : 2000
const skip = skipWithout('nginx', 'redis-server') || (!findMongod() && 'mongod is not on the PATH')

t.test('two instances behind NGINX, under faults', { skip, timeout: 600_000 }, async (t) => {
  const [mongo, redis] = await Promise.all([
    startMongo(),
    startRedis(['--appendonly', 'yes', '--maxmemory-policy', 'noeviction']),
  ])
  t.teardown(() => Promise.all([mongo.stop(), redis.stop()]))
  const variables = {
    NODE_ENV: 'production',
    DATABASE_URL: mongo.url.replace('/?', '/drill?'),
    REDIS_URL: redis.url,
    TRUST_PROXY: '127.0.0.1',
    SHUTDOWN_DRAIN_MS: '1000',
    LOG_LEVEL: 'fatal',
  }
  if (!full) await skipSeed(variables.DATABASE_URL)
  const instances = [await demoProcess(t, variables), await demoProcess(t, variables)]
  await Promise.all(instances.map((instance) => instance.start()))
  const nginx = await startNginx(t, instances)

  const subscribers = await startSubscribers(t, nginx)
  const clients = new Clients(nginx)
  t.teardown(() => clients.stop())
  await clients.start(full ? 8 : 2)
  await clients.revokeToken()

  /** Starts an instance again, and waits until NGINX sends it writes. */
  async function bringBack(instance) {
    await instance.start()
    const metrics = () => caller(instance, basic('admin'))('GET', '/metrics')
    await waitFor(async () => (await metrics()).text.includes('status="201"'), { interval: 200 })
  }

  const stage = stagesOf(t, clients)
  const statusOf = async (target, path, headers?) =>
    (await caller(target, headers)('GET', path)).status

  await stage('each instance restarts in turn', [], async (t) => {
    for (const instance of instances) {
      t.equal(await instance.halt('SIGTERM'), 0)
      await bringBack(instance)
    }
  })

  await stage('an instance is killed', ['503'], async () => {
    await instances[0].halt('SIGKILL')
    await clients.settle()
    await bringBack(instances[0])
  })

  for (const [name, begin, end] of [
    ['Redis stops', () => redis.halt(), () => redis.start()],
    ['Redis freezes', () => redis.freeze(), () => redis.thaw()],
  ]) {
    await stage(name, ['503'], async (t) => {
      // At the last moment, so that the other instance may not have heard of it.
      await clients.revokeToken()
      await begin()
      await sleep(outageMs)
      t.equal(await statusOf(nginx, '/api/countries'), 200, 'public reads go on')
      t.equal(await statusOf(nginx, '/api/trips', basic('bob')), 200, 'so does Basic')
      t.equal(await statusOf(nginx, '/health/ready'), 200)
      await end()
    })
  }

  t.equal(subscribers.resets(), 0, 'every subscriber has resumed where it was')

  await stage('MongoDB restarts', ['503'], async (t) => {
    await mongo.halt(full ? 'SIGKILL' : 'SIGTERM')
    const paths = ['/api/countries', '/health/ready', '/health/live']
    t.same(await Promise.all(paths.map((path) => statusOf(instances[1], path))), [503, 503, 200])
    if (full) await sleep(outageMs)
    await mongo.start()
  })

  await t.test("NGINX's own answers have the envelope", async (t) => {
    const reply = await caller(nginx)('POST', '/auth/login', { username: 'x'.repeat(1_100_000) })
    t.has(reply, { status: 413, error: { code: 'PAYLOAD_TOO_LARGE' } })
    t.equal(reply.requestId, reply.headers['x-request-id'])
  })

  await finish(t, clients, instances, subscribers)
})
