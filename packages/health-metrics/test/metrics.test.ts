import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, readFile, writeFile } from 'node:fs/promises'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { healthMetrics } from '@portcullis/health-metrics'
import { freePort, ServerProcess, skipWithout, waitFor } from '@portcullis/testing'
import Fastify from 'fastify'
import t from 'tap'
import { build, never, scrape } from './helpers.js'

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url))
const named = (series, name) => Object.keys(series).filter((key) => key.startsWith(`${name}{`))
const count = (route, status, method = 'GET') =>
  `http_requests_total{method="${method}",route="${route}",status="${status}"}`

/** `performance.now` moves only when told to. */
function clock(t) {
  let now = Math.ceil(performance.now())
  t.capture(performance, 'now', () => now)
  return (milliseconds) => {
    now += milliseconds
  }
}

t.test('labels are route patterns, and two apps count apart', async (t) => {
  const [app, other] = [await build(t), await build(t)]
  app.route({ method: ['GET', 'POST'], url: '/notes/:id', handler: async () => 'note' })
  app.get('/quiet', { config: { metrics: false } }, async () => Promise.reject(new Error('x')))
  for (let index = 0; index < 200; index++) await app.inject(`/unknown/${index}`)
  for (const url of ['/notes/1', '/notes/2?a=b', '/quiet', '/health', '/metrics'])
    await app.inject(url)
  await app.inject({ method: 'POST', url: '/notes/1' })
  const series = await scrape(app)
  t.same(
    named(series, 'http_requests_total').map((key) => [key, series[key]]),
    [
      [count('unmatched', 404), 200],
      [count('/notes/:id', 200), 2],
      [count('/notes/:id', 200, 'POST'), 1],
    ],
  )
  t.ok(series.process_resident_memory_bytes > 0)
  t.same(named(await scrape(other), 'http_requests_total'), [])
})

t.test('registration order hides no request, and a scope measures only itself', async (t) => {
  const app = Fastify()
  t.teardown(() => app.close())
  app.addHook('onRequest', (request, reply, done) => {
    if (request.query.answer) reply.code(204).send()
    else done(request.query.refuse && Object.assign(new Error(), { statusCode: 429, code: 'SLOW' }))
  })
  app.get('/before', async () => 'x')
  app.register(async (child) => child.get('/child', async () => 'x'))
  app.register(healthMetrics)
  app.get('/after', async () => 'x')
  for (const url of ['/before', '/child', '/after', '/after?answer=1', '/after?refuse=1'])
    await app.inject(url)
  t.has(await scrape(app), {
    [count('/before', 200)]: 1,
    [count('/child', 200)]: 1,
    [count('/after', 200)]: 1,
    [count('/after', 204)]: 1,
    'http_request_errors_total{method="GET",route="/after",status="429",code="SLOW"}': 1,
    'http_requests_in_flight{method="GET",route="/after"}': 0,
  })

  const outer = Fastify().get('/outside', async () => 'x')
  t.teardown(() => outer.close())
  outer.register(async (scope) => scope.register(healthMetrics))
  await outer.inject('/outside')
  t.same(named(await scrape(outer), 'http_requests_total'), [])
})

t.test('errors are counted by a bounded set of codes', async (t) => {
  const app = await build(t)
  app.get('/fail', async ({ query }) => Promise.reject(Object.assign(new Error(), query)))
  for (let index = 0; index < 250; index++) await app.inject(`/fail?code=CODE_${index}`)
  for (const url of ['/fail', '/fail?code=some%22text', '/fail?code=CODE_0', '/nowhere'])
    await app.inject(url)
  const series = await scrape(app)
  const errors = (code) =>
    series[`http_request_errors_total{method="GET",route="/fail",status="500",code="${code}"}`]
  t.same(['CODE_0', 'OTHER', 'INTERNAL_SERVER_ERROR'].map(errors), [2, 50, 2])
  t.match(named(series, 'http_request_errors_total').at(-1), 'code="NOT_FOUND"')
})

t.test('a lost connection is an abort and leaves nothing in flight, pipelined too', async (t) => {
  const app = await build(t)
  app.get('/hang', never)
  app.get('/quick', async () => 'x')
  await app.listen({ port: 0, host: '127.0.0.1' })
  const socket = connect(app.server.address().port, '127.0.0.1')
  const request = (url) => `GET ${url} HTTP/1.1\r\nHost: a\r\n\r\n`
  socket.write(request('/quick').repeat(3) + request('/hang').repeat(15))
  await once(socket, 'data')
  await waitFor(() => app.metrics.traffic().inFlight === 15)
  socket.destroy()
  await waitFor(() => app.metrics.traffic().inFlight === 0)
  const series = await scrape(app)
  t.equal(series['http_requests_aborted_total{method="GET",route="/hang"}'], 15)
  t.same(
    named(series, 'http_requests_total').map((key) => series[key]),
    [3],
  )
})

