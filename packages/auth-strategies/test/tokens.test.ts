import crypto, { generateKeyPairSync } from 'node:crypto'
import { syncBuiltinESMExports } from 'node:module'
import fastifyCookie from '@fastify/cookie'
import fastifyJwt from '@fastify/jwt'
import { authStrategies, memoryStore } from '@portcullis/auth-strategies'
import { waitFor } from '@portcullis/testing'
import Fastify from 'fastify'
import t from 'tap'
import { basic, bearer, build, clock, handMade, now, secret } from './helpers.js'

function pair(type, options = {}) {
  return generateKeyPairSync(type, {
    ...options,
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  })
}

t.test('log-in gives a pair whose access token names the user', async (t) => {
  const { login, me } = await build(t, { jwt: { secret, claims: () => ({ tenant: 7, id: 'x' }) } })
  const tokens = await login()
  t.match(tokens, { refreshToken: /^pcr1_[0-9a-f]{88}$/, expiresIn: 900 })
  const user = { id: 'alice', roles: ['traveller', 'editor'], tenant: 7 }
  t.strictSame((await me(bearer(tokens.accessToken))).body, user)
  t.equal((await me(bearer(tokens.refreshToken))).status, 401)
})

t.test('issuer, audience, claims and algorithm are checked exactly', async (t) => {
  const jwt = { secret, issuer: 'acme', audience: 'api', requiredClaims: ['tenant'] }
  const { status, me } = await build(t, { jwt })
  const good = { iss: 'acme', aud: 'api', tenant: 1 }
  t.equal(await status(bearer(handMade({ ...good, aud: ['api', 'web'] }))), 200)
  for (const change of [
    ...[undefined, 'not-acme-x', ['acme', 'x']].map((iss) => ({ iss })),
    ...[undefined, 'web', []].map((aud) => ({ aud })),
    ...[undefined, '', 7].map((sub) => ({ sub })),
    ...[undefined, null, 'never'].map((exp) => ({ exp })),
    ...[{ tenant: undefined }, { iat: undefined }, { nbf: now() + 60 }, { roles: 'admin' }],
  ]) {
    const reply = await me(bearer(handMade({ ...good, ...change })))
    t.match(
      reply,
      { status: 401, body: { code: 'UNAUTHENTICATED' } },
      Object.entries(change).join(),
    )
  }
  t.equal(await status(bearer(handMade(good, { alg: 'HS512' }, secret, 'sha512'))), 401)
  t.equal(await status(bearer(handMade(good, { alg: 'none' }).replace(/[^.]+$/, ''))), 401)
  t.equal(await status(bearer(handMade(good, {}, `${secret}!`))), 401)
  const old = await me(bearer(handMade({ ...good, iat: now() - 31 * 86_400 })))
  t.equal(old.body.code, 'TOKEN_EXPIRED', 'older than maxAge')
})

t.test('a token dated ahead, which revokeUser could not reach, is refused', async (t) => {
  const { status } = await build(t)
  t.equal(await status(bearer(handMade({ iat: now() + 30 }))), 200, 'clocks may differ')
  for (const claims of [
    { iat: Date.now() },
    { iat: now() + 120, auth_ms: Date.now() },
    { auth_ms: Date.now() + 120_000 },
  ]) {
    t.equal(await status(bearer(handMade(claims))), 401)
  }
})

t.test('clockTolerance widens both ends, also for a remembered token', async (t) => {
  const advance = clock(t)
  const { status, me } = await build(t, { jwt: { secret, clockTolerance: '1m' } })
  const late = bearer(handMade({ exp: now() - 10 }))
  t.same([await status(late), await status(late)], [200, 200])
  t.equal(await status(bearer(handMade({ nbf: now() + 50 }))), 200)
  t.equal(await status(bearer(handMade({ nbf: now() + 90 }))), 401)
  advance(51_000)
  t.equal((await me(late)).body.code, 'TOKEN_EXPIRED')
})

t.test('only a genuine token is called expired', async (t) => {
  const { me } = await build(t)
  const forged = handMade({ exp: now() - 5 }, {}, `${secret}!`)
  t.equal((await me(bearer(forged))).body.code, 'UNAUTHENTICATED')
})

