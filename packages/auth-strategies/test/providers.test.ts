import { generateKeyPairSync } from 'node:crypto'
import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { SignJWT } from 'jose'
import t from 'tap'
import { bearer, build, handMade, now, secret } from './helpers.js'

const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 })
const answers = new Map()
const server = createServer(async (request, response) => {
  const token = new URLSearchParams((await request.toArray()).join('')).get('token')
  const issuer = `${origin}${request.url.split('/.well-known')[0]}`
  const metadata = { issuer: issuers.get(issuer), jwks_uri: `${origin}/keys` }
  const keys = { keys: [{ ...publicKey.export({ format: 'jwk' }), kid: 'one' }] }
  const body = token ? answers.get(token) : request.url === '/keys' ? keys : metadata
  response.end(JSON.stringify(body))
}).listen(0, '127.0.0.1')
await once(server, 'listening')
t.teardown(() => server.close().closeAllConnections())
const origin = `http://127.0.0.1:${server.address().port}`
const issuers = new Map([[origin, origin]])

const sign = (claims, header = {}) =>
  new SignJWT({ iss: origin, sub: 'ann', iat: now(), exp: now() + 600, ...claims })
    .setProtectedHeader({ alg: 'RS256', kid: 'one', ...header })
    .sign(privateKey)

function opaque(answer, token = `opaque${answers.size}`) {
  answers.set(token, { active: true, sub: 'ann', ...answer })
  return token
}

const introspection = { clientId: 'api', clientSecret: 'secret', endpoint: `${origin}/introspect` }
const provider = { issuer: origin, audience: 'api', introspection }
const logoutEvent = { 'http://schemas.openid.net/event/backchannel-logout': {} }
const idMarks = [[{ token_use: 'id' }], [{ typ: 'ID' }], [{}, { typ: 'id_token+jwt' }]]
const otherMarks = [
  [{ token_type: 'Bearer', token_use: 'refresh_token' }],
  [{ typ: 'Refresh' }],
  [{ typ: 'Offline' }],
  [{ typ: 'Logout' }],
  [{ events: logoutEvent }],
  [{}, { typ: 'logout+jwt' }],
  [{}, { typ: 'application/secevent+jwt' }],
]
const accessMarks = [
  [{}],
  [{ token_use: 'access' }],
  [{ token_type: 'Bearer', token_use: 'access_token' }],
  [{ typ: 'Bearer' }, { typ: 'JWT' }],
  [{}, { typ: 'at+jwt' }],
]

for (const idTokens of [undefined, true]) {
  t.test(`a token's purpose counts on every path, with idTokens ${idTokens}`, async (t) => {
    const usual = await build(t, { oauth2: { ...provider, idTokens }, jwt: { secret, idTokens } })
    const always = await build(t, {
      oauth2: { ...provider, idTokens, introspection: { ...introspection, always: true } },
    })
    for (const [expected, marks] of [
      [200, accessMarks],
      [idTokens ? 200 : 401, idMarks],
      [401, otherMarks],
    ]) {
      for (const [claims, header] of marks) {
        const jwt = opaque({ aud: 'api' }, await sign({ aud: 'api', ...claims }, header))
        const found = [
          await usual.status(bearer(jwt)),
          await always.status(bearer(jwt)),
          await usual.status(bearer(handMade(claims, header))),
          header ? expected : await usual.status(bearer(opaque({ aud: 'api', ...claims }))),
        ]
        t.same(found, Array(4).fill(expected), JSON.stringify([claims, header]))
      }
    }
  })
}

t.test('our own tokens may use those claims as they like', async (t) => {
  const { status, login } = await build(t, { jwt: { secret, claims: () => ({ typ: 'offline' }) } })
  t.equal(await status(bearer((await login()).accessToken)), 200)
})

t.test('clients admits tokens that have no audience', async (t) => {
  const plain = await build(t, { oauth2: provider })
  const listed = await build(t, { oauth2: { ...provider, clients: ['web'] } })
  for (const [claims, ...expected] of [
    [{ client_id: 'web' }, 401, 200],
    [{ client_id: 'web', aud: [] }, 401, 200],
    [{ azp: 'web' }, 401, 200],
    [{ cid: 'web', aud: 'api' }, 200, 200],
    [{ client_id: 'web', aud: 'another api' }, 401, 401],
    [{ client_id: 'stranger', aud: 'api' }, 200, 401],
    [{ client_id: 'stranger', azp: 'web' }, 401, 401],
    [{ client_id: 'web', token_use: 'refresh_token' }, 401, 401],
    [{}, 401, 401],
  ]) {
    for (const token of [await sign(claims), opaque({ token_type: 'Bearer', ...claims })]) {
      const found = [await plain.status(bearer(token)), await listed.status(bearer(token))]
      t.same(found, expected, JSON.stringify(claims))
    }
  }
  const refreshToken = opaque({ client_id: 'web' })
  t.equal(await listed.status(bearer(refreshToken)), 401, 'as oidc-provider describes one')
})

