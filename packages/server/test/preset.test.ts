import { readFileSync } from 'node:fs'
import { authStrategies, hashPassword } from '@portcullis/auth-strategies'
import { healthMetrics } from '@portcullis/health-metrics'
import { rateLimiter } from '@portcullis/rate-limiter'
import { rbacBouncers } from '@portcullis/rbac-bouncers'
import { responseCache } from '@portcullis/response-cache'
import { portcullis, redisOptions, serverOptions } from '@portcullis/server'
import { captureLogs, findService, uniqueName } from '@portcullis/testing'
import { errorCodes, unifiedResponse } from '@portcullis/unified-response'
import Fastify from 'fastify'
import { Redis } from 'ioredis'
import t from 'tap'

const cost = { logN: 10, r: 8, p: 1 }
const passwordHash = await hashPassword('secret', cost)
const find = (id) =>
  ({ ada: { id, roles: ['admin'], passwordHash }, bo: { id, roles: ['member'], passwordHash } })[id]
const auth = { users: { findByUsername: find, findById: find }, passwords: { cost } }
const gate = { roles: { member: {}, admin: { inherits: ['member'], can: ['*'] } } }

async function open(t, options, logger = false) {
  const app = Fastify(serverOptions({ logger }))
  t.teardown(() => app.close())
  await app.register(portcullis, options)
  let runs = 0
  app.get('/hello', { config: { access: 'authenticated' } }, ({ user }) => ({ hello: user?.id }))
  app.get('/open', { config: { access: 'public', cache: { ttl: '1m' } } }, () => ({ runs: ++runs }))
  const logIn = (username, password = 'secret', url = '/auth/login') =>
    app.inject({ method: 'POST', url, body: { username, password } })
  const as = async (name) => ({
    authorization: `Bearer ${(await logIn(name)).json().data.accessToken}`,
  })
  const get = (url, headers = {}) => app.inject({ url, headers })
  const status = async (url, headers) => (await get(url, headers)).statusCode
  return { app, logIn, as, get, status }
}

t.test('one register guards, limits, measures and documents', async (t) => {
  const logs = captureLogs('info')
  const { app, as, get, status } = await open(t, { title: 'Notes', auth, gate }, logs.logger)
  const refused = await get('/hello?token=hunter22')
  t.match(refused.json(), { success: false, error: { code: 'UNAUTHENTICATED' } })
  t.match(refused.headers, { 'www-authenticate': /^Bearer/, 'x-ratelimit-limit': '600' })
  t.ok(errorCodes.some(({ code, status }) => code === 'UNAUTHENTICATED' && status === 401))
  for (const url of ['/open', '/hello', '/nowhere', '/%zz']) {
    t.match((await get(url)).headers, { 'x-content-type-options': 'nosniff' }, url)
  }
  const [ada, bo] = [await as('ada'), await as('bo')]
  t.same((await get('/hello', bo)).json(), { success: true, data: { hello: 'bo' } })
  t.same((await get('/open')).json().data, { runs: 1 })

  for (const url of ['/metrics', '/docs/access.json', '/docs/traffic.json']) {
    t.same([await status(url), await status(url, bo), await status(url, ada)], [401, 403, 200], url)
  }
  const { body } = await get('/metrics', ada)
  t.match(body, /gate_refusals_total\{route="\/hello".*\} 2/)
  t.match(body, /cache_lookups_total\{route="\/open",result="hit"\} 1/)
  for (const url of ['/docs', '/health/ready', '/docs/postman/environment.json'])
    t.equal(await status(url), 200, url)
  t.match((await get('/docs/postman/collection.json')).body, '"name": "Notes"')
  const { info, paths, components } = (await get('/docs/openapi.json')).json()
  t.equal(info.title, 'Notes')
  t.same(Object.keys(components.securitySchemes), ['bearer'])
  t.same([paths['/hello'].get.security, paths['/open'].get.security], [[{ bearer: [] }], []])

  app.log.info({ body: { password: 'hunter22' } }, 'careless')
  t.notMatch(logs.text(), 'hunter22')
  t.match(logs.lines.filter(({ user }) => user === 'bo')[0], { path: '/hello', status: 200 })
})