t.test('a token that is too long is neither accepted nor issued', async (t) => {
  const { status, auth } = await build(t)
  t.equal(await status(bearer(handMade({ note: 'x'.repeat(5000) }))), 200)
  t.equal(await status(bearer(handMade({ note: 'x'.repeat(7000) }))), 401)
  const user = { id: 'a', roles: ['x'.repeat(7000)] }
  await t.rejects(auth.startSession(user), { code: 'TOKEN_TOO_LONG' })
  await t.rejects(auth.sign(user), { code: 'TOKEN_TOO_LONG' })
})

t.test('sign and verify serve tokens that come without a request', async (t) => {
  const advance = clock(t)
  const { auth } = await build(t)
  const user = { id: 'job', roles: ['editor'] }
  const token = await auth.sign(user, { expiresIn: '1m' })
  t.strictSame(await auth.verify(token), user)
  for (const other of [undefined, 7, [token], '']) {
    await t.rejects(auth.verify(other), { statusCode: 401, reason: 'invalid' })
  }
  await t.rejects(auth.sign(user, { expiresIn: '31d' }), { code: 'INVALID_OPTION' })
  await t.rejects(auth.sign({ id: 7, roles: [] }), { code: 'INVALID_USER' })
  advance(60_001)
  await t.rejects(auth.verify(token), { code: 'TOKEN_EXPIRED' })
  t.equal(await auth.revokeToken(token), false)
})

t.test('without findById, a refresh keeps the claims of the log-in', async (t) => {
  const { auth } = await build(t, { users: {}, apiKeys: false, basic: false })
  const first = await auth.startSession({ id: 'guest', roles: ['reader'] })
  const second = await auth.refresh(first.refreshToken)
  t.strictSame(await auth.verify(second.accessToken), { id: 'guest', roles: ['reader'] })
})

t.test('without jwt, no token is accepted or issued', async (t) => {
  const { auth, status } = await build(t, { jwt: undefined })
  const user = { id: 'a', roles: [] }
  t.equal(await status(bearer(handMade())), 401)
  await t.rejects(auth.verify(handMade()), { statusCode: 401 })
  for (const call of ['sign', 'startSession', 'refresh', 'login']) {
    await t.rejects(auth[call](user), { code: 'NOT_CONFIGURED' }, call)
  }
})

t.test('a revocation outlasts the sweeps for as long as its token', async (t) => {
  const advance = clock(t)
  const store = memoryStore()
  const polls = t.capture(store, 'readRevocations', store.readRevocations)
  const { auth, me } = await build(t, { store })
  const [brief, lasting] = [60, 86_400].map((life) => handMade({ exp: now() + life }))
  for (const token of [brief, lasting]) await auth.revokeToken(token)
  advance(86_000_000)
  polls()
  await waitFor(() => polls().length > 0)
  t.match((await me(bearer(lasting))).body, { message: /revoked/ })
  t.equal((await me(bearer(brief))).body.code, 'TOKEN_EXPIRED')
})

t.test('keys rotate by kid, across algorithms', async (t) => {
  const keys = [
    { kid: 'ed', algorithm: 'EdDSA', ...pair('ed25519') },
    { kid: 'ec', algorithm: 'ES256', ...pair('ec', { namedCurve: 'P-256' }) },
    { kid: 'rsa', algorithm: 'RS256', ...pair('rsa', { modulusLength: 2048 }) },
    { secret },
  ]
  const all = await build(t, { jwt: { keys } })
  const newest = await build(t, { jwt: { ...keys[0], privateKey: undefined } })
  for (const key of keys) {
    const { accessToken } = await (await build(t, { jwt: key })).login()
    t.equal(await all.status(bearer(accessToken)), 200)
    t.equal(await newest.status(bearer(accessToken)), key === keys[0] ? 200 : 401)
  }
  t.equal(await newest.status(bearer((await all.login()).accessToken)), 200, 'the first signs')
  t.equal(await all.status(bearer(handMade({}, { kid: 'gone' }))), 401)
  t.equal(await all.status(bearer(handMade({}, { kid: 'rsa' }, keys[2].publicKey))), 401)
  await t.rejects(newest.auth.sign({ id: 'a', roles: [] }), { code: 'NOT_CONFIGURED' })
})

