import { fileURLToPath } from 'node:url'
import cors from '@fastify/cors'
import jwt from '@fastify/jwt'
import serveStatic from '@fastify/static'
import swagger from '@fastify/swagger'
import swaggerUi from '@fastify/swagger-ui'
import websocket from '@fastify/websocket'
import rbacBouncers, {
  denyWith,
  matrixToMarkdown,
  paramIsCaller,
  requireHeaders,
} from '@portcullis/rbac-bouncers'
import { captureLogs } from '@portcullis/testing'
import Fastify from 'fastify'
import t from 'tap'
import { access, authenticate, call, gated, ok, roles, statuses } from './support.ts'

const nobody = undefined

t.test('bad options stop the boot and are named', async (t) => {
  const table = [
    [{ rolez: {} }, /"rolez"/],
    [{ authenticate: 'jwt' }, /"authenticate"/],
    [{ unguarded: 'allow' }, /"unguarded"/],
    [{ onDecision: 'log' }, /"onDecision"/],
    [{ roles: ['admin'] }, /"roles" must/],
    [{ roles: { a: true } }, /roles\.a must/],
    [{ roles: { a: {}, b: { inherits: 'a' } } }, /roles\.b\.inherits must/],
    [{ rules: [] }, /"rules" must/],
    [{ rules: { docs: 'public' } }, /"docs"/],
    [{ rules: { '/a': 'public', '* /a': 'disabled' } }, /"\* \/a" twice/],
    [{ rolesFrom: '' }, /"rolesFrom"/],
    [{ challenge: 'a\nb' }, /"challenge"/],
    [{ anonymousRole: 'guest' }, /"anonymousRole".*"guest"/],
    [{ roles: { a: { inherits: ['b'] }, b: { inherits: ['a'] } } }, /a -> b -> a/],
    [{ roles: { a: { inherits: ['toString'] } } }, /roles\.a\.inherits.*"toString"/],
    [{ roles: { a: { can: ['trips*'] } } }, /roles\.a\.can/],
    [{ roles: { a: { cna: [] } } }, /roles\.a.*"cna"/],
    [{ rules: { 'GRAB /a': 'public' } }, /"GRAB \/a"/],
    [{ rules: { 'GET /a': 'open' } }, /"GET \/a"/],
    [{ rules: { 'GET /a/*': 'public' } }, /no route matches "GET \/a\/\*"/],
  ]
  for (const [options, message] of table) {
    const boot = async () => (await gated(options)).ready()
    await t.rejects(boot, { code: 'INVALID_OPTION', message })
  }
})

t.test('bad policies stop the boot and name the route', async (t) => {
  const policies = [
    'pubic',
    null,
    false,
    {},
    { role: ['a'] },
    { roles: [] },
    { roles: 'a' },
    { roles: ['b'] },
    { permission: 'x:write' },
    { permission: 'x:*' },
    { permission: undefined, roles: ['a'] },
    { bouncers: [undefined] },
  ]
  for (const policy of policies) {
    const app = await gated({ roles: { a: { can: ['x:read'] } } })
    app.put('/notes', access(policy), ok)
    await t.rejects(app.ready(), {
      code: 'INVALID_OPTION',
      message: /^rbac-bouncers: .*PUT \/notes/,
    })
  }
  for (const opening of ['public', 'unchecked']) {
    const app = await gated()
    app.access('authenticated').get('/in', access(opening), ok)
    await t.rejects(app.ready(), /GET \/in .* inside a scope/)
  }
})

t.test('bad arguments are refused where they are given', async (t) => {
  const app = await gated()
  const naming = (message) => ({ code: 'INVALID_OPTION', message })
  t.throws(() => requireHeaders(), naming(/requireHeaders/))
  t.throws(() => requireHeaders('a', ''), naming(/requireHeaders/))
  t.throws(() => paramIsCaller(''), naming(/paramIsCaller/))
  t.throws(() => denyWith(403, 5), naming(/payload of denyWith/))
  t.throws(() => app.bouncer('isAdmin'), naming(/bouncer\(\) needs/))
  await app.ready()
  t.throws(() => app.access('public'), naming(/after boot/))
  t.throws(() => app.bouncer(() => {}), naming(/after boot/))
})

