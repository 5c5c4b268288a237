import { generateKeyPairSync } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { captureLogs, waitFor } from '@portcullis/testing'
import { SignJWT } from 'jose'
import Provider from 'oidc-provider'
import t from 'tap'
import { basic, bearer, build, clock, handMade, now } from './helpers.js'

const audience = 'https://api.example'
const client = { clientId: 'api', clientSecret: 'a secret: with + odd % signs' }
const scopes = { read: 'traveller', write: ['editor', 'traveller'] }

function newKey(kid) {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  return { ...privateKey.export({ format: 'jwk' }), kid, alg: 'ES256' }
}

async function serve(t, handler) {
  const server = createServer(handler).listen(0, '127.0.0.1')
  await once(server, 'listening')
  t.teardown(() => server.close().closeAllConnections())
  return `http://127.0.0.1:${server.address().port}`
}

async function startProvider(t) {
  const state = { format: 'jwt', fault: undefined, paths: [], keys: [] }
  let handle
  const issuer = await serve(t, (request, response) => {
    state.paths.push(request.url)
    if (state.fault === 'error') response.writeHead(500).end()
    else if (state.fault !== 'silence') handle(request, response)
  })
  const common = { redirect_uris: [], response_types: [], id_token_signed_response_alg: 'ES256' }
  function useKeys(keys) {
    state.keys = keys
    handle = new Provider(issuer, {
      jwks: { keys },
      ttl: { ClientCredentials: 120 },
      clients: [
        { ...common, client_id: 'job', client_secret: 'job', grant_types: ['client_credentials'] },
        { ...common, client_id: 'api', client_secret: client.clientSecret, grant_types: [] },
      ],
      features: {
        devInteractions: { enabled: false },
        clientCredentials: { enabled: true },
        revocation: { enabled: true, allowedPolicy: () => true },
        introspection: { enabled: true, allowedPolicy: () => true },
        resourceIndicators: {
          getResourceServerInfo: (_, resource) => ({
            audience: resource,
            scope: 'read write constructor',
            accessTokenFormat: state.format,
            jwt: { sign: { alg: 'ES256' } },
          }),
        },
      },
    }).callback()
  }
  useKeys([newKey('first')])
  const post = (path, form) =>
    fetch(issuer + path, {
      method: 'POST',
      headers: basic('job', 'job'),
      body: new URLSearchParams(form),
    })
  async function token(scope = 'read', resource = audience) {
    const body = await (
      await post('/token', { grant_type: 'client_credentials', scope, resource })
    ).json()
    if (!body.access_token) throw new Error(JSON.stringify(body))
    return body.access_token
  }
  const signed = (claims, key = state.keys[0]) =>
    new SignJWT({ iss: issuer, aud: audience, sub: 'a', exp: now() + 60, ...claims })
      .setProtectedHeader({ alg: 'ES256', kid: key.kid })
      .sign(key)
  const calls = (path) => state.paths.filter((seen) => seen === path).length
  return { issuer, state, useKeys, token, post, signed, calls }
}

t.test("a provider's JWTs are accepted beside our own, and scopes give roles", async (t) => {
  const { issuer, token, signed, calls } = await startProvider(t)
  const oauth2 = { issuer, audience, scopes, idPrefix: 'id:' }
  const { me, status, auth, login, send, issue } = await build(t, { oauth2 })
  const writer = bearer(await token('read write constructor'))
  const [{ body }] = await Promise.all([me(writer), me(writer), me(writer)])
  t.same([body.id, body.roles.sort()], ['id:job', ['editor', 'traveller']])
  t.equal(auth.authenticate({ headers: writer }).id, 'id:job', 'remembered')
  t.same((await me(bearer(await signed({ roles: ['admin'] })))).body.roles, [])
  t.same((await me(bearer(await signed({ scp: ['read'] })))).body.roles, ['traveller'])
  t.equal(await status(bearer((await login()).accessToken)), 200)
  t.same([calls('/.well-known/openid-configuration'), calls('/jwks')], [1, 1])
  t.equal((await issue(writer)).code, 'FORBIDDEN', 'no account, so no key')

  t.equal((await me(bearer(await signed({ exp: now() - 5 })))).body.code, 'TOKEN_EXPIRED')
  for (const bad of [
    await token('read', 'https://other.example'),
    await signed({ iss: `${issuer}/x` }),
    await signed({ exp: undefined }),
    await signed({ iat: Date.now() }),
    await signed({ nbf: now() + 60 }),
    await signed({ sub: '' }),
    await signed({ scope: 7 }),
    await signed({ cnf: { jkt: 'x' } }),
    await signed({}, newKey('first')),
    handMade({ iss: issuer, aud: audience }),
    'opaque',
  ]) {
    t.equal(await status(bearer(bad)), 401)
  }
  await send('POST', '/logout', writer)
  t.equal(await status(writer), 401)
})