t.test('a token is read from a cookie', async (t) => {
  const app = Fastify()
  t.teardown(() => app.close())
  await app.register(authStrategies, { jwt: { secret, cookie: 'session' } })
  await app.register(fastifyCookie)
  app.get('/in', async (_, reply) =>
    reply.setCookie('session', await app.auth.sign({ id: 'a', roles: [] })).send(),
  )
  app.get('/me', { onRequest: app.auth.required }, async (request) => request.user.id)
  const [{ value }] = (await app.inject('/in')).cookies
  t.equal((await app.inject({ url: '/me', cookies: { a: 'b', session: value } })).body, 'a')
  const quoted = { cookie: `flag; session="${value}"` }
  t.equal((await app.inject({ url: '/me', headers: quoted })).body, 'a')
  t.equal(
    (await app.inject({ url: '/me', headers: { ...quoted, ...bearer('x') } })).statusCode,
    401,
  )
  t.equal((await app.inject({ url: '/me', cookies: { xsession: value } })).statusCode, 401)
})

t.test('a token needs no promise, and once remembered no hashing', async (t) => {
  const { auth, login } = await build(t, { cache: { max: 2 } })
  const [first, ...others] = [await login(), await login('bob'), await login('bob')]
  const call = ({ accessToken }) => auth.authenticate({ headers: bearer(accessToken) })
  const { digest } = Object.getPrototypeOf(crypto.createHmac('sha256', 'x'))
  const hmacs = t.capture(Object.getPrototypeOf(crypto.createHmac('sha256', 'x')), 'digest', digest)
  const hashes = t.capture(crypto, 'createHash', crypto.createHash)
  syncBuiltinESMExports()
  t.equal(call(first).id, 'alice')
  t.equal(hmacs().length, 1)
  call(first).extra = true
  t.strictSame(call(first), { id: 'alice', roles: ['traveller', 'editor'] })
  t.throws(() => call(first).roles.push('admin'))
  t.equal(hmacs().length + hashes().length, 0)
  for (const tokens of others) t.equal(call(tokens).id, 'bob')
  call(first)
  t.equal(hmacs().length, 3, 'the cache is bounded')
})

t.test('text that only ends like a remembered token is refused', async (t) => {
  const { status } = await build(t, { jwt: { secret, cookie: 'session' }, basic: false })
  const token = handMade()
  const other = { authorization: `Other ${token.slice(-20)}` }
  for (let round = 0; round < 3; round++) {
    t.equal(await status(bearer(token)), 200)
    t.equal(await status({ ...other, cookie: `session=${token}` }), 200)
    t.equal(await status(other), 401)
    const altered = handMade({ sub: 'admin' }).replace(/[^.]+$/, token.split('.')[2])
    t.equal(await status(bearer(altered)), 401)
  }
})

t.test('a remembered token does not outlive its expiry', async (t) => {
  const advance = clock(t)
  const { login, me, status, refresh } = await build(t, { jwt: { secret, expiresIn: '1m' } })
  const tokens = await login()
  for (let round = 0; round < 3; round++) t.equal(await status(bearer(tokens.accessToken)), 200)
  advance(60_001)
  t.match(await me(bearer(tokens.accessToken)), {
    status: 401,
    body: { code: 'TOKEN_EXPIRED' },
    headers: { 'www-authenticate': 'Bearer realm="api", error="invalid_token"' },
  })
  const renewed = await refresh(tokens)
  t.equal(await status(bearer(renewed.body.accessToken)), 200)
  advance(30 * 86_400_000 + 1)
  t.equal((await refresh(renewed.body)).status, 401)
})

