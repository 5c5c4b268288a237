import { fileURLToPath } from 'node:url'
import * as exported from '@portcullis/rate-limiter'
import { typeCheck } from '@portcullis/testing'
import fc from 'fast-check'
import t from 'tap'
import { build, ok } from './helpers.ts'

const { createLimiter, memoryStore, rateLimiter, redisStore } = exported
const daily = { points: 5, duration: '1d' }
const naming = (message) => ({ code: 'INVALID_OPTION', message })

t.test('a bad option fails at boot and is named', async (t) => {
  const cases = [
    [{ max: '100' }, /^rate-limiter: max must/],
    [{ max: -1 }, /max/],
    [{ maxx: 1 }, /maxx is not an option/],
    [{ timeWindow: '60' }, /timeWindow/],
    [{ timeWindow: 0 }, /timeWindow/],
    [{ hook: 'onSend' }, /hook/],
    [{ allowList: '127.0.0.1' }, /allowList/],
    [{ addHeaders: { 'x-limit': true } }, /addHeaders.x-limit/],
    [{ ipv6Subnet: 129 }, /ipv6Subnet/],
    [{ store: {} }, /store/],
    [{ store: memoryStore(), redis: {} }, /store or redis/],
    [{ whenDown: 'open' }, /whenDown/],
    [{ storeTimeout: 2 ** 31 }, /storeTimeout/],
    [{ quotas: { a: null } }, /quotas.a must/],
    [{ quotas: { a: { duration: '1s' } } }, /quotas.a.points/],
    [{ quotas: { a: { points: 1 } } }, /quotas.a.duration/],
    [{ quotas: { a: { ...daily, algorithm: 'leaky' } } }, /quotas.a.algorithm/],
    [{ quotas: { a: { ...daily, concurrent: 1 } } }, /quotas.a.points is not/],
    [{ quotas: { 'a"b': daily } }, /name of a quota/],
  ]
  for (const [options, message] of cases) await t.rejects(build(t, options), naming(message))
  t.throws(() => memoryStore({ maxKeys: 0 }), naming(/maxKeys/))
  t.throws(() => redisStore('redis://localhost'), naming(/ioredis client/))
  t.throws(() => redisStore({ defineCommand() {} }, { prefix: '{}' }), naming(/prefix/))
  const app = await build(t)
  await t.rejects(async () => await app.register(rateLimiter), naming(/already has/))
})

t.test('a bad route option names the route', async (t) => {
  const app = await build(t, { quotas: { daily } })
  const cases = [
    [{ rateLimit: true }, /GET \/a: config.rateLimit must/],
    [{ rateLimit: { timeWindow: 'soon' } }, /GET \/a: config.rateLimit.timeWindow/],
    [{ quota: 'weekly' }, /GET \/a: config.quota names the unknown quota 'weekly'/],
    [{ quota: ['daily', 'daily'] }, /only once/],
    [{ quota: [] }, /at least one/],
    [{ quota: { use: 'daily', cost: 6 } }, /GET \/a: config.quota.cost of 6 can never fit/],
    [{ quota: { use: 'daily', cost: 0.5 } }, /config.quota.cost/],
  ]
  for (const [config, message] of cases)
    t.throws(() => app.get('/a', { config }, ok), naming(message))
  await t.rejects(app.limiter.acquire('daily', undefined), naming(/a key or a request/))
  await t.rejects(app.limiter.acquire('daily', 'a', { cost: -1 }), naming(/cost/))
  await t.rejects(app.limiter.lock('a', {}), naming(/ttl/))
})

t.test('a duration is read exactly or refused by name', async (t) => {
  const now = Date.now()
  t.capture(Date, 'now', () => now)
  async function read(duration) {
    const limiter = await createLimiter({ quotas: { a: { points: 1, duration } } })
    return (await limiter.acquire('a', 'key')).quotas[0].resetMs
  }
  const units = { ms: 1, s: 1e3, Seconds: 1e3, m: 6e4, minute: 6e4, h: 36e5, hrs: 36e5, d: 864e5 }
  const amount = fc.integer({ min: 4, max: 4000 }).map((quarters) => quarters / 4)
  const parts = [amount, fc.constantFrom('', ' '), fc.constantFrom(...Object.keys(units))] as const
  const exact = fc.asyncProperty(
    ...parts,
    async (count, gap, unit) =>
      (await read(count + gap + unit)) === Math.round(count * units[unit]),
  )
  await t.resolves(fc.assert(exact, { seed: 7, numRuns: 300 }))

  const nearMiss = fc.string({ unit: fc.constantFrom(...'0159.- emsdhy'), maxLength: 6 })
  const total = fc.asyncProperty(fc.oneof(nearMiss, fc.double(), fc.anything()), (value) =>
    read(value).then(
      (time) =>
        Number.isInteger(time) && time >= 1 && (typeof value === 'number' || /[a-z]$/.test(value)),
      (error) => error.code === 'INVALID_OPTION' && error.message.includes('quotas.a.duration'),
    ),
  )
  await t.resolves(fc.assert(total, { seed: 7, numRuns: 1500 }))
  for (const value of ['5', '-5s', '0s', '1sm', '11y', Number.NaN]) await t.rejects(read(value))
})

t.test('the exports and their types', async (t) => {
  t.equal(exported.default, rateLimiter)
  t.equal(await typeCheck([fileURLToPath(new URL('fixtures/types.ts', import.meta.url))]), '')
})
