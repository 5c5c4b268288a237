import { fileURLToPath } from 'node:url'
import defaultExport, { memoryStore, redisStore, responseCache } from '@portcullis/response-cache'
import { typeCheck } from '@portcullis/testing'
import fc from 'fast-check'
import Fastify from 'fastify'
import t from 'tap'
import { build, cached, clock, counter, outcomes } from './helpers.ts'

const naming = (message) => ({ code: 'INVALID_OPTION', message })

t.test('a bad option fails at boot and is named', async (t) => {
  await t.rejects(build(t, { ttl: 1 }), naming(/^response-cache: ttl is not an option/))
  for (const name of ['store', 'storeTimeout', 'fillTimeout', 'maxEntryBytes', 'caller']) {
    await t.rejects(build(t, { [name]: '5' }), naming(`${name} must`))
  }
  t.throws(() => memoryStore({ maxBytes: 0 }), naming(/maxBytes/))
  t.throws(() => redisStore('redis://localhost'), naming(/ioredis client/))
  const app = await build(t)
  const cases = [
    [true, 'config.cache must'],
    [{}, 'config.cache.ttl'],
    [{ ttl: '5' }, 'config.cache.ttl'],
    [{ ttl: 1, stale: -1 }, 'config.cache.stale'],
    [{ ttl: 1, vary: ['*'] }, 'config.cache.vary'],
    [{ ttl: 1, tags: [null] }, 'config.cache.tags'],
    [{ ttl: 1, tags: Array.from({ length: 65 }, (_, index) => index) }, 'config.cache.tags'],
    [{ ttl: 1, share: true }, 'config.cache.share is not'],
    [{ invalidates: { paths: 'cities' } }, 'config.cache.invalidates.paths'],
  ]
  for (const [cache, message] of cases) {
    t.throws(() => app.get('/a', { config: { cache } }, counter()), naming(`GET /a: ${message}`))
  }
  await t.rejects(app.cache.wrap('a', counter()), naming(/wrap: options/))
  await t.rejects(app.cache.invalidate({ tag: 'a' }), naming(/tag is not/))
  await t.rejects(app.cache.get(undefined), naming(/key/))
})

t.test('a route declared before the plugin is never silently missed', async (t) => {
  const root = Fastify()
  root.register(responseCache)
  root.post('/cities', { config: { cache: { invalidates: { tags: 'a' } } } }, counter())
  await t.rejects(root.ready(), { code: 'ROUTE_BEFORE_PLUGIN', message: /POST \/cities.*await/ })

  const nested = Fastify()
  nested.register(async (scope) => {
    scope.register(async (inner) => inner.get('/early/*', cached(), counter()))
    scope.register(responseCache)
  })
  await t.rejects(nested.ready(), { code: 'ROUTE_BEFORE_PLUGIN', message: /GET \/early/ })

  const unlisted = Fastify()
  unlisted.printRoutes = () => 'another format'
  unlisted.get('/early', cached(), counter())
  await unlisted.register(responseCache)
  unlisted.get('/', cached(), counter())
  t.same(await outcomes(unlisted, '/early', '/'), ['500', 'MISS 1'])
})

t.test('a scope caches only its own routes', async (t) => {
  const app = Fastify()
  app.get('/outside', cached(), counter())
  app.register(async (scope) => {
    await scope.register(responseCache)
    scope.get('/', cached(), counter())
  })
  t.same(await outcomes(app, '/', '/', '/outside'), ['MISS 1', 'HIT 1', 'undefined 1'])
})

t.test('a duration is read exactly or refused by name', async (t) => {
  const advance = clock(t)
  const { cache } = await build(t)
  const units = { ms: 1, s: 1e3, Seconds: 1e3, m: 6e4, minute: 6e4, h: 36e5, hrs: 36e5, d: 864e5 }
  const amount = fc.integer({ min: 4, max: 4000 }).map((quarters) => quarters / 4)
  const parts = [amount, fc.constantFrom('', ' '), fc.constantFrom(...Object.keys(units))] as const
  const exact = fc.asyncProperty(...parts, async (count, gap, unit) => {
    await cache.set('a', true, { ttl: count + gap + unit })
    advance(Math.round(count * units[unit]) - 1)
    const before = await cache.get('a')
    advance(1)
    return before === true && (await cache.get('a')) === undefined
  })
  await t.resolves(fc.assert(exact, { seed: 10, numRuns: 300 }))

  const nearMiss = fc.string({ unit: fc.constantFrom(...'0159.- emsdhy'), maxLength: 6 })
  const total = fc.asyncProperty(fc.oneof(nearMiss, fc.double(), fc.anything()), (ttl) =>
    cache.set('a', true, { ttl }).then(
      async () =>
        (await cache.get('a')) === true && (typeof ttl === 'number' || /[a-z]$/.test(ttl)),
      (error) => error.code === 'INVALID_OPTION' && error.message.includes('ttl'),
    ),
  )
  await t.resolves(fc.assert(total, { seed: 10, numRuns: 1500 }))
})

t.test('any query gets the reply that the handler would give', async (t) => {
  const app = await build(t)
  const echo = async (request) => Object.entries(request.query).sort()
  app.get('/cached', cached(), echo).get('/plain', echo)
  const piece = fc.constantFrom(
    'a',
    'b',
    '%61',
    'a=1',
    'a=2',
    '%61=3',
    'b=1',
    'a+=1',
    'a%20=2',
    '%=1',
    '=',
    '',
    'a[]=1',
  )
  const property = fc.asyncProperty(fc.array(piece, { maxLength: 3 }), async (pieces) => {
    const ask = async (path) => (await app.inject(`${path}?${pieces.join('&')}`)).body
    return (await ask('/cached')) === (await ask('/plain'))
  })
  await t.resolves(fc.assert(property, { seed: 10, numRuns: 1000 }))
})

t.test('the exports and their types', async (t) => {
  t.equal(defaultExport, responseCache)
  t.equal(await typeCheck([fileURLToPath(new URL('fixtures/types.ts', import.meta.url))]), '')
})