t.test('durations fill the histogram and the traffic window', async (t) => {
  const advance = clock(t)
  const app = await build(t, { metrics: { buckets: [0.0105, 0.5], traffic: { window: '1m' } } })
  app.get('/work/:time/:status', async ({ params }, reply) => {
    advance(Number(params.time))
    return reply.code(Number(params.status)).send()
  })
  const work = (time, status = 200) =>
    app.inject(`/work/${time}/${status}`).then(() => new Promise(setImmediate))
  for (let time = 1; time <= 99; time++) await work(time)
  await work(900)
  const labels = 'method="GET",route="/work/:time/:status",status="200"'
  const series = await scrape(app)
  const buckets = ['0.0105', '0.5', '+Inf'].map(
    (le) => `http_request_duration_seconds_bucket{${labels},le="${le}"}`,
  )
  t.same(
    buckets.map((key) => series[key]),
    [10, 99, 100],
  )
  t.equal(series[`http_request_duration_seconds_sum{${labels}}`].toFixed(3), '5.850')

  const [row] = app.metrics.traffic().routes
  for (const share of [50, 95, 99]) t.ok(Math.abs(row[`p${share}`] / share - 1) < 0.05, `p${share}`)
  t.equal(row.rate, 17.094, '100 requests in 5.85 s')

  for (const status of [500, 503, 404]) await work(1, status)
  await app.inject('/nowhere').then(() => new Promise(setImmediate))
  advance(1000)
  const report = app.metrics.traffic()
  t.strictSame(JSON.parse(JSON.stringify(report)), report)
  t.has(report, {
    windowMs: 60_000,
    stepMs: 1000,
    total: { requests: 104, errors: 2, clientErrors: 2 },
  })
  t.same(
    report.routes.map(({ route }) => route),
    ['/work/:time/:status', 'unmatched'],
  )
  t.equal(report.series.length, 60)
  t.equal(report.series[59].time - report.series[0].time, 59_000)
  t.equal(
    report.series.reduce((sum, point) => sum + point.requests, 0),
    104,
  )
  t.has(report.series[0], { requests: 0, rate: 0, p50: null })

  // Every slot gets reused, and must forget what it held.
  for (let second = 0; second < 130; second++) await work(1000)
  const later = app.metrics.traffic()
  t.ok(later.series.every(({ requests, errors }) => requests === 1 && errors === 0))
  t.ok(later.total.requests >= 59 && later.total.requests <= 60)
  advance(61_000)
  t.has(app.metrics.traffic(), { total: { requests: 0, p99: null }, routes: { length: 0 } })
})

t.test("the app's own metrics get the prefix and labels", async (t) => {
  const app = await build(t, { metrics: { prefix: 'shop_', labels: { region: 'eu' } } })
  const { counter, gauge, histogram, time } = app.metrics
  const orders = { name: 'orders_total', help: 'Orders.', labelNames: ['kind'] }
  counter(orders).inc({ kind: 'book' })
  counter(orders).inc({ kind: 'book' })
  t.throws(() => gauge(orders), { code: 'INVALID_OPTION' })
  t.throws(() => counter({ name: 'http_requests_total', help: 'Ours.' }), {
    code: 'INVALID_OPTION',
  })
  histogram({ name: 'basket_items', help: 'Items.', buckets: [5] }).observe(3)
  gauge({ name: 'broken', help: 'Broken.', collect: () => Promise.reject(new Error('down')) })
  gauge({
    name: 'stock',
    help: 'Stock.',
    collect() {
      this.set(7)
    },
  })
  t.equal(
    time('pricing', () => 1),
    1,
  )
  t.equal(await time('pricing', async () => 2), 2)
  t.throws(() => time('pricing', () => JSON.parse('{')))
  await t.rejects(time('pricing', async () => JSON.parse('{')))
  await app.inject('/nowhere')
  const series = await scrape(app)
  t.has(series, {
    'shop_orders_total{kind="book",region="eu"}': 2,
    'shop_stock{region="eu"}': 7,
    'shop_basket_items_sum{region="eu"}': 3,
    'shop_pricing_duration_seconds_count{region="eu",outcome="ok"}': 2,
    'shop_pricing_duration_seconds_count{region="eu",outcome="error"}': 2,
  })
  t.same(
    Object.keys(series).filter((key) => !/^shop_.*region="eu"/.test(key)),
    [],
  )

  const off = await build(t, { metrics: false })
  t.equal((await off.inject('/metrics')).statusCode, 404)
  t.equal(
    off.metrics.time('pricing', () => 1),
    1,
  )
})

