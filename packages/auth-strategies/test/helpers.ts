import { createHmac } from 'node:crypto'
import { authStrategies, hashPassword } from '@portcullis/auth-strategies'
import Fastify from 'fastify'

export const secret = 'a secret that is at least thirty-two bytes long'
export const password = 'correct horse: battery'
export const cost = { logN: 4, r: 8, p: 1 }
const passwordHash = await hashPassword(password, cost)

export const bearer = (token) => ({ authorization: `Bearer ${token}` })
export const apiKey = ({ key }) => ({ 'x-api-key': key })
export const basic = (username, given = password) => ({
  authorization: `Basic ${Buffer.from(`${username}:${given}`).toString('base64')}`,
})
export const now = () => Math.floor(Date.now() / 1000)

/** A token made without the plugin. A claim set to undefined is left out. */
export function handMade(claims = {}, header = {}, key = secret, hash = 'sha256') {
  const encode = (value) => Buffer.from(JSON.stringify(value)).toString('base64url')
  const payload = { sub: 'alice', iat: now(), exp: now() + 600, ...claims }
  const input = `${encode({ alg: 'HS256', typ: 'JWT', ...header })}.${encode(payload)}`
  return `${input}.${createHmac(hash, key).update(input).digest('base64url')}`
}

export async function build(t, options = {}, server = {}) {
  const accounts = new Map([
    ['alice', { id: 'alice', roles: ['traveller', 'editor'], passwordHash }],
    ['bob', { id: 'bob', roles: ['traveller'], passwordHash }],
  ])
  const app = Fastify(server)
  t.teardown(() => app.close())
  await app.register(authStrategies, {
    users: { findByUsername: (name) => accounts.get(name), findById: (id) => accounts.get(id) },
    jwt: { secret },
    apiKeys: true,
    basic: true,
    ...options,
    passwords: { cost, ...options.passwords },
  })
  const { auth } = app
  const signedIn = { onRequest: auth.required }
  app.post('/login', (request) => auth.login(request, request.body))
  app.post('/refresh', (request) => auth.refresh(request.body?.refreshToken))
  app.post('/logout', signedIn, (request) => auth.logout(request))
  app.get('/me', signedIn, async (request) => request.user)
  app.get('/echo', signedIn, async ({ url, query }) => ({ url, query }))
  app.post('/keys', signedIn, (request) => auth.keys.issue(request, request.body))
  app.get('/keys', signedIn, (request) => auth.keys.list(request))
  app.delete('/keys/:id', signedIn, async (request) => {
    await auth.keys.revoke(request, request.params.id)
    return true
  })
  await app.ready()

  async function send(method, url, headers = {}, payload = undefined) {
    const reply = await app.inject({ method, url, headers, payload })
    return { status: reply.statusCode, body: reply.json(), headers: reply.headers }
  }
  const me = (headers) => send('GET', '/me', headers)
  return {
    app,
    auth,
    accounts,
    send,
    me,
    status: async (headers) => (await me(headers)).status,
    login: async (username = 'alice') =>
      (await send('POST', '/login', {}, { username, password })).body,
    refresh: ({ refreshToken }) => send('POST', '/refresh', {}, { refreshToken }),
    issue: async (headers, key = {}) => (await send('POST', '/keys', headers, key)).body,
  }
}

/** Moves `Date.now` forward until the test ends. */
export function clock(t) {
  const real = Date.now
  let offset = 0
  Date.now = () => real() + offset
  t.teardown(() => {
    Date.now = real
  })
  return (milliseconds) => {
    offset += milliseconds
  }
}
