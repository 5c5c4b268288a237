import { fork } from 'node:child_process'
import { once } from 'node:events'
import { redisStore } from '@portcullis/response-cache'
import {
  captureLogs,
  skipWithout,
  startProxy,
  startRedis,
  startRedisPair,
  waitFor,
} from '@portcullis/testing'
import t from 'tap'
import { build, cached, clock, connect, counter, outcomes } from './helpers.ts'

const skip = skipWithout('redis-server')

async function ownRedis(t) {
  const server = await startRedis()
  t.teardown(() => server.stop())
  return server
}

t.test(
  'a write through one process is seen through another, also after a restart',
  { skip },
  async (t) => {
    const { url } = await ownRedis(t)
    async function start() {
      const child = fork(new URL('fixtures/server.mjs', import.meta.url), [url], {
        execArgv: [],
        env: {},
      })
      t.teardown(() => child.kill())
      const [address] = await once(child, 'message')
      return { child, address }
    }
    let [reader, writer] = await Promise.all([start(), start()])
    const write = async (path) => (await fetch(writer.address + path, { method: 'POST' })).text()
    async function read() {
      const reply = await fetch(`${reader.address}/report`)
      return `${reply.headers.get('x-cache')} ${await reply.text()}`
    }
    const wrong = []
    for (let round = 0; round < 40; round++) {
      if (round === 20) {
        writer.child.kill('SIGKILL')
        writer = await start()
      }
      const count = await write(round % 2 ? '/declared' : '/coded')
      const seen = `${await read()}, ${await read()}`
      if (seen !== `MISS ${count}, HIT ${count}`) wrong.push(seen)
    }
    t.same(wrong, [])
  },
)

for (const fault of ['freeze', 'stop']) {
  t.test(`an outage (${fault}) is a miss, and invalidations are replayed`, { skip }, async (t) => {
    const server = await ownRedis(t)
    const proxy = await startProxy(server.url)
    t.teardown(() => proxy.stop())
    const redis = connect(t, proxy.url)
    const { logger, lines } = captureLogs('info')
    const states = []
    const onStoreChange = ({ state }) => states.push(state)
    const app = await build(
      t,
      { store: redisStore(redis), storeTimeout: 300, onStoreChange },
      { logger },
    )
    const other = await build(t, { store: redisStore(connect(t, server.url)), storeTimeout: '20s' })
    let value = 'old'
    for (const each of [app, other]) {
      each.get('/:tag', cached({ tags: (request) => request.params.tag }), async () => value)
    }
    app.post('/', { config: { cache: { invalidates: { tags: 'a' } } } }, counter())
    await outcomes(other, '/a', '/b', '/b')
    t.same(await outcomes(app, '/a'), ['HIT old'])

    await proxy[fault]()
    value = 'new'
    t.same(await outcomes(app, '/a'), ['MISS new'])
    t.equal((await app.inject({ method: 'POST', url: '/' })).statusCode, 200)
    await Promise.all(Array.from({ length: 200 }, () => app.inject('/a')))
    for (let count = 0; count < 200; count++) await app.cache.invalidate({ tags: count })
    t.equal(await app.cache.delete('x'), false)
    t.equal(await app.cache.wrap('x', () => 5, { ttl: '1m' }), 5)
    t.ok(redis.commandQueue.length + redis.offlineQueue.length < 10, 'nothing piles up')
    t.same(await outcomes(other, '/a'), ['HIT old'], 'other instances cannot know yet')
    t.equal(lines.filter((line) => line.msg?.includes('store is down')).length, 1)

    await proxy.resume()
    await waitFor(async () => {
      const [seen] = await outcomes(app, '/a')
      if (seen.endsWith('old')) t.fail('served an entry before replaying its invalidation')
      await app.cache.invalidate({ tags: 'steady writes' })
      return seen === 'HIT new'
    })
    t.same(states, ['down', 'up'])
    t.same(await outcomes(other, '/a', '/b'), ['HIT new', 'HIT old'])

    await proxy[fault]()
    for (let count = 0; count < 1500; count++) await app.cache.invalidate({ tags: count })
    await proxy.resume()
    await waitFor(() => states.length === 4)
    t.same(await outcomes(other, '/b'), ['MISS new'], 'too many to remember drop everything')
  })
}