t.test('keys rotate, and unknown ones cause a bounded number of fetches', async (t) => {
  const { issuer, token, signed, calls, useKeys, state } = await startProvider(t)
  const patient = await build(t, { oauth2: { issuer, audience, jwksCooldown: '1m' } })
  for (let index = 0; index < 20; index++) {
    t.equal(await patient.status(bearer(await signed({}, newKey(`made up ${index}`)))), 401)
  }
  t.equal(calls('/jwks'), 1)

  const { status } = await build(t, {
    oauth2: { issuer, audience, jwksCooldown: 50, jwksMaxAge: 800 },
  })
  const old = bearer(await token())
  t.equal(await status(old), 200)
  const second = newKey('second')
  useKeys([second, ...state.keys])
  await sleep(60)
  t.same([await status(bearer(await token())), await status(old)], [200, 200])
  useKeys([second])
  await waitFor(async () => (await status(old)) === 401, { what: 'the withdrawn key to stop' })
})

t.test('a token that names no key is tried against each', async (t) => {
  const { issuer, signed, useKeys } = await startProvider(t)
  const keys = [newKey('first'), newKey('second')]
  useKeys(keys)
  const { me, status } = await build(t, { oauth2: { issuer, audience } })
  const unnamed = async (key, claims = {}) =>
    bearer(await signed(claims, { ...key, kid: undefined }))
  for (const key of keys) t.equal(await status(await unnamed(key)), 200)
  t.equal(await status(await unnamed(newKey('other'))), 401)
  t.equal(await status(await unnamed(keys[1], { aud: 'other' })), 401)
  t.equal((await me(await unnamed(keys[1], { exp: now() - 5 }))).body.code, 'TOKEN_EXPIRED')
})

t.test("type and revokeUser hold for a provider's tokens, with no jwt of our own", async (t) => {
  const { issuer, signed, token } = await startProvider(t)
  const oauth2 = { issuer, audience, type: 'at+jwt', jwksUri: `${issuer}/jwks` }
  const { status, auth } = await build(t, { oauth2, jwt: undefined })
  const headers = bearer(await token())
  t.equal(await status(headers), 200)
  t.equal(await status(bearer(await signed({}))), 401, 'as an ID token would be')
  t.equal(await status(bearer(handMade())), 401)
  await auth.revokeUser('job')
  t.equal(await status(headers), 401)
})

t.test('each part of an introspection answer is checked', async (t) => {
  const good = { active: true, aud: [audience, 'web'], sub: 'a' }
  const json = (change) => (response) => response.end(JSON.stringify({ ...good, ...change }))
  const cases = [
    [200, json({})],
    [200, json({ token_type: 'Bearer', nbf: now() - 5, sub: undefined, client_id: 'job' })],
    [200, (response) => response.end(`\ufeff${JSON.stringify(good)}`)],
    ...[
      { active: false },
      { iss: 'https://other.example' },
      { aud: undefined },
      { nbf: now() + 600 },
      { exp: now() - 5 },
      { token_type: 'refresh_token' },
      { token_type: 'DPoP' },
      { cnf: { 'x5t#S256': 'x' } },
      { sub: undefined },
    ].map((change) => [401, json(change)]),
    [503, json({ active: 'false' })],
    [503, json({ padding: 'x'.repeat(2 ** 20) })],
    [503, (response) => response.end('[]')],
    [503, (response) => response.end('<html>')],
    [503, (response) => response.writeHead(307, { location: '/elsewhere' }).end()],
  ]
  const paths = new Set()
  const issuer = await serve(t, async (request, response) => {
    paths.add(request.url)
    const token = new URLSearchParams((await request.toArray()).join('')).get('token')
    cases[token][1](response)
  })
  const introspection = { ...client, endpoint: issuer }
  const { status, auth } = await build(t, { oauth2: { issuer, audience, introspection } })
  for (const [index, [expected]] of cases.entries()) {
    t.equal(await status(bearer(index)), expected, `answer ${index}`)
  }
  t.same([...paths], ['/'], 'the token follows no redirect')
  t.equal(await auth.revokeToken('0'), true)
  t.equal(await status(bearer('0')), 401)
  await t.rejects(auth.revokeToken(`${cases.length - 1}`), { statusCode: 503 })
})