t.test('a wildcard can be stopped, and only a known name resumed', async (t) => {
  const app = await gated({ roles: { editor: { can: ['cities:write'] } } })
  app.get('/', access({ permission: 'cities:write' }), ok)
  t.throws(() => app.accessControl.stop('citys:*'), /cannot stop "citys:\*"/)
  app.accessControl.stop('cities:*')
  t.throws(() => app.accessControl.resume('cities:wirte'), /cannot resume "cities:wirte"/)
  app.accessControl.resume('cities:write')
  t.same(await statuses(app, '/', 'e:editor'), [403], 'only the same name undoes a stop')
  app.accessControl.resume('cities:*')
  t.same(await statuses(app, '/', 'e:editor'), [200])
})

t.test('whatever authenticate gives is a user, a stranger or a refusal', async (t) => {
  const given = {
    empty: () => '',
    text: () => 'alice',
    objectId: () => ({ id: { toHexString: () => 'abc' } }),
    thrown: () => Promise.reject({ statusCode: 423, code: 'ACCOUNT_LOCKED' }),
  }
  const app = await gated({ authenticate: (request) => given[request.params.kind]() })
  app.get('/:kind', access('authenticated'), (request) => request.user)
  const body = async (url) => (await call(app, url)).json()
  t.has(await body('/empty'), { statusCode: 401 })
  t.has(await body('/text'), { statusCode: 500, code: 'INVALID_USER' })
  t.same(await body('/objectId'), { id: 'abc', roles: [] })
  t.has(await body('/thrown'), { statusCode: 423, code: 'ACCOUNT_LOCKED' })
})

t.test('a denial may have a status with no reason phrase', async (t) => {
  const app = await gated()
  app.get('/', access({ bouncers: [() => denyWith(499)] }), ok)
  t.has((await call(app, '/')).json(), { statusCode: 499, code: 'REFUSED', message: 'Refused' })
})

t.test('a preflight that CORS passes on reaches its own route unchecked', async (t) => {
  const app = await gated({ authenticate: () => t.fail('read the credentials') })
  await app.register(cors, { preflightContinue: true })
  const headers = { origin: 'https://a.test', 'access-control-request-method': 'GET' }
  t.equal((await app.inject({ method: 'OPTIONS', url: '/a', headers })).statusCode, 200)
})

t.test('the matrix tells variants apart, and keeps an odd URL as text', async (t) => {
  const app = await gated({ roles: {} })
  app.get('/a`b', { ...access('public'), constraints: { host: 'a.test' } }, ok)
  app.get('/a`b', access('disabled'), ok)
  await app.ready()
  t.same(matrixToMarkdown(app.accessMatrix()).split('\n').slice(2, 4), [
    '| GET /a\\`b | public | allowed |',
    '| GET /a\\`b | disabled (unconstrained) | 404 |',
  ])
})

t.test('boot lists every route with no policy', async (t) => {
  const app = await gated()
  app.bouncer(() => {})
  app.get('/a', ok).options('*', ok).get('/fine', access('public'), ok)
  app.register(async (scope) => void scope.post('/', ok), { prefix: '/b' })
  const message = /:\n {2}GET \/a\n {2}OPTIONS \*\n {2}POST \/b$/
  await t.rejects(app.ready(), { code: 'UNGUARDED_ROUTES', message })
})

