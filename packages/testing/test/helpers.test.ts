import { once } from 'node:events'
import { connect } from 'node:net'
import {
  findService,
  portAnswers,
  scratchDatabase,
  skipWithout,
  startProxy,
  startRedis,
  waitFor,
} from '@portcullis/testing'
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
