import { readdirSync, readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { amqpMessaging } from '@portcullis/amqp-messaging'
import { findService, startProxy, waitFor } from '@portcullis/testing'
import Fastify from 'fastify'
import t from 'tap'
import {
  basic,
  bearer,
  caller,
  demoProcess,
  emptyDatabase,
  logIn,
  newCity,
  openBus,
  openDemo,
  password,
  signedIn,
  skipSeed,
} from './support.ts'

t.test('metrics are for admins, and hold what the plugins report', async (t) => {
  const app = await openDemo(t, { REPORT_QUOTA: '2' })
  await app.resource('cities').create(newCity())
  const [alice, admin] = [await signedIn(app, 'alice'), await signedIn(app, 'admin')]
  for (let call = 0; call < 3; call++) await alice('GET', '/api/reports/countries/FR')
  t.equal((await alice('GET', '/metrics')).status, 403)
  const { text } = await admin('GET', '/metrics')
  for (const line of [
    /^gate_refusals_total\{route="\/metrics",rule=".+"\} 1$/m,
    /^limiter_refusals_total\{layer="quota",quota="reports"\} 1$/m,
    /^cache_lookups_total\{.*result="hit"\} 1$/m,
    /^database_query_duration_seconds_count\{resource="cities",operation="aggregate"\} 1$/m,
    /^http_requests_total\{method="GET",route="\/api\/reports\/countries\/:code",status="200"\} 2$/m,
  ]) {
    t.match(text, line)
  }
})

t.test('large replies are compressed', async (t) => {
  const app = await openDemo(t)
  await app.resource('cities').createMany(Array.from({ length: 100 }, () => newCity()))
  const get = (url) => app.inject({ url, headers: { 'accept-encoding': 'gzip' } })
  t.equal(JSON.parse(gunzipSync((await get('/api/cities?limit=100')).rawPayload)).data.length, 100)
  t.equal((await get('/api/cities?limit=1')).headers['content-encoding'], undefined)
})

for (const kind of ['mongo', 'postgres', 'mysql']) {
  t.test(`readiness follows ${kind} down and up`, await findService(kind), async (t) => {
    const proxy = await startProxy(await emptyDatabase(t, kind))
    t.teardown(() => proxy.stop())
    const anyone = caller(await openDemo(t, { DATABASE_URL: proxy.url }))
    const status = async (path) => (await anyone('GET', path)).status
    t.equal(await status('/health/ready'), 200)

    await proxy.stop()
    await waitFor(async () => (await status('/health/ready')) === 503)
    t.same([await status('/health/live'), await status('/api/cities')], [200, 503])
    t.notMatch((await anyone('GET', '/health')).text, /127\.0\.0\.1|ECONN/)

    await proxy.resume()
    await waitFor(async () => (await status('/health/ready')) === 200, { timeout: 30_000 })
    t.equal(await status('/api/cities'), 200)
  })
}

t.test('the log has one line for a request, and no credential', async (t) => {
  const folder = t.testdir()
  const server = await demoProcess(t, {
    DATABASE_URL: await skipSeed(await emptyDatabase(t)),
    LOG_LEVEL: 'trace',
    LOG_FILE: `${folder}/demo.log`,
  })
  await server.start()
  const { accessToken, refreshToken } = await logIn(server, 'alice')
  const alice = caller(server, bearer(accessToken))
  const { key } = (await alice('POST', '/auth/keys')).data
  await caller(server, { 'x-api-key': key })('GET', `/none?key=${key}`)
  await caller(server, basic('bob'))('GET', `/metrics?key=${key}`)
  await alice('POST', '/auth/login', Buffer.from(`{"password":"${password}"`))
  await alice('GET', '/auth/me', undefined, { 'x-request-id': 'traced' })
  await waitFor(() => server.output.includes('traced'))
  t.equal(await server.halt(), 0)

  const [file] = readdirSync(folder)
  t.match(file, /^demo\.\d{4}-\d\d-\d\d\.1\.log$/)
  for (const log of [server.output, readFileSync(`${folder}/${file}`, 'utf8')]) {
    const lines = log.split('\n').filter((line) => line.includes('traced'))
    t.equal(lines.length, 1)
    t.match(JSON.parse(lines[0]), {
      reqId: 'traced',
      user: 'alice',
      status: 200,
      durationMs: Number,
    })
    const secrets = [password, accessToken, refreshToken, key, basic('bob').authorization.slice(6)]
    t.same(
      secrets.filter((secret) => log.includes(secret)),
      [],
    )
  }
})

t.test('SIGTERM under load loses no accepted request', async (t) => {
  const DATABASE_URL = await skipSeed(await emptyDatabase(t))
  const server = await demoProcess(t, { DATABASE_URL, SHUTDOWN_DRAIN_MS: '1500' })
  await server.start()
  const alice = await signedIn(server, 'alice')
  const statuses = []
  const writers = Array.from({ length: 20 }, async () => {
    try {
      for (;;)
        statuses.push((await alice('POST', '/api/trips', { title: crypto.randomUUID() })).status)
    } catch (error) {
      return error.cause?.code
    }
  })
  await waitFor(() => statuses.length > 100)

  const exited = server.halt()
  await waitFor(async () => (await alice('GET', '/health/ready')).status === 503)
  t.equal(await exited, 0)
  // A connection that the kernel had queued but the server not yet accepted is reset.
  const endings = await Promise.all(writers)
  t.same(
    endings.filter((code) => code !== 'ECONNREFUSED' && code !== 'ECONNRESET'),
    [],
  )
  t.same(new Set(statuses), new Set([201]))
  const stored = await (await openDemo(t, { DATABASE_URL })).resource('trips').count()
  t.equal(stored, statuses.length, 'every write that ran was answered')
})

const rabbitmq = await findService('rabbitmq')
t.test('with AMQP_URL, trips are announced and reports answered', rabbitmq, async (t) => {
  const { url, namespace } = await openBus(t, ['travel-guide', 'listener'])
  const listener = Fastify()
  t.teardown(() => listener.close())
  await listener.register(amqpMessaging, { url, namespace, service: 'listener' })
  const heard = []
  listener.messaging.handle(
    'trip.created',
    (trip, { requestId }) => void heard.push({ trip, requestId }),
  )
  await listener.ready()

  const app = await openDemo(t, { AMQP_URL: url, AMQP_NAMESPACE: namespace })
  await app.resource('cities').create(newCity())
  const admin = await signedIn(app, 'admin')
  const { data, headers } = await admin('POST', '/api/trips', { title: 'Rome' })
  await waitFor(() => heard.length)
  t.same(heard, [{ trip: data, requestId: headers['x-request-id'] }])

  const ask = (code) => listener.messaging.call('travel-guide', 'reports.country', { code })
  t.same(await ask('FR'), (await admin('GET', '/api/reports/countries/FR')).data)
  await t.rejects(ask('QQ'), { code: 'NOT_FOUND' })
  await t.rejects(ask('france'), { code: 'VALIDATION_FAILED' })
  t.match((await admin('GET', '/metrics')).text, /^messages_total\{.*type="trip\.created".*\} 1$/m)
  t.equal((await app.health.report()).checks.messaging.status, 'ok')
})
