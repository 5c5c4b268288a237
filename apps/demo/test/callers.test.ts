import { findService, waitFor } from '@portcullis/testing'
import t from 'tap'
import {
  basic,
  bearer,
  caller,
  emptyDatabase,
  logIn,
  newCity,
  openDemo,
  password,
  redisVariables,
  signedIn,
} from './support.ts'

const report = '/api/reports/countries/FR'
const me = (app, headers) => caller(app, headers)('GET', '/auth/me')

t.test('the /auth routes', async (t) => {
  const app = await openDemo(t)
  const anyone = caller(app)
  const refresh = ({ refreshToken }) => anyone('POST', '/auth/refresh', { refreshToken })

  t.test('log in, refresh and log out', async (t) => {
    const wrong = await anyone('POST', '/auth/login', { username: 'alice', password: 'guess' })
    const unknown = await anyone('POST', '/auth/login', { username: 'nobody', password })
    t.same([wrong.status, wrong.message, wrong.error], [401, unknown.message, unknown.error])

    const first = await logIn(app, 'alice')
    t.equal(first.expiresIn, 900)
    t.strictSame((await me(app, bearer(first.accessToken))).data, {
      id: 'alice',
      roles: ['traveller'],
    })
    const { data: second, headers } = await refresh(first)
    t.equal(headers['cache-control'], 'no-store')
    const session = caller(app, bearer(second.accessToken))
    t.has(await session('POST', '/auth/logout'), { status: 204, text: '' })
    t.match(await session('GET', '/auth/me'), {
      status: 401,
      headers: { 'www-authenticate': /Bearer/ },
    })
    t.same([(await refresh(second)).status, (await refresh(first)).status], [401, 401])
  })

  t.test('Basic and API keys', async (t) => {
    t.equal((await me(app, basic('editor'))).data.id, 'editor')
    const [admin, bob] = [await signedIn(app, 'admin'), await signedIn(app, 'bob')]
    const { status, data } = await bob('POST', '/auth/keys')
    t.equal(status, 201)
    t.same((await me(app, { 'x-api-key': data.key })).data, { id: 'bob', roles: ['traveller'] })
    const listed = await bob('GET', '/auth/keys')
    t.equal(listed.data[0].id, data.id)
    t.notMatch(listed.text, data.key)

    t.equal((await bob('POST', '/auth/keys', { roles: ['admin'] })).status, 403)
    const lesser = await admin('POST', '/auth/keys', { roles: ['traveller'] })
    t.same((await me(app, { 'x-api-key': lesser.data.key })).data.roles, ['traveller'])
    t.equal((await bob('DELETE', `/auth/keys/${lesser.data.id}`)).status, 404)
    t.equal((await bob('DELETE', `/auth/keys/${data.id}`)).status, 204)
    t.equal((await me(app, { 'x-api-key': data.key })).status, 401)
  })
})

t.test('the address limit counts refusals, and spares the probes', async (t) => {
  const anyone = caller(await openDemo(t, { RATE_LIMIT_MAX: '3' }))
  const statuses = []
  for (const path of [
    '/api/cities',
    '/auth/me',
    '/none',
    '/api/cities',
    '/health',
    '/health/ready',
  ]) {
    statuses.push((await anyone('GET', path)).status)
  }
  t.same(statuses, [200, 401, 404, 429, 200, 200])
  t.match(await anyone('GET', '/api/cities', undefined, { 'x-forwarded-for': '192.0.2.1' }), {
    error: { code: 'RATE_LIMITED' },
    headers: { 'retry-after': /^\d+$/, 'x-request-id': String },
  })
})

t.test('behind a trusted proxy each client has its own limit', async (t) => {
  const app = await openDemo(t, { RATE_LIMIT_MAX: '1', TRUST_PROXY: '127.0.0.1' })
  const statuses = []
  for (const chain of ['192.0.2.1', '192.0.2.2', '192.0.2.3, 192.0.2.1']) {
    statuses.push((await caller(app, { 'x-forwarded-for': chain })('GET', '/api/cities')).status)
  }
  t.same(statuses, [200, 200, 429])
})