t.test('sessions start, refresh and end', async (t) => {
  const { app, logIn, get, status } = await open(t, { auth, gate, sessions: { prefix: '/v1/' } })
  const first = await logIn('bo', 'secret', '/v1/login')
  t.equal(first.headers['cache-control'], 'no-store')
  const { refreshToken } = first.json().data
  const second = await app.inject({ method: 'POST', url: '/v1/refresh', body: { refreshToken } })
  const headers = { authorization: `Bearer ${second.json().data.accessToken}` }
  t.same((await get('/v1/me', headers)).json().data, { id: 'bo', roles: ['member'] })
  t.equal((await app.inject({ method: 'POST', url: '/v1/logout', headers })).statusCode, 204)
  t.equal(await status('/v1/me', headers), 401)
  t.match((await get('/docs')).body, 'v1/login')
})

t.test('log-ins and failed Basic share a quota, and own callbacks still run', async (t) => {
  const seen = []
  const { app, logIn, status } = await open(t, {
    auth: { ...auth, basic: true, passwords: { cost, afterFailure: ({ via }) => seen.push(via) } },
    gate,
    limits: {
      quotas: { login: { key: 'address', points: 2, duration: '1h' } },
      onRefusal: ({ quota }) => seen.push(quota),
    },
  })
  const basic = (password) => status('/hello', { authorization: `Basic ${btoa(`bo:${password}`)}` })
  t.same([await basic('secret'), await basic('secret'), await basic('guess')], [200, 200, 401])
  t.equal((await logIn('bo', 'guess')).statusCode, 401)
  t.equal((await logIn('bo')).statusCode, 429)
  t.same(seen, ['basic', 'login', 'login'])
  t.equal(await basic('another'), 429)
  t.match(
    await app.metrics.registry.metrics(),
    /limiter_refusals_total\{layer="quota",quota="login"\}/,
  )
})

t.test('a key may have a role that its owner inherits', async (t) => {
  const { app, get, status } = await open(t, {
    auth: { ...auth, apiKeys: { header: 'x-key' } },
    gate,
  })
  await app.ready()
  const { key } = await app.auth.keys.issue(find('ada'), { name: 'job', roles: ['member'] })
  t.same(
    [await status('/hello', { 'x-key': key }), await status('/metrics', { 'x-key': key })],
    [200, 403],
  )
  const { components } = (await get('/docs/openapi.json')).json()
  t.same(components.securitySchemes.apiKey, { type: 'apiKey', in: 'header', name: 'x-key' })
})

t.test('each part can be left out', async (t) => {
  const signs = {
    envelope: async ({ get }) => 'success' in (await get('/open')).json(),
    limits: async ({ get }) => 'x-ratelimit-limit' in (await get('/open')).headers,
    auth: async ({ app }) => app.hasDecorator('auth'),
    sessions: async ({ logIn }) => (await logIn('bo')).statusCode === 200,
    gate: async ({ status }) => (await status('/hello')) === 401,
    cache: async ({ get }) =>
      new Set([(await get('/open')).body, (await get('/open')).body]).size === 1,
    health: async ({ status }) => (await status('/health/live')) === 200,
    openapi: async ({ status }) => (await status('/docs/openapi.json')) === 200,
    postman: async ({ status }) => (await status('/docs/postman/collection.json')) === 200,
    console: async ({ status }) => (await status('/docs')) === 200,
  }
  const followers = { auth: ['sessions'], console: ['openapi'] }
  for (const part of Object.keys(signs)) {
    const opened = await open(t, { auth, gate, [part]: false })
    const absent = []
    for (const [name, isThere] of Object.entries(signs))
      if (!(await isThere(opened))) absent.push(name)
    t.same(absent.sort(), [part, ...(followers[part] ?? [])].sort(), part)
    for (const url of ['/metrics', '/docs/traffic.json', '/docs/access.json']) {
      t.ok([401, 403, 404].includes(await opened.status(url)), `${url} stays closed`)
    }
    await opened.app.close()
  }
})

t.test('with no options, only what is public answers', async (t) => {
  const { status } = await open(t, {})
  t.same([await status('/open'), await status('/hello'), await status('/metrics')], [200, 401, 401])
})

