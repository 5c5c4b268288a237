import { createHook } from 'node:async_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import {
  AUTHENTICATE,
  AUTHORIZE,
  allOf,
  anyOf,
  DENY,
  denyWith,
  paramIsCaller,
  requireHeaders,
} from '@portcullis/rbac-bouncers'
import { captureLogs, waitFor } from '@portcullis/testing'
import t from 'tap'
import { access, authenticate, call, gated, ok, statuses } from './support.ts'

const nobody = undefined

t.test('each kind of policy, for a stranger, a traveller, an editor and an admin', async (t) => {
  const table = [
    ['public', [200, 200, 200, 200]],
    ['unchecked', [200, 200, 200, 200]],
    ['disabled', [404, 404, 404, 404]],
    ['authenticated', [401, 200, 200, 200]],
    [{ roles: ['traveller'] }, [401, 200, 200, 403]],
    [{ roles: ['editor', 'admin'] }, [401, 403, 200, 200]],
    [{ permission: 'trips:photos:add' }, [401, 200, 200, 200]],
    [{ permission: 'tripsy:read' }, [401, 403, 403, 200]],
    [{ permission: ['trips:read', 'cities:write'] }, [401, 403, 200, 200]],
    [{ bouncers: [() => AUTHORIZE] }, [401, 200, 200, 200]],
    [{ bouncers: [() => AUTHENTICATE] }, [403, 403, 403, 403]],
    [{ bouncers: [() => AUTHENTICATE, async () => AUTHORIZE] }, [200, 200, 200, 200]],
    [{ bouncers: [() => AUTHORIZE, async () => DENY] }, [401, 403, 403, 403]],
    [{ bouncers: [() => true, () => 'AUTHORIZE', () => ({})] }, [401, 403, 403, 403]],
    [{ roles: ['admin'], bouncers: [() => AUTHORIZE] }, [401, 403, 403, 200]],
    [undefined, [401, 403, 403, 403]],
  ]
  const app = await gated({ unguarded: 'deny' })
  for (const [index, [policy]] of table.entries()) app.get(`/${index}`, access(policy), ok)
  for (const [index, [policy, expected]] of table.entries()) {
    for (const method of ['GET', 'HEAD']) {
      const users = [nobody, 'a:traveller', 'e:editor', 'r:admin']
      const found = await statuses(app, `${method} /${index}`, ...users)
      t.same(found, expected, `${method} ${JSON.stringify(policy)}`)
    }
  }
})

t.test('a disabled route answers as an unknown path does', async (t) => {
  const [withRoute, without] = [await gated(), await gated()]
  withRoute.post('/old', access('disabled'), ok)
  t.equal((await call(withRoute, 'POST /old')).body, (await call(without, 'POST /old')).body)
})

t.test('credentials', async (t) => {
  let reads = 0
  const app = await gated({
    challenge: 'Bearer',
    authenticate(request) {
      reads++
      const mode = request.headers['x-user']
      request.user = { id: 'half-verified', roles: ['admin'] }
      if (mode === 'down') throw Object.assign(new Error('down'), { statusCode: 503 })
      if (mode === 'null') return Promise.reject(null)
      return mode === 'no-id' ? { roles: ['admin'] } : authenticate(request)
    },
  })
  const show = (request) => ({ id: request.user?.id, can: request.can('cities:write') })
  app.get('/open', access('public'), show)
  app.get('/me', access('authenticated'), show)
  app.get('/probe', access('unchecked'), ok)

  await call(app, '/probe', 'expired')
  await call(app, '/unknown', 'expired')
  t.equal(reads, 0, 'are not read for a probe or an unknown path')
  t.same((await call(app, '/open', 'e:editor')).json(), { id: 'e', can: true })
  for (const user of [nobody, 'expired', 'down', 'null', 'no-id']) {
    t.same((await call(app, '/open', user)).json(), { can: false }, `${user} leaves no user`)
  }
  t.same(await statuses(app, '/me', 'down', 'null', 'no-id'), [503, 500, 500])
  const expired = await call(app, '/me', 'expired')
  t.equal(expired.json().code, 'TOKEN_EXPIRED')
  t.equal(expired.headers['www-authenticate'], 'Bearer error="invalid_token"')
  t.equal((await call(app, '/me')).headers['www-authenticate'], 'Bearer')
})