t.test('every key expires, and a lost or damaged one is a miss', { skip }, async (t) => {
  const redis = connect(t, (await ownRedis(t)).url)
  const app = await build(t, { store: redisStore(redis), storeTimeout: '20s' })
  app.get('/a', cached({ tags: 'cities' }), counter())
  t.same(await outcomes(app, '/a', '/a'), ['MISS 1', 'HIT 1'])
  const [entry, ...tokens] = (await redis.keys('*')).sort()
  t.match(entry, /^response-cache:v1:entry:[\w-]{43}$/)
  const names = ['all', 'below:/', 'below:/a', 'path:/a', 'tag:cities']
  t.same(
    tokens,
    names.map((name) => `response-cache:v1:{tokens}:${name}`),
  )
  for (const key of [entry, ...tokens]) t.ok((await redis.pttl(key)) > 0)

  await redis.del(tokens.at(-1))
  t.same(await outcomes(app, '/a', '/a'), ['MISS 2', 'HIT 2'])
  await redis.hset(entry, 'meta', '{')
  await redis.script('FLUSH')
  t.same(await outcomes(app, '/a', '/a'), ['MISS 3', 'HIT 3'])
})

t.test('closing says how many invalidations were lost', { skip }, async (t) => {
  const server = await ownRedis(t)
  const { logger, lines } = captureLogs()
  const app = await build(t, { store: redisStore(connect(t, server.url)) }, { logger })
  await server.halt('SIGKILL')
  t.equal(await app.cache.invalidate({ tags: ['a', 'b'] }), false)
  await app.close()
  t.match(lines.at(-1), { count: 2, msg: /not replayed/ })
})

t.test('a command that is sent again cannot undo an invalidation', { skip }, async (t) => {
  const redis = connect(t, (await ownRedis(t)).url)
  const { cache } = await build(t, { store: redisStore(redis), storeTimeout: '20s' })
  const sent = t.capture(redis, 'sendCommand', redis.sendCommand)
  for (const [key, what] of Object.entries({ a: { tags: 'cities' }, b: { keys: 'b' } })) {
    sent()
    async function slowRead() {
      const commands = sent().map(({ args }) => args[0])
      await cache.invalidate(what)
      // What ioredis does after a reconnect with the commands whose replies it missed.
      for (const command of commands) redis.sendCommand(command)
      return 'old'
    }
    await cache.wrap(key, slowRead, { ttl: '1m', tags: 'cities' })
    t.equal(await cache.get(key), undefined, key)
  }
})

t.test('a probe that the client never settles does not prolong an outage', { skip }, async (t) => {
  const redis = connect(t, (await ownRedis(t)).url)
  const states = []
  const onStoreChange = ({ state }) => states.push(state)
  const { cache } = await build(t, { store: redisStore(redis), onStoreChange })
  const advance = clock(t)
  // What ioredis 5 does to commands in flight when it is told not to resend them.
  let lost = 0
  const { sendCommand } = redis
  redis.sendCommand = (command) => (lost++ < 3 ? command.promise : sendCommand.call(redis, command))
  await cache.get('a')
  await waitFor(() => {
    advance(60_000)
    return states.at(-1) === 'up'
  })
  t.same(states, ['down', 'up'])
})

t.test('when the primary is demoted, caching resumes on the new one', { skip }, async (t) => {
  const pair = await startRedisPair()
  t.teardown(() => pair.stop())
  const app = await build(t, { store: redisStore(connect(t, pair.url)) })
  app.get('/:name', cached(), async ({ params }) => params.name)
  t.same(await outcomes(app, '/before', '/before'), ['MISS before', 'HIT before'])
  await pair.demote()
  await t.resolves(waitFor(async () => (await outcomes(app, '/after'))[0] === 'HIT after'))
})