t.test('own options go over the defaults', async (t) => {
  const { as, get, status } = await open(t, {
    auth,
    gate,
    operators: { roles: ['member'] },
    limits: { max: undefined },
    envelope: { keys: { data: 'data' }, headers: { 'x-own': '1' } },
    console: { prefix: '/manual', config: { access: 'authenticated' } },
    openapi: {
      openapi: { servers: [{ url: '/v2' }] },
      transform: ({ url, schema }) => ({ url: `/v2${url}`, schema }),
    },
  })
  const bo = await as('bo')
  t.match(await get('/metrics', bo), {
    statusCode: 200,
    headers: { 'x-own': '1', 'x-ratelimit-limit': '600' },
  })
  t.equal(await status('/manual/postman/collection.json'), 401, 'it is as closed as the console')
  const { paths, servers } = (await get('/manual/openapi.json', bo)).json()
  t.same(
    [servers, paths['/v2/open']?.get.security ?? paths['/open'].get.security],
    [[{ url: '/v2' }], []],
  )
})

const redisService = await findService('redis')
t.test(
  'one Redis client serves limits, sessions and the cache',
  { skip: redisService.skip },
  async (t) => {
    const redis = new Redis(redisService.url, redisOptions(redisService.url))
    const redisPrefix = `${uniqueName()}:`
    t.teardown(async () => {
      await redis.del(await redis.keys(`${redisPrefix}*`))
      redis.disconnect()
    })
    await t.rejects(open(t, { redis, auth }), /auth\.jwt needs a secret/)
    const patient = { storeTimeout: '10s' }
    const jwt = { secret: 'x'.repeat(32) }
    const options = {
      redis,
      redisPrefix,
      auth: { ...auth, jwt, ...patient },
      gate,
      limits: patient,
      cache: patient,
    }
    const [first, second] = [await open(t, options), await open(t, options)]
    t.equal(await second.status('/hello', await first.as('bo')), 200)
    await first.get('/open')
    t.equal((await second.get('/open')).headers['x-ratelimit-remaining'], '596')
    const parts = (await redis.keys(`${redisPrefix}*`)).map((key) => key.split(':')[1])
    t.same([...new Set(parts)].sort(), ['auth', 'cache', 'limits'])
    t.match((await first.get('/health')).body, '"redis"')
  },
)

t.test('a request passes the same hooks as with the plugins wired by hand', async (t) => {
  const byHand = Fastify()
  t.teardown(() => byHand.close())
  await byHand.register(unifiedResponse, { validation: 'strict', jsonBodies: true })
  await byHand.register(rateLimiter)
  await byHand.register(authStrategies, { ...auth, jwt: { secret: 'x'.repeat(32) } })
  await byHand.register(rbacBouncers, { ...gate, authenticate: byHand.auth.identify })
  await byHand.register(responseCache)
  await byHand.register(healthMetrics)
  byHand.get('/hello', { config: { access: 'authenticated' } }, () => null)
  byHand.get('/open', { config: { access: 'public', cache: { ttl: '1m' } } }, () => null)
  async function hooksOf(app) {
    await app.ready()
    const printed = app.printRoutes({ includeHooks: true, commonPrefix: false })
    return /hello \(GET.*?\n((?:.*•.*\n)+)/.exec(printed)[1].replace(/^[^•]*/gm, '')
  }
  const hooks = await hooksOf(byHand)
  t.match(hooks, 'gate')
  t.equal(await hooksOf((await open(t, { auth, gate })).app), hooks)
})

t.test('a bad option stops the boot, and is named', async (t) => {
  for (const [options, message] of [
    [{ limit: {} }, /limit is not an option/],
    [{ cache: true }, /cache must be an object of options, or false/],
    [{ redis: 'redis://:hunter22@127.0.0.1' }, /redis must be an ioredis client$/],
    [{ database: 'sqlite:x' }, /database must be/],
    [{ gate: false, operators: 'authenticated' }, /operators must be left out/],
    [{ limits: { maxx: 1 } }, /maxx/],
    [{ gate: { onDecision: 1 } }, /onDecision/],
    [{ auth, sessions: { path: '/x' } }, /sessionRoutes\.path/],
    [{ envelope: { headers: { 'a b': 'c' } } }, /"headers" has an invalid header/],
  ]) {
    await t.rejects(open(t, options), { code: 'INVALID_OPTION', message })
  }
  t.throws(() => serverOptions({ trustProxy: true }), /give trustProxy to Fastify/)
  const { app } = await open(t, { auth, gate })
  app.get('/forgotten', () => null)
  await t.rejects(app.ready(), /forgotten/)
})

t.test("the README's whole API is under 20 lines", async (t) => {
  const readme = readFileSync(new URL('../README.md', import.meta.url), 'utf8')
  const [, example] = /^```ts\n(.*?)\n```$/ms.exec(readme)
  t.match(example, 'app.listen')
  t.ok(example.split('\n').length < 20)
})