t.test('reuse of a spent refresh token ends its family and no other', async (t) => {
  const events = []
  const { login, refresh, status } = await build(t, { onFailure: (event) => events.push(event) })
  const [first, other] = [await login(), await login()]
  const second = (await refresh(first)).body
  const third = (await refresh(second)).body
  t.equal(await status(bearer(third.accessToken)), 200)
  t.equal((await refresh(first)).status, 401)
  t.same(events, [{ strategy: 'refresh', code: 'UNAUTHENTICATED', reason: 'reused' }])
  t.equal((await refresh(third)).status, 401)
  for (const { accessToken } of [first, third]) t.equal(await status(bearer(accessToken)), 401)
  t.equal((await refresh({ refreshToken: `${other.refreshToken.slice(0, -1)}x` })).status, 401)
  t.equal((await refresh(other)).status, 200)
})

t.test('reuseGrace spares the session for a while', async (t) => {
  const advance = clock(t)
  const { login, refresh, status } = await build(t, { jwt: { secret, reuseGrace: '1m' } })
  const first = await login()
  const second = (await refresh(first)).body
  t.equal((await refresh(first)).status, 401)
  t.equal(await status(bearer(second.accessToken)), 200)
  advance(61_000)
  await refresh(first)
  t.equal(await status(bearer(second.accessToken)), 401)
})

t.test('a refresh renews the roles and refuses a removed user', async (t) => {
  const { login, refresh, me, accounts } = await build(t)
  const first = await login()
  accounts.get('alice').roles = ['traveller']
  const second = (await refresh(first)).body
  t.same((await me(bearer(second.accessToken))).body.roles, ['traveller'])
  accounts.delete('alice')
  t.equal((await refresh(second)).status, 401)
  t.equal((await me(bearer(second.accessToken))).status, 401)
})

t.test('log-out and revocation hold at once', async (t) => {
  const { login, refresh, status, send, auth } = await build(t)
  const [one, two, three] = [await login(), await login(), await login()]
  t.equal((await send('POST', '/logout', bearer(one.accessToken))).body, true)
  t.same([await status(bearer(one.accessToken)), (await refresh(one)).status], [401, 401])
  t.equal((await send('POST', '/logout', basic('alice'))).body, false)

  t.equal(await status(bearer(two.accessToken)), 200)
  t.equal(await auth.revokeToken(two.accessToken), true)
  t.same([await status(bearer(two.accessToken)), (await refresh(two)).status], [401, 200])
  t.equal(await auth.revokeToken(three.refreshToken), true)
  t.same([await status(bearer(three.accessToken)), (await refresh(three)).status], [401, 401])
  t.equal(await auth.revokeToken('nonsense'), false)
  await t.rejects(auth.verify(three.accessToken), { statusCode: 401, reason: 'revoked' })
})

t.test('a revoked token stays so with its signature spelled another way', async (t) => {
  const { auth, status } = await build(t)
  const token = handMade()
  // The last character has two bits that decoding ignores.
  const twin = token.slice(0, -1) + String.fromCharCode(token.charCodeAt(token.length - 1) + 1)
  await auth.revokeToken(token)
  t.same([await status(bearer(token)), await status(bearer(twin))], [401, 401])
})

t.test('revokeUser ends earlier tokens and spares later ones, within a millisecond', async (t) => {
  const moment = Date.now()
  t.capture(Date, 'now', () => moment)
  const { login, refresh, status, auth } = await build(t)
  const bob = await login('bob')
  let current = await login()
  for (let round = 0; round < 3; round++) {
    t.equal(await status(bearer(current.accessToken)), 200)
    await auth.revokeUser('alice')
    t.same([(await refresh(current)).status, await status(bearer(current.accessToken))], [401, 401])
    current = await login()
  }
  t.equal(await status(bearer(handMade())), 401)
  t.equal(await status(bearer(await auth.sign({ id: 'alice', roles: [] }))), 200)
  t.equal(await status(bearer(bob.accessToken)), 200)
})

t.test('revocations past the capacity of the copy are still seen', async (t) => {
  const store = memoryStore({ maxEntries: 200_000 })
  for (let index = 0; index < 100_000; index++) {
    await store.addRevocation({ subject: `token:${index}`, at: 1, ttl: 600_000 })
  }
  const { auth, status } = await build(t, { store })
  const token = handMade({ jti: 'one more' })
  t.equal(await status(bearer(token)), 200)
  await auth.revokeToken(token)
  t.equal(await status(bearer(token)), 401)
  t.equal(await status(bearer(handMade({ jti: '5' }))), 401)
})