t.test('a thenable is run once, and timed until it settles', async (t) => {
  const advance = clock(t)
  const app = await build(t)
  const query = {
    // biome-ignore lint/suspicious/noThenProperty: query builders are thenables
    then(resolve) {
      advance(250)
      resolve('rows')
    },
  }
  t.equal(await app.metrics.time('query', () => query), 'rows')
  t.equal((await scrape(app))['query_duration_seconds_sum{outcome="ok"}'], 0.25)
})

t.test('a hijacked reply, a timeout and a stream that breaks are each counted once', async (t) => {
  const app = await build(t)
  app.get('/hijack', (_request, reply) => void reply.hijack().raw.end('x'))
  app.get('/slow', { handlerTimeout: 20 }, never)
  app.get('/stream', async () =>
    Readable.from(['a', 'b']).map(async (part) => {
      if (part === 'a') return part
      await sleep(20)
      throw new Error('broken')
    }),
  )
  const address = await app.listen({ port: 0, host: '127.0.0.1' })
  await Promise.allSettled(
    ['/hijack', '/slow', '/stream'].map(async (url) => (await fetch(address + url)).text()),
  )
  await waitFor(() => app.metrics.traffic().inFlight === 0)
  const series = await scrape(app)
  t.same(named(series, 'http_requests_total').sort(), [count('/hijack', 200), count('/slow', 503)])
  t.equal(app.metrics.traffic().total.requests, 2)
  t.equal(series['http_requests_aborted_total{method="GET",route="/stream"}'], 1)
})

t.test('Prometheus', { skip: skipWithout('prometheus', 'promtool') }, async (t) => {
  const app = await build(t, { checks: { database() {} } })
  app.get('/zip/:code(^\\d{5}$)', async () => app.metrics.time('lookup', () => 'x'))
  const address = await app.listen({ port: 0, host: '127.0.0.1' })
  for (const url of ['/zip/12345', '/zip/54321', '/nowhere', '/health']) await app.inject(url)

  const alerts = path('../monitoring/alerts.yml')
  const input = await (await fetch(`${address}/metrics`)).text()
  for (const words of [
    ['check', 'metrics'],
    ['check', 'rules', alerts],
    ['test', 'rules', path('alert-cases.yml')],
  ]) {
    const { status, stdout, stderr } = spawnSync('promtool', words, { input, encoding: 'utf8' })
    t.equal(status, 0, `promtool ${words[0]} ${words[1]}`, { output: stdout + stderr })
  }

  const folder = await mkdtemp(join(tmpdir(), 'portcullis-prometheus-'))
  const job = { job_name: 'app', static_configs: [{ targets: [new URL(address).host] }] }
  const config = {
    global: { scrape_interval: '200ms' },
    rule_files: [alerts],
    scrape_configs: [job],
  }
  await writeFile(join(folder, 'config.yml'), JSON.stringify(config))
  const port = await freePort()
  const prometheus = await new ServerProcess({
    command: 'prometheus',
    arguments: [
      `--config.file=${join(folder, 'config.yml')}`,
      `--storage.tsdb.path=${join(folder, 'data')}`,
      `--web.listen-address=127.0.0.1:${port}`,
    ],
    port,
    folder,
    url: `http://127.0.0.1:${port}`,
  }).start()
  t.teardown(() => prometheus.stop())
  const query = (text) =>
    waitFor(
      async () => {
        const reply = await fetch(
          `${prometheus.url}/api/v1/query?query=${encodeURIComponent(text)}`,
        )
        return (await reply.json()).data.result[0]
      },
      { what: text, timeout: 40_000, interval: 100 },
    )
  const { metric, value } = await query('http_requests_total{status="200"}')
  t.same([metric.route, value[1]], ['/zip/:code(^\\d{5}$)', '2'])

  const { panels } = JSON.parse(await readFile(path('../monitoring/dashboard.json'), 'utf8'))
  for (const { expr } of panels.flatMap((panel) => panel.targets)) {
    const filled = expr
      .replaceAll(/\$\{prefix}/g, '')
      .replaceAll(/\$(job|route)/g, '.*')
      .replaceAll('$__rate_interval', '1m')
    t.ok(await query(filled), 'a dashboard query finds data')
  }
})
