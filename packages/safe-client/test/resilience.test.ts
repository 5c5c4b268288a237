import { createClient, retry } from '@portcullis/safe-client'
import { freePort, waitFor } from '@portcullis/testing'
import t from 'tap'
import { enveloped, serve } from './helpers.js'

t.test('what is repeated, and how often', async (t) => {
  const { baseUrl, seen } = await serve(t, ({ params }, reply) =>
    reply.code(+params['*'].slice(1)).send(),
  )
  const api = createClient({ baseUrl, retry: { delay: 1 } })
  const cases = [
    ['get', 503, {}, 3],
    ['put', 502, {}, 3],
    ['delete', 429, {}, 3],
    ['get', 500, {}, 1],
    ['get', 400, {}, 1],
    ['get', 503, { retry: false }, 1],
    ['post', 503, {}, 1],
    ['patch', 429, {}, 1],
    ['post', 503, { retry: true, body: { a: 1 } }, 3],
  ] as const
  for (const [method, status, options, tries] of cases) {
    await t.rejects(api[method](`/${status}`, options), { code: `HTTP_${status}` })
    t.equal(seen.splice(0).length, tries, `${method} ${status} ${JSON.stringify(options)}`)
  }
})

t.test('Retry-After sets the wait, and a long one is not waited for', async (t) => {
  const { baseUrl, seen } = await serve(t, ({ query }, reply, count) =>
    count === 2 ? enveloped('done') : reply.code(429).header('retry-after', query.after).send(),
  )
  const waits = []
  const api = createClient({
    baseUrl,
    retry: { delay: 1, onRetry: ({ delayMs }) => waits.push(delayMs) },
  })
  t.equal(await api.get('/', { query: { after: 1 } }), 'done')
  await t.rejects(api.get('/', { query: { after: 60 } }), { retryAfterMs: 60_000 })
  const date = new Date(Date.now() + 3_600_000).toUTCString()
  t.ok(
    (await api.get('/', { query: { after: date } }).catch((error) => error)).retryAfterMs >
      3_000_000,
  )
  t.same([waits, seen.length], [[1000], 4])
})

t.test('timeouts, aborts, dead servers and bad bodies have their own codes', async (t) => {
  const { baseUrl } = await serve(t, ({ url }, reply) => {
    if (url === '/large') return 'x'.repeat(2000)
    if (url === '/broken') return reply.type('application/json').send('{"a')
    if (url === '/latin')
      return reply.type('text/plain; charset=latin1').send(Buffer.from('é', 'latin1'))
    reply.hijack()
    if (url === '/stalled') reply.raw.writeHead(200).write('{')
  })
  const api = createClient({ baseUrl, retry: false, maxResponseBytes: 1000 })
  for (const path of ['/silent', '/stalled']) {
    await t.rejects(api.get(path, { timeout: 100 }), { code: 'TIMEOUT', statusCode: 504 })
  }
  await t.rejects(api.get('/silent', { signal: AbortSignal.timeout(20) }), { name: 'TimeoutError' })
  await t.rejects(api.get('/large'), { code: 'RESPONSE_TOO_LARGE' })
  await t.rejects(api.get('/broken'), { code: 'INVALID_RESPONSE' })
  t.equal(await api.get('/latin'), 'é')
  const dead = await api
    .get(`http://127.0.0.1:${await freePort()}/?key=secret`)
    .catch((error) => error)
  t.equal(dead.code, 'NETWORK_ERROR')
  t.notMatch(dead.message, 'secret')
})

t.test('the breaker opens on an outage, not on refusals, and closes again', async (t) => {
  let status = 404
  const { baseUrl, seen } = await serve(t, (_request, reply) => reply.code(status).send())
  const api = createClient({ baseUrl, retry: false, breaker: { failures: 2, cooldown: '1s' } })
  const codes = []
  for (status of [404, 404, 500, 404, 500, 500, 200]) {
    codes.push(await api.get('/').catch(({ code }) => code))
  }
  t.same(codes.slice(-3), ['HTTP_500', 'HTTP_500', 'CIRCUIT_OPEN'])
  t.equal(seen.length, 6)
  await t.resolves(waitFor(() => api.request('GET /')))
})

t.test('retry alone backs off with jitter, and stops when told', async (t) => {
  const waits = []
  const onRetry = ({ delayMs }) => waits.push(delayMs)
  const fail = () => Promise.reject(new Error('no'))
  const work = ({ attempt }) => (attempt < 5 ? fail() : attempt)
  t.equal(await retry(work, { attempts: 5, delay: 8, maxDelay: 32, onRetry }), 5)
  for (const [index, full] of [8, 16, 32, 32].entries()) {
    t.ok(waits[index] >= full / 2 && waits[index] <= full, `${waits[index]} of ${full}`)
  }
  await t.rejects(retry(work, { attempts: 9, when: () => false }), { message: 'no' })

  const jittered = new Set()
  for (let run = 0; run < 5; run++) {
    const controller = new AbortController()
    const stop = ({ delayMs }) => {
      jittered.add(delayMs)
      setImmediate(() => controller.abort(new Error('stopped')))
    }
    const options = { delay: '1h', maxDelay: '1h', signal: controller.signal, onRetry: stop }
    await t.rejects(retry(fail, options), { message: 'stopped' })
  }
  t.ok(jittered.size > 1)
})