t.test('users of other shapes', async (t) => {
  class Account {
    id = 7
    role = 'editor'
    greet() {
      return 'hello'
    }
  }
  const table = [
    ['role', { sub: 'a', role: 'editor' }, 'a', ['editor']],
    ['role', { sub: 'a', role: 'not admin' }, 'a', ['not admin']],
    ['realm_access.roles', { sub: 'a', realm_access: { roles: ['admin', 1] } }, 'a', ['admin']],
    ['realm_access.roles', { sub: 'a', roles: ['admin'] }, 'a', []],
    ['scope', { sub: 'a', scope: 'openid  editor' }, 'a', ['openid', 'editor']],
    ['https://a.test/roles', { sub: 'a', 'https://a.test/roles': ['admin'] }, 'a', ['admin']],
    [(user) => (user.staff ? 'admin' : []), { id: 0, staff: true }, '0', ['admin']],
    ['role', new Account(), '7', ['editor']],
  ]
  for (const [rolesFrom, user, id, roles] of table) {
    const app = await gated({ rolesFrom, authenticate: () => Object.freeze(user) })
    app.get('/', access('authenticated'), ({ user }) => [user.id, user.roles, user.greet?.() ?? ''])
    t.strictSame((await call(app, '/')).json(), [id, roles, user.greet?.() ?? ''])
  }
})

t.test('without authenticate, the user is what an earlier hook set', async (t) => {
  const app = await gated({ authenticate: undefined })
  app.addHook('onRequest', async (request) => {
    request.user = authenticate(request)
  })
  app.get('/', access({ roles: ['admin'] }), ok)
  t.same(await statuses(app, '/', nobody, 'a:__proto__,constructor', 'r:admin'), [401, 403, 200])
})

t.test('the anonymous role', async (t) => {
  const app = await gated({ roles: { guest: { can: ['a:read'] } }, anonymousRole: 'guest' })
  app.get('/read', access({ permission: 'a:read' }), ok)
  app.register(async (scope) => {
    scope.access('authenticated').get('/members', access({ permission: 'a:read' }), ok)
  })
  t.same(await statuses(app, '/read', nobody, 'expired', 'a:'), [200, 200, 200])
  t.same(await statuses(app, '/members', nobody, 'a:'), [401, 200])
})

t.test('a scope and its route must both be satisfied', async (t) => {
  const roles = { a: {}, b: {}, c: { can: ['c'] } }
  const holds = (request, ...names) => names.some((name) => request.user.roles.includes(name))
  const pairs = [[{ roles: ['a', 'b'] }, { permission: 'c' }]]
  for (const give of [(value) => value, async (value) => value]) {
    const when = (...names) => ({
      bouncers: names.map((name) => (request) => give(holds(request, name) && AUTHORIZE)),
    })
    pairs.push([when('a', 'b'), when('c')])
  }
  for (const [outer, inner] of pairs.flatMap((pair) => [pair, pair.toReversed()])) {
    const app = await gated({ roles })
    app.register(async (scope) => {
      scope.register(async (nested) => void nested.get('/', access(inner), ok))
      await scope.after()
      scope.access(outer)
    })
    app.get('/sibling', access('public'), ok)
    const users = ['', 'a', 'b', 'c', 'a,b', 'a,c', 'b,c', 'a,b,c'].map((held) => `u:${held}`)
    t.same(await statuses(app, '/', ...users), [403, 403, 403, 403, 403, 200, 200, 200])
    t.same(await statuses(app, '/sibling', nobody), [200])
  }
})

