import { setTimeout as sleep } from 'node:timers/promises'
import { createLimiter } from '@portcullis/rate-limiter'
import { as, build, ok, statuses, tally } from './helpers.ts'

const refusal = { statusCode: 429, code: 'RATE_LIMITED' }
const unsupported = { code: 'UNSUPPORTED_BY_STORE' }

/** What every store must do. `makeStore` returns a store on the same data each time. */
export function storeSuite(t, makeStore, { full = false, refunds = true, mixedKeys = full }) {
  // Exactness is the subject here, so a slow test machine must not look like an outage.
  const base = () => ({ store: makeStore(), whenDown: 'refuse', storeTimeout: '20s' }) as const
  async function limiterWith(t, quotas) {
    const limiter = await createLimiter({ ...base(), quotas })
    t.teardown(() => limiter.close())
    return limiter
  }
  t.jobs = 4

  t.test("a route's window outlasts the global one, and the retry time is true", async (t) => {
    const quotas = { window: { points: 2, duration: '5s' } }
    const app = await build(t, { ...base(), timeWindow: '2s', quotas })
    app.get('/window', { config: { rateLimit: { max: 2, timeWindow: '5s' } } }, ok)
    app.get('/quota', { config: { rateLimit: false, quota: 'window' } }, ok)
    await app.ready()
    async function walk(url) {
      const before = Date.now()
      t.same(await statuses(app, url, url), [200, 200])
      const after = Date.now()
      await sleep(before + 3000 - after)
      const asked = Date.now()
      const refused = await app.inject(url)
      const wait = Number(refused.headers['retry-after'])
      t.ok(
        wait * 1000 >= before + 4999 - Date.now() && wait * 1000 < after + 6001 - asked,
        `${wait}`,
      )
      t.match(refused.json(), { ...refusal, message: `retry in ${wait} second` })
      await sleep(after + 5500 - Date.now())
      t.same(await statuses(app, url), [200])
    }
    await Promise.all([walk('/window'), walk('/quota')])
  })

  t.test('simultaneous first requests over two apps admit exactly the limit', async (t) => {
    const quotas = { race: { points: 10, duration: '1m' } }
    const apps = await Promise.all([0, 1].map(() => build(t, { ...base(), quotas })))
    for (const app of apps) {
      app.get('/address', { config: { rateLimit: { max: 10 } } }, ok)
      app.get('/quota', { config: { rateLimit: false, quota: 'race' } }, ok)
    }
    for (const url of ['/address', '/quota']) {
      const sent = Array.from({ length: 50 }, (_, index) => apps[index % 2].inject(url))
      t.same(tally((await Promise.all(sent)).map((reply) => reply.statusCode)), {
        200: 10,
        429: 40,
      })
    }
  })

  t.test('peek spends nothing, reset forgets, and any text is a key of its own', async (t) => {
    const limiter = await limiterWith(t, { keys: { points: 1, duration: '1m' } })
    const long = 'x'.repeat(5000)
    for (const key of ['a', 'A', 'a ', '', '}{', "';\r\n\0", '🙂', `${long}1`, `${long}2`]) {
      t.match(await limiter.peek('keys', key), { allowed: true, remaining: 1 })
      await limiter.acquire('keys', key)
      t.match(await limiter.peek('keys', key), { allowed: false, remaining: 0 })
    }
    await limiter.reset('keys', 'a')
    await limiter.acquire('keys', 'a')
    await t.rejects(limiter.acquire('keys', 'A'), refusal)
  })

  t.test('a block outlasts the window until it is reset', async (t) => {
    const limiter = await limiterWith(t, { block: { points: 1, duration: '2s', block: '1h' } })
    await limiter.acquire('block', 'a')
    const error = await limiter.acquire('block', 'a').catch((thrown) => thrown)
    t.equal(error.headers['retry-after'], '3600')
    await sleep(2100)
    const later = await limiter.acquire('block', 'a').catch((thrown) => thrown)
    t.ok(later.retryAfterMs > 3_500_000 && later.retryAfterMs < 3_599_000, 'not extended')
    await limiter.reset('block', 'a')
    await limiter.acquire('block', 'a')
  })

  t.test('costs and refunds', async (t) => {
    const quotas = { cost: { points: 10, duration: '1m' }, brief: { points: 1, duration: '1s' } }
    const limiter = await limiterWith(t, quotas)
    if (!refunds) {
      await t.rejects(limiter.acquire('cost', 'a', { cost: 2 }), unsupported)
      await t.rejects(limiterWith(t, { a: { ...quotas.cost, failuresOnly: true } }), unsupported)
      return t.rejects(limiterWith(t, { a: { points: 1, duration: 1500 } }), unsupported)
    }
    const first = await limiter.acquire('cost', 'a', { cost: 7 })
    await t.rejects(limiter.acquire('cost', 'a', { cost: 4 }), refusal)
    t.match(await limiter.acquire('cost', 'a', { cost: 3 }), { remaining: 0 })
    await Promise.all([first.refund(), first.refund()])
    t.match(await limiter.peek('cost', 'a'), { remaining: 7 })

    const old = await limiter.acquire('brief', 'a')
    await limiter.acquireWithWait('brief', 'a')
    await old.refund()
    t.match(await limiter.peek('brief', 'a'), { remaining: 0 }, 'a refund stays in its window')
  })

  const minute = { points: 5, duration: '1m' }
  const bucket = { points: 2, duration: '1h', algorithm: 'token-bucket' }
  if (!full) {
    return t.test('what the store cannot do fails at boot', async (t) => {
      await t.rejects(limiterWith(t, { bucket }), { ...unsupported, message: /quotas.bucket/ })
      await t.rejects(limiterWith(t, { a: { concurrent: 1 } }), unsupported)
      await t.rejects(build(t, { ...base(), continueExceeding: true }), unsupported)
      const app = await build(t, { ...base(), quotas: { a: minute, b: minute } })
      t.throws(() => app.get('/', { config: { quota: ['a', 'b'] } }, ok), unsupported)
      await t.rejects(app.limiter.lock('a', { ttl: '1s' }), unsupported)
    })
  }

  t.test('stacked quotas are all or nothing', async (t) => {
    const quotas = { minute, bucket, slots: { concurrent: 9 }, site: { ...minute, key: 'address' } }
    const app = await build(t, { ...base(), quotas })
    const mixed = () => app.get('/', { config: { quota: ['minute', 'site'] } }, ok)
    if (mixedKeys) t.same(await statuses(mixed(), as('mixed')), [200])
    else t.throws(mixed, { ...unsupported, message: /GET \/.*different keys/ })

    const stack = ['minute', 'bucket', 'slots']
    const tries = Array.from({ length: 8 }, () => app.limiter.acquire(stack, '{a'))
    await Promise.allSettled(tries)
    const { quotas: left } = await app.limiter.peek(stack, '{a')
    t.same(
      left.map((quota) => quota.remaining),
      [3, 0, 7],
    )
  })

  t.test('a token bucket refills evenly', async (t) => {
    const limiter = await limiterWith(t, { even: bucket, quick: { ...bucket, duration: 200 } })
    const spent = await limiter.acquire('even', 'a', { cost: 2 })
    const { retryAfterMs } = await limiter.peek('even', 'a')
    t.ok(retryAfterMs > 1_780_000 && retryAfterMs <= 1_800_000, 'one token takes half an hour')
    await spent.refund()
    t.match(await limiter.peek('even', 'a'), { remaining: 2 })
    await limiter.acquire('quick', 'a', { cost: 2 })
    await sleep(450)
    t.match(await limiter.peek('quick', 'a'), { remaining: 2 }, 'and no higher than its size')
  })

  t.test('a slot outlives its lease while it is held', async (t) => {
    const limiter = await limiterWith(t, { held: { concurrent: 1, lease: '2s' } })
    const slot = await limiter.acquire('held', 'a')
    await sleep(2300)
    await t.rejects(limiter.acquire('held', 'a'), refusal)
    await slot.release()
    await limiter.acquire('held', 'a')
    await slot.release()
    await t.rejects(limiter.acquire('held', 'a'), refusal)
  })

  t.test('a lock excludes, lapses, and is freed only by its holder', async (t) => {
    const [one, two] = [await limiterWith(t, {}), await limiterWith(t, {})]
    const lapsed = await one.lock('job', { ttl: 100 })
    const current = await two.lock('job', { ttl: '1m', maxWait: '10s' })
    await lapsed.release()
    t.same([await lapsed.extend(), await current.extend()], [false, true])
    await t.rejects(one.lock('job', { ttl: '1m' }), { statusCode: 409, code: 'LOCKED' })
    await current.release()
    await one.lock('job', { ttl: '1m' })
  })

  t.test('refused requests restart or double the window when asked to', async (t) => {
    const app = await build(t, { ...base(), max: 1 })
    app.get('/restart', { config: { rateLimit: { continueExceeding: true } } }, ok)
    app.get('/double', { config: { rateLimit: { exponentialBackoff: true } } }, ok)
    await statuses(app, '/restart', '/double', '/double', '/double')
    t.equal((await app.inject('/double')).headers['retry-after'], '240')
    await statuses(app, ...Array(60).fill('/double'))
    t.equal((await app.inject('/double')).headers['retry-after'], '315576000')
    await sleep(1100)
    t.equal((await app.inject('/restart')).headers['retry-after'], '60')
  })
}