t.test('it stays in its scope, beside @fastify/jwt in either order', async (t) => {
  for (const order of [0, 1]) {
    const app = Fastify()
    const theirs = () => app.register(fastifyJwt, { secret: 'other' })
    if (order) await theirs()
    await app.register(async (scope) => {
      await scope.register(authStrategies, { jwt: { secret } })
      scope.get('/', { onRequest: scope.auth.required }, async (request) => request.user.id)
    })
    if (!order) await theirs()
    t.equal((await app.inject({ url: '/', headers: bearer(handMade()) })).body, 'alice')
    t.equal(app.auth, undefined)
    t.match(app.jwt.verify(app.jwt.sign({ a: 1 })), { a: 1 })
    await app.close()
  }
})

t.test('a bad option stops the boot and is named', async (t) => {
  const [one, two] = [pair('ed25519'), pair('ed25519')]
  const jwt = { secret }
  const oauth2 = { issuer: 'https://id.example', audience: 'api' }
  for (const [name, options] of [
    ['jwt', {}],
    ['jwt.secret', { jwt: { secret: 'short' } }],
    ['jwt.secret', { jwt: { secret, algorithm: 'HS512' } }],
    ['jwt.algorithm', { jwt: { secret, algorithm: 'none' } }],
    ['jwt.algorithm', { jwt: one }],
    ['jwt', { jwt: { ...one, algorithm: 'RS256' } }],
    ['jwt', { jwt: { ...one, algorithm: 'EdDSA', publicKey: two.publicKey } }],
    ['jwt.publicKey', { jwt: { algorithm: 'RS256', ...pair('rsa', { modulusLength: 1024 }) } }],
    ['jwt.publicKey', { jwt: { algorithm: 'RS256', publicKey: secret } }],
    ['jwt.publicKey', { jwt: { privateKey: one.privateKey } }],
    ['jwt', { jwt: { algorithm: 'ES256', publicKey: one.publicKey } }],
    ['jwt', { jwt: { secret, publicKey: one.publicKey } }],
    ['jwt.secret', { jwt: { secret: one.publicKey } }],
    ['jwt.secret', { jwt: { secret: Buffer.from(one.publicKey) } }],
    ['jwt.secret', { jwt: { secret, keys: [jwt] } }],
    ['jwt.maxAge', { jwt: { secret, maxAge: '1m' } }],
    ['jwt.issuer', { jwt: { secret, issuer: oauth2.issuer }, oauth2 }],
    ['jwt.keys', { jwt: { keys: [] } }],
    ['jwt.keys', { jwt: { keys: [jwt, jwt] } }],
    ['jwt.expiresIn', { jwt: { secret, expiresIn: '900' } }],
    ['jwt.issuer', { jwt: { secret, issuer: '' } }],
    ['jwt.audiance', { jwt: { secret, audiance: 'api' } }],
    ['apikeys', { jwt, apikeys: true }],
    ['apiKeys', { apiKeys: true }],
    ['basic', { basic: true }],
    ['users.findByName', { jwt, users: { findByName() {} } }],
    ['store', { jwt, store: {} }],
    ['storeTimeout', { jwt, storeTimeout: '30d' }],
    ['realm', { jwt, realm: 'a"b' }],
    ['passwords.cost', { jwt, passwords: { cost: { logN: 30 } } }],
    ['oauth2.issuer', { oauth2: { ...oauth2, issuer: 'http://id.example' } }],
    ['oauth2.audience', { oauth2: { issuer: oauth2.issuer } }],
    ['oauth2.algorithms', { oauth2: { ...oauth2, algorithms: ['HS256'] } }],
  ]) {
    const expected = { code: 'INVALID_OPTION', message: `auth-strategies: option "${name}"` }
    await t.rejects(Fastify().register(authStrategies, options).ready(), expected, name)
  }
  const twice = Fastify().register(authStrategies, { jwt }).register(authStrategies, { jwt })
  await t.rejects(twice.ready(), { code: 'INVALID_OPTION', message: /already/ })
})