t.test('introspections under way are bounded', async (t) => {
  const held = []
  const issuer = await serve(t, (_request, response) => held.push(response))
  const introspection = { ...client, endpoint: issuer }
  const { status } = await build(t, { oauth2: { issuer, audience, introspection, timeout: '1m' } })
  const waiting = Array.from({ length: 100 }, (_, index) => status(bearer(`token${index}`)))
  await waitFor(() => held.length === 100)
  t.equal(await status(bearer('another')), 503)
  for (const response of held) response.end('{"active":false}')
  t.same(new Set(await Promise.all(waiting)), new Set([401]))
})

t.test('discovery falls back to RFC 8414, and trusts only its own issuer', async (t) => {
  let change = {}
  const origin = await serve(t, ({ url }, response) => {
    const metadata = { issuer, introspection_endpoint: `${origin}/check`, ...change }
    const answer = { active: true, aud: audience, sub: 'a' }
    const body = { '/.well-known/oauth-authorization-server/tenant': metadata, '/check': answer }
    response.writeHead(body[url] ? 200 : 404).end(JSON.stringify(body[url]))
  })
  const issuer = `${origin}/tenant`
  const ask = async () =>
    (await build(t, { oauth2: { issuer, audience, introspection: client } })).status(bearer('a'))
  t.equal(await ask(), 200)
  change = { issuer: origin }
  t.equal(await ask(), 503)
  change = { introspection_endpoint: 'data:,{"active":false}' }
  t.equal(await ask(), 503)
})

t.test('opaque tokens are introspected', async (t) => {
  const { issuer, token, post, state, calls } = await startProvider(t)
  state.format = 'opaque'
  const { me, status, login } = await build(t, {
    oauth2: { issuer, audience, scopes, introspection: client },
  })
  const opaque = await token('write')
  const replies = await Promise.all([1, 2, 3].map(() => me(bearer(opaque))))
  t.match(replies[2].body, {
    id: 'job',
    roles: ['editor', 'traveller'],
    oauth2: { scopes: ['write'] },
  })
  t.equal(await status(bearer((await login()).refreshToken)), 401)
  t.equal(calls('/token/introspection'), 1)
  t.equal(await status(bearer(await token('read', 'https://other.example'))), 401)
  t.equal(await status(bearer('unknown')), 401)
  await post('/token/revocation', { token: opaque })
  await sleep(1010)
  t.equal(await status(bearer(opaque)), 401)

  const introspection = { ...client, clientSecret: 'wrong' }
  const misconfigured = await build(t, { oauth2: { issuer, audience, introspection } })
  t.equal(await misconfigured.status(bearer(await token())), 503)
})

t.test('a remembered answer keeps to its own token and its expiry', async (t) => {
  const advance = clock(t)
  const exp = now() + 20
  const issuer = await serve(t, async (request, response) => {
    const token = new URLSearchParams((await request.toArray()).join('')).get('token')
    response.end(JSON.stringify({ active: true, aud: audience, exp, sub: token.slice(-3) }))
  })
  const introspection = { ...client, endpoint: issuer, maxAge: '300s', always: true }
  const { me } = await build(t, { oauth2: { issuer, audience, introspection } })
  const [one, two] = ['one', 'two'].map((end) => bearer('x'.repeat(2000) + end))
  for (const [headers, id] of [
    [one, 'one'],
    [two, 'two'],
    [one, 'one'],
  ]) {
    t.equal((await me(headers)).body.id, id)
  }
  const jwt = handMade({ iss: issuer })
  t.equal((await me(bearer(jwt))).body.id, jwt.slice(-3), 'always')
  advance(21_000)
  t.match(await me(one), { status: 401, body: { code: 'TOKEN_EXPIRED' } })
})

for (const fault of ['error', 'silence']) {
  t.test(`a provider's ${fault} is a 503, and it is not flooded`, async (t) => {
    const { issuer, token, state } = await startProvider(t)
    const jwt = await token()
    state.format = 'opaque'
    const opaque = await token()
    const logs = captureLogs()
    const oauth2 = { issuer, audience, introspection: client, timeout: 500 }
    const { status } = await build(t, { oauth2 }, { logger: logs.logger })
    Object.assign(state, { fault, paths: [] })
    for (let round = 0; round < 10; round++) {
      t.same([await status(bearer(jwt)), await status(bearer(opaque))], [503, 503])
    }
    t.ok(state.paths.length <= 6)
    state.fault = undefined
    for (const each of [jwt, opaque])
      await waitFor(async () => (await status(bearer(each))) === 200)
    state.fault = fault
    t.equal(await status(bearer('another')), 503)
    for (const hidden of [jwt, opaque, client.clientSecret]) t.notOk(logs.text().includes(hidden))
  })
}