t.test('log-ins and failed Basic attempts share one limit', async (t) => {
  const app = await openDemo(t, { LOGIN_LIMIT_MAX: '2' })
  const statuses = []
  for (const secret of [password, password, password, 'guess']) {
    statuses.push((await me(app, basic('bob', secret))).status)
  }
  const { accessToken } = await logIn(app, 'bob')
  statuses.push((await caller(app)('POST', '/auth/login', { username: 'bob', password })).status)
  statuses.push((await me(app, basic('bob', 'guess'))).status)
  statuses.push((await me(app, bearer(accessToken))).status)
  t.same(statuses, [200, 200, 200, 401, 429, 429, 200])
})

t.test('each caller has a quota of reports, cached or not', async (t) => {
  const app = await openDemo(t, { REPORT_QUOTA: '2' })
  await app.resource('cities').create(newCity())
  const [alice, bob] = [await signedIn(app, 'alice'), await signedIn(app, 'bob')]
  const seen = []
  for (const call of [alice, alice, alice, bob, caller(app)]) {
    const { status, headers } = await call('GET', report)
    seen.push(`${status} ${headers['x-cache'] ?? ''}`.trim())
  }
  t.same(seen, ['200 MISS', '200 HIT', '429', '200 HIT', '401'])
  t.equal((await bob('GET', '/api/reports/countries/QQ')).status, 404)
  t.equal((await bob('GET', '/api/reports/totals')).status, 404, 'server-only')
  t.same(await app.call('reports.totals', {}), { countries: 0, cities: 1, trips: 0 })
})

t.test('CORS and security headers', async (t) => {
  const origin = 'https://app.example'
  const anyone = caller(await openDemo(t, { CORS_ORIGIN: `https://b.example, ${origin}` }))
  const preflight = { origin, 'access-control-request-method': 'PATCH' }
  t.match(await anyone('OPTIONS', '/api/trips/1', undefined, preflight), {
    status: 204,
    headers: { 'access-control-allow-origin': origin, 'access-control-allow-methods': /PATCH/ },
  })
  for (const path of ['/api/cities', '/api/trips', '/none', '/health', '/api/cities/%c0']) {
    const { headers } = await anyone('GET', path, undefined, { origin: 'https://other.example' })
    t.equal(headers['access-control-allow-origin'], undefined)
    const expected = {
      'x-request-id': String,
      'x-content-type-options': 'nosniff',
      'content-security-policy': "default-src 'none'",
      'strict-transport-security': 'max-age',
    }
    t.match(headers, expected, path)
  }
})

t.test('two instances on one Redis', await findService('redis'), async (t) => {
  const variables = { ...(await redisVariables(t)), DATABASE_URL: await emptyDatabase(t) }
  const [one, other] = [await openDemo(t, variables), await openDemo(t, variables)]
  const editor = bearer((await logIn(one, 'editor')).accessToken)
  const [first, second] = [caller(one, editor), caller(other, editor)]
  await first('POST', '/api/cities', newCity())

  const runs = t.capture(other.services.reports, 'country', other.services.reports.country)
  const replies = await Promise.all(Array.from({ length: 200 }, () => second('GET', report)))
  t.same(new Set(replies.map(({ data }) => data.cities)), new Set([1]))
  t.equal(runs.calls.length, 1, '200 misses run the handler once')
  t.equal((await first('GET', report)).headers['x-cache'], 'HIT')

  await first('POST', '/api/cities', newCity({ name: 'Thule' }))
  t.equal((await second('GET', report)).data.cities, 2, 'fresh after a write through the other')

  const { data } = await first('POST', '/auth/keys')
  t.equal((await me(other, { 'x-api-key': data.key })).status, 200)
  await first('POST', '/auth/logout')
  await waitFor(async () => (await second('GET', '/auth/me')).status !== 200, { timeout: 5000 })
  await waitFor(async () => (await second('GET', '/auth/me')).status === 401)
})