t.test('routes declared before the gate has loaded are guarded', async (t) => {
  const app = Fastify()
  app.get('/before', ok).get('/open', access('public'), ok).get('/typo', access('pubic'), ok)
  app.register(async (scope) => {
    scope.get('/child', access({ roles: ['editor'] }), (request) => request.can('cities:write'))
  })
  app.register(rbacBouncers, { authenticate, roles })
  app.get('/after', ok)
  for (const url of ['/before', '/after']) {
    t.same(await statuses(app, url, nobody, 'r:admin'), [401, 403])
  }
  t.same(await statuses(app, '/open', nobody), [200])
  t.same(await statuses(app, '/typo', 'r:admin'), [500])
  t.same(await statuses(app, '/child', 'a:traveller'), [403])
  t.equal((await call(app, '/child', 'e:editor')).body, 'true')
})

t.test('a gate keeps to its own scope', async (t) => {
  const app = Fastify()
  app.get('/outside', ok)
  for (const prefix of ['a', 'b']) {
    const guarded = async (scope) => {
      await scope.register(rbacBouncers, { authenticate, roles: { [prefix]: {} } })
      scope.get('/', access({ roles: [prefix] }), ok)
    }
    app.register(guarded, { prefix })
  }
  t.same(await statuses(app, '/outside', nobody), [200])
  t.same(await statuses(app, '/a', 'u:a', 'u:b'), [200, 403])
  t.same(await statuses(app, 'HEAD /b/', 'u:a', 'u:b'), [403, 200])

  const twice = await gated()
  twice.register(async (scope) => void (await scope.register(rbacBouncers)))
  await t.rejects(twice.ready(), /already covers/)
})

t.test('rules', async (t) => {
  const rules = {
    'GET /docs/*': 'public',
    '/docs/private/*': { roles: ['admin'] },
    'GET /docs/private/faq': 'authenticated',
    'GET /root': 'public',
  }
  const app = await gated({ rules, unguarded: 'deny' })
  for (const url of ['/docs', '/docs/:page', '/docs/private/a', '/docs/private/faq', '/docsy']) {
    app.route({ method: ['GET', 'POST'], url, handler: ok })
  }
  app.get('/docs/own', access({ roles: ['editor'] }), ok).get('/:section/page', ok)
  app.register(async (scope) => void scope.get('/', ok), { prefix: '/root' })
  const table = {
    'GET /docs': [200, 200],
    'HEAD /docs/intro': [200, 200],
    'POST /docs/intro': [401, 403],
    'GET /docs/private/a': [401, 403],
    'GET /docs/private/faq': [401, 200],
    'GET /docs/own': [401, 403],
    'GET /docsy': [401, 403],
    'GET /other/page': [401, 403],
    'HEAD /root/': [200, 200],
  }
  for (const [route, expected] of Object.entries(table)) {
    t.same(await statuses(app, route, nobody, 'a:traveller'), expected, route)
  }
})

t.test('another spelling of a path meets the same guard', async (t) => {
  const lenient = { caseSensitive: false, ignoreTrailingSlash: true, ignoreDuplicateSlashes: true }
  const app = await gated({ rules: { '/admin/*': 'authenticated' } }, { routerOptions: lenient })
  app.get('/admin/users', ok)
  for (const url of ['/%61dmin/users', '/admin//users', '/ADMIN/users', '/admin/users/']) {
    t.same(await statuses(app, url, nobody, 'a:'), [401, 200], url)
  }
})

t.test('CORS preflights pass in either order', async (t) => {
  const plugins = [
    [cors, { strictPreflight: true }],
    [rbacBouncers, { authenticate }],
  ]
  for (const order of [plugins, plugins.toReversed()]) {
    const app = Fastify()
    for (const [plugin, options] of order) await app.register(plugin, options)
    app.post('/notes', access('authenticated'), ok)
    app.options('/own', { config: { access: 'authenticated', cors: false } }, ok)
    const headers = { origin: 'https://a.test', 'access-control-request-method': 'POST' }
    t.equal((await app.inject({ method: 'OPTIONS', url: '/notes', headers })).statusCode, 204)
    t.same(await statuses(app, 'OPTIONS /own', nobody), [401])
    t.equal(app.accessMatrix().routes.length, 2)
  }
})

