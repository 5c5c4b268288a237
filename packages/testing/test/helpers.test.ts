import { once } from 'node:events'
import { connect } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import {
  findMongod,
  findService,
  portAnswers,
  scratchDatabase,
  skipWithout,
  startMongo,
  startProxy,
  startRedis,
  waitFor,
} from '@portcullis/testing'
import { MongoClient } from 'mongodb'
import t from 'tap'

// Awaited, or the look-ups below would see this environment.
await t.test('a URL in the environment wins over the usual port', async (t) => {
  t.intercept(process, 'env', { value: { REDIS_URL: 'redis://127.0.0.1:1' } })
  t.same(await findService('redis'), { url: 'redis://127.0.0.1:1', skip: false })
})

for (const kind of ['mongo', 'postgres', 'mysql'] as const) {
  const { skip } = await findService(kind)
  t.test(`a scratch database on ${kind} has its own URL`, { skip }, async (t) => {
    const database = await scratchDatabase(kind)
    t.teardown(database.drop)
    t.equal(new URL(database.url).pathname, `/${database.name}`)
  })
}

t.test('outages can be staged', { skip: skipWithout('redis-server') }, async (t) => {
  const redis = await startRedis()
  const proxy = await startProxy(redis.url)
  t.teardown(() => Promise.all([proxy.stop(), redis.stop()]))

  const socket = connect(proxy.port, '127.0.0.1').on('error', () => {})
  socket.write('PING\r\n')
  t.equal(String((await once(socket, 'data'))[0]), '+PONG\r\n')

  await proxy.stop()
  await waitFor(() => socket.destroyed)
  t.equal(await portAnswers(proxy.port), false)
  await proxy.resume()
  t.equal(await portAnswers(proxy.port), true)

  await redis.halt()
  t.equal(await portAnswers(redis.port), false)
  await redis.start()
  t.equal(await portAnswers(redis.port), true)
})

const skip = !findMongod() && 'mongod is not on the PATH'
t.test('no thread of a frozen server answers', { skip }, async (t) => {
  const mongo = await startMongo({ replicaSet: false })
  const client = await new MongoClient(mongo.url).connect()
  t.teardown(() => client.close().finally(() => mongo.stop()))
  const ping = () => client.db().command({ ping: 1 })

  let answered = 0
  for (let round = 0; round < 100; round += 1) {
    await ping()
    mongo.freeze()
    const answer = ping()
    if (await Promise.race([answer, sleep(10)])) answered += 1
    mongo.thaw()
    await answer
  }
  t.equal(answered, 0)
})