t.test('rolesFrom', async (t) => {
  const me = async (rolesFrom, claims) => {
    const app = await build(t, { oauth2: { ...provider, rolesFrom, scopes: { read: 'reader' } } })
    return app.me(bearer(await sign({ aud: 'api', ...claims })))
  }
  const several = await me(['a.b', 'c', 'constructor'], { a: { b: ['x'] }, c: 'y', scope: 'read' })
  t.same(several.body.roles, ['reader', 'x', 'y'])
  const mapped = ({ groups }) => (groups.includes('g1') ? ['editor'] : [])
  t.same((await me(mapped, { groups: ['g1', 'admin'] })).body.roles, ['editor'])
  t.equal((await me('roles', { roles: { admin: true } })).status, 401)
  t.match(await me(() => 'admin', {}), { status: 500, body: { code: 'INVALID_USER' } })
})

t.test('bad options are named', async (t) => {
  for (const [name, value] of Object.entries({
    audience: undefined,
    clients: [],
    rolesFrom: 7,
    idTokens: 'yes',
  })) {
    await t.rejects(build(t, { oauth2: { ...provider, [name]: value } }), { message: name })
  }
  await t.rejects(build(t, { maxTokenLength: 0 }), { message: 'maxTokenLength' })
})

t.test("the README's setting for each provider", async (t) => {
  const readme = await readFile(new URL('../README.md', import.meta.url), 'utf8')
  const [, source] = /export const providers = (\{.*?\n\}) satisfies/s.exec(readme)
  const settings = new Function(`return ${source}`)()
  const groups = Array.from({ length: 150 }, () => crypto.randomUUID())
  const entraApi = '00000000-0000-0000-0000-00000000a001'
  // An access token and an ID token, with the claims that each provider documents.
  const tokens = {
    auth0: [
      {
        aud: ['https://api.example.com', 'https://example.eu.auth0.com/userinfo'],
        azp: 'web',
        scope: 'openid profile',
        'https://example.com/roles': ['editor'],
      },
      { aud: 'web', nonce: 'n' },
    ],
    cognito: [
      { token_use: 'access', client_id: 'your-app-client-id', 'cognito:groups': ['editor'] },
      { token_use: 'id', aud: 'your-app-client-id', 'cognito:groups': ['editor'] },
    ],
    entra: [
      {
        aud: entraApi,
        azp: 'web',
        nbf: now() + 5,
        scp: 'access_as_user',
        roles: ['editor'],
        groups,
        ver: '2.0',
        name: 'x'.repeat(300),
      },
      { aud: 'web', nonce: 'n', ver: '2.0' },
    ],
    keycloak: [
      { typ: 'Bearer', aud: ['api', 'account'], azp: 'web', realm_access: { roles: ['editor'] } },
      { typ: 'ID', aud: ['web', 'api'], azp: 'web' },
    ],
    okta: [
      { aud: 'api://default', cid: 'web', scp: ['openid'], groups: ['editor'], ver: 1 },
      { aud: 'web', amr: ['pwd'], ver: 1 },
    ],
  }
  t.same(Object.keys(settings), Object.keys(tokens))
  for (const [name, [access, id]] of Object.entries(tokens)) {
    const { oauth2, ...others } = settings[name]
    const issuer = oauth2.issuer.replace('https:/', origin)
    issuers.set(issuer.replace(/\/$/, ''), issuer)
    const { app, status } = await build(t, { ...others, oauth2: { ...oauth2, issuer } })
    const headers = bearer(await sign({ iss: issuer, ...access }))
    const reply = await fetch(`${await app.listen({ host: '127.0.0.1', port: 0 })}/me`, { headers })
    t.has(await reply.json(), { id: 'ann', roles: ['editor'] }, name)
    t.equal(await status(bearer(await sign({ iss: issuer, ...id }))), 401, `${name}: ID token`)
    if (name !== 'entra') continue
    const short = await build(t, { oauth2: { ...oauth2, issuer } })
    t.match(await short.me(headers), { status: 401, body: { message: /over 8192 characters/ } })
  }
})
