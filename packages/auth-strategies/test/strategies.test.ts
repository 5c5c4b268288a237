import { createHook } from 'node:async_hooks'
import dns from 'node:dns'
import { setTimeout as sleep } from 'node:timers/promises'
import { hash as bcrypt } from '@node-rs/bcrypt'
import { hashPassword, memoryStore, needsRehash, verifyPassword } from '@portcullis/auth-strategies'
import { captureLogs } from '@portcullis/testing'
import fc from 'fast-check'
import t from 'tap'
import {
  apiKey,
  basic,
  bearer,
  build,
  clock,
  cost,
  handMade,
  now,
  password,
  secret,
} from './helpers.js'

const alice = basic('alice')
const never = () => new Promise(() => {})
const failure = (statusCode, code) => Object.assign(new Error('No'), { statusCode, code })

t.test('no strategy blocks or masks another', async (t) => {
  const { me, status, issue } = await build(t)
  const key = apiKey(await issue(alice))
  const expired = bearer(handMade({ exp: now() - 5 }))
  t.equal(await status(key), 200)
  t.equal(await status({ ...key, ...expired }), 200)
  t.equal((await me(expired)).body.code, 'TOKEN_EXPIRED')
  t.equal((await me({ ...expired, 'x-api-key': 'no' })).body.code, 'TOKEN_EXPIRED')
  t.match(await me({}), {
    status: 401,
    body: { code: 'UNAUTHENTICATED' },
    headers: { 'www-authenticate': /^Bearer realm="api", ApiKey .*, Basic realm="api"/ },
  })
  t.match((await me({ 'x-api-key': 'no' })).headers['www-authenticate'], /^ApiKey/)
  t.match((await me(basic('alice', 'no'))).headers['www-authenticate'], /^Basic/)
})

t.test('scheme and header names come in any case', async (t) => {
  const { app, issue } = await build(t, { apiKeys: { header: 'X-Token' } })
  const address = await app.listen({ port: 0, host: '127.0.0.1' })
  for (const headers of [
    { AUTHORIZATION: `bEaReR   ${handMade()}` },
    { Authorization: alice.authorization.replace('Basic', 'BASIC') },
    { 'X-TOKEN': (await issue(alice)).key },
  ]) {
    t.equal((await (await fetch(`${address}/me`, { headers })).json()).id, 'alice')
  }
})

t.test('custom strategies and enrich', async (t) => {
  const outcomes = {
    good: () => ({ id: 'device', roles: [] }),
    later: async () => ({ id: 'later', roles: [] }),
    bad: () => Promise.reject(failure(401, 'UNKNOWN_DEVICE')),
    nameless: () => ({ roles: [] }),
    truthy: () => true,
    nothing: () => Promise.reject(),
    stalled: never,
  }
  const logs = captureLogs()
  const { me, auth } = await build(
    t,
    {
      strategies: [async () => undefined, ({ headers }) => outcomes[headers.device]?.()],
      enrich: async ({ id }) => ({ greeting: `hello ${id}` }),
      callbackTimeout: 200,
      onFailure: () => Promise.reject(new Error('counter broke')),
    },
    { logger: logs.logger },
  )
  t.same((await me({ device: 'good' })).body, { id: 'device', roles: [], greeting: 'hello device' })
  t.equal((await me({ device: 'later' })).body.id, 'later')
  t.equal((await me(alice)).body.greeting, 'hello alice')
  t.match(await me({ device: 'bad' }), { status: 401, body: { code: 'UNKNOWN_DEVICE' } })
  t.match(logs.text(), 'counter broke')
  for (const device of ['nameless', 'truthy', 'nothing'])
    t.equal((await me({ device })).status, 500)
  t.equal((await me({ device: 'stalled' })).status, 503)
  t.equal(await auth.identify({ headers: {} }), undefined)
})