t.test('static files, Swagger UI and WebSocket upgrades', async (t) => {
  const app = await gated({
    rules: { 'GET /files/*': 'authenticated', 'GET /documentation/*': { roles: ['admin'] } },
  })
  t.teardown(() => app.close())
  const root = fileURLToPath(new URL('.', import.meta.url))
  await app.register(serveStatic, { root, prefix: '/files/' })
  await app.register(swagger)
  await app.register(swaggerUi)
  await app.register(websocket)
  let sockets = 0
  app.get('/live', { websocket: true, ...access({ roles: ['editor'] }) }, () => void sockets++)

  t.same(await statuses(app, '/files/support.ts', nobody, 'a:'), [401, 200])
  for (const path of ['', '/json', '/static/swagger-ui.css']) {
    t.same(await statuses(app, `/documentation${path}`, nobody, 'a:', 'r:admin'), [401, 403, 200])
  }
  await t.rejects(app.injectWS('/live'), /401/)
  await t.rejects(app.injectWS('/live', { headers: { 'x-user': 'a:' } }), /403/)
  t.equal(sockets, 0)
  const socket = await app.injectWS('/live', { headers: { 'x-user': 'e:editor' } })
  socket.terminate()
  t.equal(sockets, 1)
})

t.test('a rule for a wildcard route does not open others in silence', async (t) => {
  const root = fileURLToPath(new URL('.', import.meta.url))
  async function boot(rules, files = {}) {
    const logs = captureLogs('warn')
    const app = await gated({ rules }, { logger: logs.logger })
    if (files) await app.register(serveStatic, { root, ...files })
    app.get('/admin/users', ok)
    app.get('/admin/own', access('authenticated'), ok)
    await app.ready()
    return Object.assign(app, { warnings: logs.lines.map(({ msg }) => msg) })
  }

  const wide = await boot({ 'GET /*': 'public' })
  t.match(wide.warnings, [/write "GET = \/\*":\n {2}GET \/admin\/users$/])
  t.same(await statuses(wide, '/admin/users', nobody), [200], 'the rule still means what it did')
  const below = await boot({ '/admin/*': 'authenticated' }, { prefix: '/admin/' })
  t.match(below.warnings, [/write "= \/admin\/\*":\n {2}GET \/admin\/users$/])
  t.match((await boot({ '/*': 'public' }, false)).warnings, [/GET \/admin\/users$/])
  t.same((await boot({ '/admin/*': 'public' }, false)).warnings, [], 'a plain prefix is meant')

  const exact = { 'GET = /*': 'public' }
  await t.rejects(boot(exact), { code: 'UNGUARDED_ROUTES', message: /GET \/admin\/users$/ })
  await t.rejects(boot(exact, false), /no route matches "GET = \/\*"/)
  const narrow = await boot({ ...exact, '/*': { roles: ['admin'] } })
  t.same(narrow.warnings, [])
  for (const [route, status] of [
    ['/support.ts', 200],
    ['HEAD /support.ts', 200],
    ['/admin/users', 401],
  ]) {
    t.same(await statuses(narrow, route, nobody), [status], route)
  }
})

t.test('plain @fastify/jwt', async (t) => {
  const app = await gated({ authenticate: (request) => request.jwtVerify() })
  await app.register(jwt, { secret: 'a secret for this test', verify: { algorithms: ['HS256'] } })
  app.get('/', access({ permission: 'cities:write' }), (request) => request.user.id)
  const get = (claims, options?) => {
    const token = app.jwt.sign({ sub: 'e', roles: ['editor'], ...claims }, options)
    return app.inject({ url: '/', headers: { authorization: `Bearer ${token}` } })
  }
  t.equal((await app.inject('/')).statusCode, 401)
  t.equal((await get({})).body, 'e')
  t.equal((await get({ roles: [] })).statusCode, 403)
  t.match((await get({ exp: 1 })).json(), { statusCode: 401, code: /EXPIRED/ })
  t.equal((await get({ nbf: 4e9 })).statusCode, 401)
  t.equal((await get({}, { algorithm: 'HS512' })).statusCode, 401)
})