t.test('a screen denies or authenticates, and never authorises', async (t) => {
  const app = await gated({ unguarded: 'deny' })
  app.bouncer((request) => {
    if (request.query.key === 'named') request.user = { sub: 'robot', roles: ['admin'] }
    if (request.query.key) return AUTHENTICATE
    return request.query.banned ? DENY : AUTHORIZE
  })
  app.get('/open', access('public'), ok)
  app.get('/probe', access('unchecked'), ok)
  app.get('/me', access('authenticated'), ok)
  app.get('/admin', access({ roles: ['admin'] }), (request) => request.user.id)
  app.get('/own', access({ bouncers: [() => {}] }), ok)
  app.get('/none', ok)
  t.same(await statuses(app, '/open?banned=1', nobody, 'a:'), [401, 403])
  t.same(await statuses(app, '/probe?banned=1', nobody), [200])
  t.same(await statuses(app, '/me?key=1', nobody), [200])
  t.same(await statuses(app, '/admin?key=1', nobody), [403])
  t.equal((await call(app, '/admin?key=named')).body, 'robot')
  t.same(await statuses(app, '/own', 'a:'), [403])
  t.same(await statuses(app, '/none', 'r:admin'), [403])
})

t.test('denyWith', async (t) => {
  const app = await gated()
  const guard = (url, denial) => app.get(url, access({ bouncers: [() => denial] }), ok)
  guard('/fixed', denyWith(429, { message: 'Slow down', headers: { 'retry-after': '9' } }))
  guard(
    '/payload',
    denyWith(402, (request) => `Pay, ${request.user.id}`),
  )
  guard(
    '/whole',
    denyWith((request) => ({ statusCode: 451, code: request.method })),
  )
  guard(
    '/broken',
    denyWith(() => ({ statusCode: 200 })),
  )
  const fixed = await call(app, '/fixed')
  t.match(fixed.json(), { statusCode: 429, code: 'RATE_LIMITED', message: 'Slow down' })
  t.equal(fixed.headers['retry-after'], '9')
  t.match((await call(app, '/payload', 'al:')).json(), { statusCode: 402, message: 'Pay, al' })
  t.match((await call(app, '/whole')).json(), { statusCode: 451, code: 'GET' })
  t.same(await statuses(app, '/broken', 'a:'), [500])
  t.throws(() => denyWith(302), /400 to 599/)
  t.throws(() => denyWith(403, { mesage: 'x' }), /"mesage"/)
})

t.test('ready-made bouncers', async (t) => {
  const app = await gated()
  const bouncers = [allOf(requireHeaders('X-Tenant'), paramIsCaller('name'))]
  app.get('/users/:name', access({ bouncers }), ok)
  app.get('/headers', access({ bouncers: [allOf(requireHeaders('x-user'))] }), ok)
  const get = (url, headers) => app.inject({ url, headers: { 'x-user': 'al:', ...headers } })
  t.match((await get('/users/al', {})).json(), { statusCode: 400, message: /x-tenant/ })
  t.equal((await get('/users/al', { 'x-tenant': 'a' })).statusCode, 200)
  t.equal((await get('/users/bo', { 'x-tenant': 'a' })).statusCode, 403)
  t.equal((await get('/headers', {})).statusCode, 403, 'a header alone authorises nobody')

  const ranked = [DENY, undefined, AUTHENTICATE, AUTHORIZE]
  for (const [first, a] of ranked.entries()) {
    for (const [second, b] of ranked.entries()) {
      const pair = [() => a, () => b]
      t.equal(allOf(...pair)({}), ranked[Math.min(first, second)])
      t.equal(anyOf(...pair)({}), ranked[Math.max(first, second)])
      t.equal(await allOf(async () => a, pair[1])({}), ranked[Math.min(first, second)])
      t.equal(await anyOf(async () => a, pair[1])({}), ranked[Math.max(first, second)])
    }
  }
  t.throws(() => allOf(), /one or more bouncers/)
})

t.test('a refused request never reaches the handler, even while onSend waits', async (t) => {
  const app = await gated()
  let deletions = 0
  app.addHook('onSend', () => sleep(50))
  const route = (url, policy) => app.delete(url, access(policy), () => ++deletions)
  const failing = [undefined, null, 0, 'text', new Error('broken')].flatMap((value) => [
    () => Promise.reject(value),
    () => {
      throw value
    },
  ])
  route('/notes', { roles: ['admin'] })
  route('/limited', { bouncers: [() => denyWith(429)] })
  route('/off', 'disabled')
  route('/self', { bouncers: [(request) => request.user.id === 'b' && AUTHORIZE] })
  for (const [index, fail] of failing.entries()) {
    route(`/${index}`, { bouncers: [() => AUTHORIZE, fail] })
  }
  t.same(await statuses(app, 'DELETE /notes', nobody, 'a:'), [401, 403])
  t.same(await statuses(app, 'DELETE /limited', 'a:'), [429])
  t.same(await statuses(app, 'DELETE /off', 'r:admin'), [404])
  t.same(await statuses(app, 'DELETE /self', nobody), [401])
  for (const index of failing.keys()) t.same(await statuses(app, `DELETE /${index}`, 'a:'), [500])
  t.equal(deletions, 0)
  const headers = { 'content-type': 'application/json' }
  const unread = await app.inject({ method: 'DELETE', url: '/notes', headers, payload: '{' })
  t.equal(unread.statusCode, 401, 'and its body is not parsed')
})