t.test('keys are issued, listed, expired and revoked', async (t) => {
  const advance = clock(t)
  const { me, status, issue, send, auth } = await build(t, { apiKeys: { maxPerUser: 2 } })
  const lasting = await issue(alice, { name: 'ci', data: { plan: 'pro' }, roles: ['traveller'] })
  const brief = await issue(alice, { expiresIn: '30s' })
  t.match(lasting.key, /^pck1_[0-9a-f]{88}$/)
  t.strictSame((await me(apiKey(lasting))).body, {
    id: 'alice',
    roles: ['traveller'],
    apiKey: { id: lasting.id, name: 'ci', data: { plan: 'pro' } },
  })
  const { key: _, ...listed } = lasting
  t.strictSame((await send('GET', '/keys', alice)).body[0], listed)
  t.equal((await issue(alice)).code, 'CONFLICT')
  t.equal(await status(apiKey(brief)), 200)
  advance(30_001)
  t.equal(await status(apiKey(brief)), 401)

  t.equal((await send('DELETE', `/keys/${lasting.id}`, basic('bob'))).status, 404)
  t.equal(await status(apiKey(lasting)), 200)
  await send('DELETE', `/keys/${lasting.id}`, alice)
  t.equal(await status(apiKey(lasting)), 401)

  const last = apiKey(await issue(alice))
  await auth.revokeUser('alice')
  t.equal(await status(last), 200)
  await auth.revokeUser('alice', { keys: true })
  t.equal(await status(last), 401)
})

t.test('a key and secret pair needs both, also when remembered', async (t) => {
  const { status, issue } = await build(t)
  const [one, two] = [
    await issue(alice, { withSecret: true }),
    await issue(alice, { withSecret: true }),
  ]
  t.equal(await status({ ...apiKey(one), 'x-api-secret': one.secret }), 200)
  t.equal(await status({ ...apiKey(one), 'x-api-secret': two.secret }), 401)
  t.equal(await status(apiKey(one)), 401)
})

t.test('a key never has more rights than its issuer', async (t) => {
  const { me, status, issue, send, accounts, auth } = await build(t)
  const roles = async (key) => (await me(apiKey(key))).body.roles
  t.equal((await issue(alice, { roles: ['admin'] })).code, 'FORBIDDEN')
  const full = await issue(alice)
  const parent = await issue(alice, { roles: ['traveller'], expiresIn: '1h' })
  t.equal((await issue(apiKey(parent), { roles: ['editor'] })).code, 'FORBIDDEN')
  const child = await issue(apiKey(parent), { expiresIn: '1d' })
  t.equal(child.expiresAt, parent.expiresAt)
  t.same(await roles(child), ['traveller'])
  t.equal((await send('GET', '/keys', apiKey(parent))).body.length, 2)
  t.equal((await send('DELETE', `/keys/${full.id}`, apiKey(parent))).status, 404)
  await t.rejects(auth.startSession((await me(apiKey(full))).body), { statusCode: 403 })

  let deepest = child
  for (let depth = 2; depth <= 4; depth++) deepest = await issue(apiKey(deepest))
  t.equal((await issue(apiKey(deepest))).code, 'FORBIDDEN')

  t.same(await roles(full), ['traveller', 'editor'])
  accounts.get('alice').roles = ['editor', 'admin']
  t.same([await roles(full), await roles(deepest)], [['editor'], []])
  await send('DELETE', `/keys/${parent.id}`, alice)
  t.same([await status(apiKey(child)), await status(apiKey(deepest))], [401, 401])
  t.equal((await send('GET', '/keys', alice)).body.length, 1)
  accounts.delete('alice')
  t.equal(await status(apiKey(full)), 401)
})

t.test('roles from enrich or inheritance do not widen a key', async (t) => {
  const { me, issue } = await build(t, {
    enrich: () => ({ roles: ['admin'], apiKey: undefined }),
    apiKeys: { expandRoles: (roles) => (roles.includes('admin') ? [...roles, 'reader'] : roles) },
  })
  const key = await issue(alice, { roles: ['reader'] })
  const user = (await me(apiKey(key))).body
  t.same([user.roles, user.apiKey.id], [['reader'], key.id])
})

t.test('a bad field of a new key is a 400 that names it', async (t) => {
  const { issue, send } = await build(t)
  for (const [field, value] of [
    ['name', 'x'.repeat(201)],
    ['roles', 'editor'],
    ['expiresIn', '30'],
    ['expiresIn', 1e30],
    ['data', { text: 'x'.repeat(5000) }],
    ['data', []],
    ['ownerId', 'bob'],
  ]) {
    t.match(await issue(alice, { [field]: value }), { statusCode: 400, message: `${field} ` })
  }
  t.same((await send('GET', '/keys', alice)).body, [])
})

