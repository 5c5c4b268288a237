import { setTimeout as sleep } from 'node:timers/promises'
import { waitFor } from '@portcullis/testing'
import { build, cached, counter, latch, outcomes } from './helpers.ts'

/** What every store must do. Stores made with one name hold the same data. */
export function storeSuite(t, makeStore) {
  // Correctness is the subject here, so a slow test machine must not look like an outage.
  const instance = (t) => build(t, { store: makeStore(t.name), storeTimeout: '20s' })
  const hour = { ttl: '1h' }

  t.test('text, bytes and empty replies come back as they were', async (t) => {
    const app = await instance(t)
    const bytes = Buffer.from([0, 255, 128])
    app.get('/text', cached(), async () => ({ name: 'Zürich 🙂' }))
    app.get('/bytes', cached(), (_, reply) => void reply.type('image/png').send(bytes))
    app.get('/none', cached(), (_, reply) => void reply.code(204).send())
    app.get('/blank', cached(), async () => '')
    for (const url of ['/text', '/bytes', '/none', '/blank']) {
      const [miss, hit] = [await app.inject(url), await app.inject(url)]
      const essence = ({ statusCode, rawPayload, headers }) => [
        statusCode,
        rawPayload,
        headers['content-type'],
        headers.etag,
      ]
      t.same([hit.headers['x-cache'], ...essence(hit)], ['HIT', ...essence(miss)])
    }
  })

  t.test('200 simultaneous misses run the handler once', async (t) => {
    const app = await instance(t)
    const handler = counter()
    app.get('/quick', cached(), handler).get('/slow', cached(), () => sleep(50).then(handler))
    for (const [index, url] of ['/quick', '/slow'].entries()) {
      const replies = await Promise.all(Array.from({ length: 200 }, () => app.inject(url)))
      t.same([...new Set(replies.map((reply) => reply.body))], [`${index + 1}`])
    }
    t.equal(handler.runs, 2)
  })

  t.test('an entry turns stale, is refreshed, and expires', async (t) => {
    const app = await instance(t)
    app.get('/', cached({ ttl: 300, stale: '1h' }), counter())
    app.get('/brief', cached({ ttl: 300 }), counter())
    await outcomes(app, '/', '/brief')
    await sleep(1100)
    const stale = await app.inject('/')
    t.same([stale.headers['x-cache'], stale.body, stale.headers.age >= 1], ['STALE', '1', true])
    await waitFor(async () => (await app.inject('/')).body > 1)
    t.same(await outcomes(app, '/brief'), ['MISS 2'])
  })

  t.test('invalidation by tag, path and key drops those entries only', async (t) => {
    const app = await instance(t)
    const keys = {}
    app.get('/*', cached({ tags: (request) => request.query.tag ?? [] }), async (request) => {
      keys[request.url] = request.cacheKey
      return 'x'
    })
    const deep = `/${'d/'.repeat(12)}x`
    const long = `/z?tag=${'t'.repeat(900)}`
    const urls = ['/a', '/a/1', '/%61/1?tag=one', '/a/2?tag=one&tag=}{', '/ab', deep, long]
    await outcomes(app, ...urls)
    async function dropped(what) {
      t.equal(await app.cache.invalidate(what), true)
      const seen = await outcomes(app, ...urls)
      return urls.filter((_, index) => seen[index].startsWith('MISS'))
    }
    t.same(await dropped({}), [])
    t.same(await dropped({ tags: 'one' }), urls.slice(2, 4))
    t.same(await dropped({ tags: ['}{', 't'.repeat(900), 'unknown'] }), [urls[3], long])
    t.same(await dropped({ paths: '/a/1' }), urls.slice(1, 3))
    t.same(await dropped({ paths: '/a/*' }), urls.slice(0, 4))
    t.same(await dropped({ paths: '/a/:id' }), urls.slice(0, 4))
    t.same(await dropped({ paths: `/${'d/'.repeat(11)}*` }), [deep])
    t.same(await dropped({ keys: [keys['/ab'], keys[long]] }), ['/ab', long])
    t.same(await dropped({ paths: '/*' }), urls)
    t.same(await dropped({ tags: Array.from({ length: 10_000 }, (_, index) => index) }), [])
  })

  t.test('a read that began before an invalidation leaves nothing behind', async (t) => {
    const [reader, writer] = [await instance(t), await instance(t)]
    let value
    let slow
    let key
    const handler = async (request) => {
      const [read, wait] = [value, slow]
      slow = undefined
      key = request.cacheKey
      await wait?.opened
      return read
    }
    for (const app of [reader, writer]) app.get('/:n', cached({ tags: 'a' }), handler)
    const ways = [() => ({ tags: 'a' }), () => ({ paths: '/*' }), () => ({ keys: key })]
    let round = 0
    for (const way of ways) {
      for (const next of ['joins', 'refills', 'overtakes']) {
        const url = `/${round++}`
        const gate = latch()
        ;[value, slow] = ['old', gate]
        const first = outcomes(reader, url)
        await waitFor(() => !slow)
        value = 'new'
        await (next === 'overtakes' ? reader : writer).cache.invalidate(way())
        const second = outcomes(next === 'refills' ? writer : reader, url)
        await (next === 'joins' ? sleep(20) : second)
        gate.open()
        t.same(
          [...(await first), ...(await second), ...(await outcomes(reader, url))],
          ['MISS old', 'MISS new', 'HIT new'],
          next,
        )
      }
    }
  })

  t.test('values', async (t) => {
    const [{ cache }, { cache: other }] = [await instance(t), await instance(t)]
    for (const value of [null, 0, false, '', { list: [1] }]) {
      await cache.set('a', value, { ...hour, tags: 'x' })
      t.strictSame(await other.get('a'), value)
    }
    ;(await cache.get('a')).list.push(2)
    t.same(await cache.wrap('a', counter(), hour), { list: [1] })
    await other.invalidate({ tags: 'x' })
    t.equal(await cache.get('a'), undefined)

    const compute = counter()
    const all = await Promise.all(Array.from({ length: 50 }, () => cache.wrap('b', compute, hour)))
    t.same([...new Set(all)], [1])
    await other.delete('b')
    t.equal(await cache.wrap('b', compute, hour), 2)
    await other.clear()
    t.equal(
      await cache.wrap('b', () => other.set('b', 'newer', hour).then(() => 'older'), hour),
      'older',
    )
    t.equal(await cache.get('b'), 'newer')
  })
}