t.test('the gate makes no promise unless something waits', async (t) => {
  async function promisesMade(options) {
    const made = []
    const counter = createHook({ init: (_id, type) => made.push(type) })
    const app = await gated({ onDecision() {}, ...options })
    app.addHook('onRequest', (_request, _reply, done) => {
      counter.enable()
      done()
    })
    const policy = { permission: 'trips:read', bouncers: [anyOf(() => DENY, paramIsCaller())] }
    app.get('/:id', access(policy), () => Boolean(counter.disable()))
    t.equal((await call(app, '/a', 'a:editor')).statusCode, 200)
    return made.filter((type) => type === 'PROMISE').length
  }
  t.equal(await promisesMade({}), 0)
  t.ok((await promisesMade({ authenticate: async (request) => authenticate(request) })) > 0)
})

t.test('changes at run time', async (t) => {
  const app = await gated()
  app.get('/cities', access({ permission: 'cities:write' }), ok)
  app.get('/trips', access({ permission: 'trips:read' }), ok)
  app.get('/can', access('public'), (request) => ({ can: request.can('trips:read') }))
  await app.ready()
  const { accessControl } = app

  accessControl.stop('trips:*')
  t.same(await statuses(app, '/trips', 'a:traveller', 'r:admin'), [403, 403])
  t.same(await statuses(app, '/cities', 'r:admin'), [200])
  t.same((await call(app, '/can', 'r:admin')).json(), { can: false })
  t.match(app.accessMatrix().routes[2].roles.admin, { status: 403, reason: /stopped/ })
  t.same(accessControl.stopped(), ['trips:*'])
  accessControl.resume('trips:*')
  t.same(await statuses(app, '/trips', 'a:traveller'), [200])

  t.throws(() => accessControl.replaceRoles({ a: { can: ['trips:*'] } }), /GET \/cities/)
  t.same(await statuses(app, '/cities', 'e:editor'), [200], 'a bad table changes nothing')
  accessControl.replaceRoles({ traveller: { can: ['cities:write', 'trips:read'] } })
  t.same(await statuses(app, '/cities', 'a:traveller', 'e:editor'), [200, 403])
  t.same(app.accessMatrix().roles, ['traveller'])
  t.throws(() => accessControl.stop('tirps:read'), /"tirps:read"/)
})

t.test('decisions are reported, and the reply names no rule', async (t) => {
  const logs = captureLogs()
  const events = []
  const onDecision = (event) => {
    events.push(event)
    if (event.outcome === 'refused') throw new Error('audit is down')
    return Promise.reject(new Error('audit is down'))
  }
  const app = await gated({ onDecision }, { logger: logs.logger })
  app.get('/cities/:id', access({ permission: 'cities:write' }), ok)
  const refused = await call(app, '/cities/1', 'a:traveller')
  t.equal(refused.statusCode, 403)
  t.notMatch(refused.body, /cities|permission/)
  t.same(await statuses(app, '/cities/1', 'e:editor'), [200])
  const refusal = { status: 403, rule: 'permission', reason: 'lacks permission cities:write' }
  t.match(events, [
    { outcome: 'refused', ...refusal, route: '/cities/:id', userId: 'a', requestId: 'req-1' },
    { outcome: 'allowed', userId: 'e' },
  ])
  t.match(logs.lines.find((line) => line.msg === 'access refused').access, refusal)
  await waitFor(() => logs.lines.filter((line) => /onDecision failed/.test(line.msg)).length === 2)
})