t.test('a key in the query works only if enabled, and no secret reaches the log', async (t) => {
  const off = await build(t)
  t.equal((await off.send('GET', `/me?api_key=${(await off.issue(alice)).key}`)).status, 401)

  const logs = captureLogs()
  const options = { apiKeys: { query: 'api_key' } }
  const { app, issue, send, login, refresh, status } = await build(t, options, {
    logger: logs.logger,
  })
  const { key } = await issue(alice)
  // As on a machine where localhost has two addresses.
  const both = ['127.0.0.1', '127.0.0.2'].map((address) => ({ address, family: 4 }))
  t.capture(dns, 'lookup', (host, options, done) =>
    options.all
      ? done(null, host === 'localhost' ? both : [{ address: host, family: 4 }])
      : (done ?? options)(null, host === 'localhost' ? '127.0.0.1' : host, 4),
  )
  const address = await app.listen({ port: 0 })
  const second = `http://${app.addresses()[0].address}:${app.addresses()[0].port}`
  const path = `/echo?a=1&api_key=${key}&b=2`
  const expected = { url: '/echo?a=1&b=2', query: { a: '1', b: '2' } }
  t.same((await send('GET', path)).body, expected)
  t.same(await (await fetch(address + path)).json(), expected)
  t.equal((await fetch(`${address}/unknown?api_key=${key}`)).status, 404)
  t.equal((await fetch(`${second}/unknown?api_key=${key}`)).status, 404)
  t.equal((await send('GET', '/me?api_key=wrong')).status, 401)

  const tokens = await login()
  await refresh(tokens)
  await refresh(tokens)
  await status(bearer(tokens.accessToken))
  await status(basic('alice', `${password}!`))
  t.match(logs.text(), '/unknown')
  for (const hidden of [key, tokens.accessToken, tokens.refreshToken, password, secret]) {
    t.notOk(logs.text().includes(hidden))
  }
})

t.test('a key that the query parser made a list or an object is a 401', async (t) => {
  const querystringParser = (text) => ({ key: text === 'list' ? ['a', 'b'] : Object.create(null) })
  const server = { routerOptions: { querystringParser } }
  const { send } = await build(t, { apiKeys: { query: 'key' } }, server)
  for (const url of ['/me?list', '/me?object']) t.equal((await send('GET', url)).status, 401)
})

t.test('Basic reads any name and password that a client can encode', async (t) => {
  let account
  const { auth } = await build(t, {
    users: { findByUsername: (name) => (name === account.id ? account : undefined) },
    apiKeys: false,
  })
  const text = (unit) => fc.string({ unit, minLength: 1, maxLength: 30 })
  const scheme = fc.mixedCase(fc.constantFrom('basic ', 'basic  ', 'basic\t'))
  async function idOf(name, id, given, encoding, padded) {
    account = { id, roles: [], passwordHash: await hashPassword(given, cost) }
    const encoded = Buffer.from(`${id}:${given}`, encoding).toString('base64')
    const authorization = name + (padded ? encoded : encoded.replaceAll('=', ''))
    return (await auth.authenticate({ headers: { authorization } })).id
  }
  const username = text('binary').filter((name) => !name.includes(':') && !name.includes('\0'))
  await fc.assert(
    fc.asyncProperty(
      scheme,
      username,
      text('binary'),
      fc.boolean(),
      async (name, id, given, padded) => (await idOf(name, id, given, 'utf8', padded)) === id,
    ),
    { seed: 20_261_221, numRuns: 200 },
  )
  t.equal(await idOf('Basic ', 'zoë', 'café: noir', 'latin1', true), 'zoë')
})

t.test('a key issued while its parent is being revoked does not work', async (t) => {
  const store = memoryStore()
  const { issue, status, auth } = await build(t, { store })
  const parent = await issue(alice)
  const child = await issue(apiKey(parent))
  await store.deleteKey('alice', parent.id)
  t.equal(await status(apiKey(child)), 401)
  const holder = { id: 'alice', roles: [], apiKey: { id: parent.id } }
  await t.rejects(auth.keys.issue(holder), { statusCode: 401, reason: 'revoked' })
})

t.test('a hook that throws changes no answer, and a look-up that throws is a 503', async (t) => {
  const broken = () => JSON.parse('{')
  const logs = captureLogs()
  const hooked = await build(t, { passwords: { afterFailure: broken } }, { logger: logs.logger })
  t.equal(await hooked.status(basic('alice', 'wrong')), 401)
  t.match(logs.text(), 'passwords.afterFailure failed')
  const blind = await build(t, { users: { findByUsername: broken, findById: broken } })
  t.equal(await blind.status(alice), 503)
})

t.test('password hashes', async (t) => {
  const hash = await hashPassword('caf\u00e9')
  t.match(hash, /^\$scrypt\$ln=15,r=8,p=3\$[^$]{22}\$[^$]{43}$/)
  t.equal(await verifyPassword('cafe\u0301', hash), true)
  t.equal(await verifyPassword('cafe', hash), false)
  t.same([needsRehash(hash), needsRehash(hash, { logN: 16 })], [false, true])
  for (const version of ['2a', '2b', '2y']) {
    const old = await bcrypt(password, { cost: 4, version })
    t.same([await verifyPassword(password, old), await verifyPassword('x', old)], [true, false])
    t.ok(needsRehash(old))
  }
  for (const bad of ['plain', hash.replace('ln=15', 'ln=40'), hash.replace(/[^$]+$/, '')]) {
    await t.rejects(verifyPassword('x', bad), { code: 'INVALID_PASSWORD_HASH' })
  }
  await t.rejects(hashPassword('x'.repeat(1025)), { statusCode: 400 })
})

t.test('an outdated hash is replaced, and a changed password holds at once', async (t) => {
  const account = { id: 'a', roles: [], passwordHash: await bcrypt(password, { cost: 4 }) }
  let onLookup = () => {}
  const users = {
    findByUsername() {
      const found = { ...account }
      onLookup()
      return found
    },
    savePasswordHash: (_, passwordHash) => Object.assign(account, { passwordHash }),
  }
  const { me, status } = await build(t, { users, apiKeys: false })
  t.strictSame((await me(basic('a'))).body, { id: 'a', roles: [] })
  t.notOk(needsRehash(account.passwordHash, cost))
  t.equal(await status(basic('a')), 200)
  account.passwordHash = await hashPassword('s\u00e9same', cost)
  t.equal(await status(basic('a')), 401)
  t.equal(await status({ authorization: `Basic ${btoa('a:s\u00e9same')}` }), 200, 'Latin-1')

  account.passwordHash = await hashPassword('old', cost)
  const passwordHash = await hashPassword('new', cost)
  onLookup = () => Object.assign(account, { passwordHash })
  t.equal(await status(basic('a', 'old')), 401, 'changed while the old one was being checked')
})

t.test('an unknown user and a wrong password get the same answer for the same work', async (t) => {
  const { send, accounts } = await build(t)
  accounts.set('sso', { id: 'sso', roles: [], passwordHash: null })
  accounts.set('old', { id: 'old', roles: [], passwordHash: await bcrypt('x', { cost: 4 }) })
  let hashes = 0
  const hook = createHook({ init: (_, type) => (hashes += type === 'SCRYPTREQUEST' ? 1 : 0) })
  hook.enable()
  t.teardown(() => hook.disable())
  const answers = new Set()
  for (const username of ['alice', 'nobody', 'sso', 'old']) {
    hashes = 0
    const { status, body, headers } = await send('POST', '/login', {}, { username, password: 'no' })
    answers.add(JSON.stringify([status, body, headers['www-authenticate']]))
    t.equal(hashes, 1, username)
  }
  t.match([...answers], [/^\[401/])
  t.equal(answers.size, 1)
})

t.test('the hooks limit a burst of guesses before hashing', async (t) => {
  let failures = 0
  const { status } = await build(t, {
    passwords: {
      beforeAttempt() {
        if (failures >= 5) throw failure(429, 'RATE_LIMITED')
      },
      async afterFailure({ username, via }) {
        await sleep(2)
        if (username === 'alice' && via === 'basic') failures++
      },
    },
  })
  for (let index = 0; index < 10; index++) t.equal(await status(alice), 200)
  const burst = await Promise.all(Array.from({ length: 40 }, () => status(basic('alice', 'guess'))))
  t.ok(failures === 5 || failures === 6)
  t.equal(burst.filter((code) => code === 429).length, 40 - failures)
  t.equal(await status(alice), 429, 'a remembered password is not a way around it')
})

t.test('hashing is bounded, and a failing look-up is a 503', async (t) => {
  let lookups = 0
  const stalled = await build(t, {
    apiKeys: false,
    users: { findByUsername: () => ++lookups && never() },
    callbackTimeout: 600,
    passwords: { concurrency: 2, maxQueue: 2, maxWait: 50 },
  })
  const replies = await Promise.all(Array.from({ length: 8 }, () => stalled.status(alice)))
  t.same([new Set(replies), lookups], [new Set([503]), 2])
  t.ok(await stalled.auth.passwords.verify('x', await stalled.auth.passwords.hash('x')))

  const users = { findByUsername: () => Promise.reject(new Error('driver text')) }
  const reply = await (await build(t, { users, apiKeys: false })).me(alice)
  t.match(reply, { status: 503, body: { code: 'UNAVAILABLE' } })
  t.notMatch(reply.body.message, 'driver text')
})

t.test('any credential gives a user or a 401', async (t) => {
  const keys = [{ secret }, { kid: 'b', secret: secret.repeat(2) }]
  const options = { jwt: { keys, cookie: 'session' }, apiKeys: { query: 'key' } }
  const { auth, issue, login } = await build(t, options)
  const tokens = await login()
  const valid = [tokens.accessToken, tokens.refreshToken, (await issue(alice)).key]
  const anyText = fc.string({ unit: 'binary' })
  const damaged = fc
    .tuple(fc.constantFrom(...valid), fc.nat(300), fc.nat(3), fc.string({ maxLength: 3 }))
    .map(([text, at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut))
  const fields = (...names) => fc.dictionary(fc.constantFrom(...names), fc.jsonValue())
  const signed = fc
    .tuple(
      fields('sub', 'roles', 'exp', 'iat', 'nbf', 'jti', 'sid', 'auth_ms', 'toString', '__proto__'),
      fields('alg', 'kid', 'crit', 'typ'),
    )
    .map(([claims, header]) => handMade(claims, header))
  const credential = fc.oneof(anyText, damaged, signed, fc.base64String())
  const scheme = fc.mixedCase(fc.constantFrom('bearer ', 'basic ', 'bearer', 'basic\t', 'x ', ''))
  const seen = { users: 0, refusals: 0 }
  async function outcome(call) {
    try {
      await call()
      seen.users++
      return true
    } catch (error) {
      seen.refusals++
      return error.statusCode === 401 && 'www-authenticate' in error.headers
    }
  }
  const send = (headers, url = '/') =>
    outcome(() => auth.authenticate({ headers, raw: { url }, query: {} }))
  const runs = { seed: 20_261_221, numRuns: 1500 }
  await fc.assert(
    fc.asyncProperty(scheme, credential, async (name, text) => {
      const results = [
        await send({ authorization: name + text }),
        await send({ cookie: `a=b; session=${text}` }),
        await send({ cookie: text }),
        await send({ 'x-api-key': text }),
        await send({}, `/?key=${text}`),
        await outcome(() => auth.refresh(text)),
      ]
      return results.every(Boolean)
    }),
    runs,
  )
  const body = fc.record({ username: fc.oneof(anyText, fc.jsonValue()), password: fc.jsonValue() })
  await fc.assert(
    fc.asyncProperty(fc.oneof(body, fc.jsonValue()), async (given) => {
      const issue = () => auth.keys.issue({ id: 'bob', roles: [] }, given)
      return (
        (await outcome(() => auth.login({}, given))) &&
        (await outcome(() => auth.refresh(given))) &&
        (await issue().then(Boolean, ({ statusCode }) => statusCode < 500))
      )
    }),
    { ...runs, numRuns: 400 },
  )
  t.ok(seen.users > 20 && seen.refusals > 1000, 'both outcomes were reached')
})
