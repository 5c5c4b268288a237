import assert from 'node:assert/strict'
import { createSigner } from 'fast-jwt'
import { type Answer, type Call, send, sendAll } from '../harness/client.js'
import { Server } from '../harness/server.js'
import type { WebSettings } from '../servers/contract.js'
import { origins, securityHeaders } from '../servers/web/shared.js'

export interface Case extends Call {
  expected: unknown
}

/** Compares the answers to the first few hundred cases in full. */
export async function checkAnswers(
  server: Server,
  cases: Case[],
  { read = (answer: Answer): unknown => answer.json, status = 200, count = 256 } = {},
): Promise<Answer[]> {
  const answers = await sendAll(server, cases.slice(0, count))
  for (const [index, answer] of answers.entries()) {
    const { path, expected } = cases[index] as Case
    assert.equal(answer.status, status, `${path} answered ${answer.status} ${answer.text}`)
    assert.deepEqual(read(answer), expected)
  }
  return answers
}

export async function checkStatus(server: Server, what: string, call: Call, status: number) {
  const answer = await send(server, call)
  assert.equal(answer.status, status, `${what} got ${answer.status}, not ${status}`)
  return answer
}

/** Every duty of the guarded route but the refusal at the address limit. */
export async function checkGuards(
  server: Server,
  allowed: Case,
  withoutTheRole: Record<string, string>,
  answered: number,
): Promise<void> {
  const { secret } = server.spec.settings as WebSettings
  const { path, headers } = allowed
  const claims = JSON.parse(
    Buffer.from(headers?.authorization?.split('.')[1] ?? '', 'base64url').toString(),
  )
  const signed = (key: string, changes = {}) => ({
    authorization: `Bearer ${createSigner({ key })({ ...claims, ...changes })}`,
  })
  // Signed in the same way as the bad tokens, so that each is refused for its one fault.
  await checkStatus(server, 'a good token', { path, headers: signed(secret) }, 200)
  const refusals: [string, Call, number][] = [
    ['no token', { path }, 401],
    ['a token under another key', { path, headers: signed(`${secret}!`) }, 401],
    [
      'an expired token',
      { path, headers: signed(secret, { iat: claims.iat - 120, exp: claims.iat - 60 }) },
      401,
    ],
    ['a caller without the role', { path, headers: withoutTheRole }, 403],
    ['an unknown city', { path: path.replace(/\d+$/, '0'), headers }, 404],
  ]
  for (const [what, call, status] of refusals) {
    const { json } = await checkStatus(server, what, call, status)
    assert.equal(json.success, false, `${what} got no failure envelope`)
  }

  const allowedOrigin = (answer: Answer) => answer.headers['access-control-allow-origin']
  const good = await send(server, allowed)
  for (const name of Object.keys(securityHeaders)) assert.ok(good.headers[name], `no ${name}`)
  assert.equal(allowedOrigin(good), headers?.origin)
  assert.ok(
    Number(good.headers['x-ratelimit-remaining']) < Number(good.headers['x-ratelimit-limit']),
    'the address limit counts nothing',
  )
  const foreign = { path, headers: { ...headers, origin: 'https://other.example.org' } }
  assert.equal(allowedOrigin(await send(server, foreign)), undefined)
  const asking = { origin: origins[0] as string, 'access-control-request-method': 'GET' }
  const preflight = await checkStatus(
    server,
    'a preflight',
    { path, method: 'OPTIONS', headers: asking },
    204,
  )
  assert.equal(allowedOrigin(preflight), asking.origin)
  await checkCounted(server, answered, headers)
}

export async function checkCounted(server: Server, answered: number, headers?: Call['headers']) {
  const { text } = await send(server, { path: '/metrics', headers })
  const counts = text.matchAll(/^http_request_duration_seconds_count\{.*"200".*\} (\d+)$/gm)
  const counted = [...counts].reduce((sum, [, count]) => sum + Number(count), 0)
  assert.ok(counted > answered, `the metrics counted ${counted} of ${answered} requests`)
}

/** Starts the same app with a limit of three, since the measured one must never reach its own. */
export async function checkAddressLimit(app: `web/${string}`, settings: WebSettings, call: Call) {
  const redis = settings.redis && { ...settings.redis, prefix: `${settings.redis.prefix}three:` }
  const server = await Server.start({ app, settings: { ...settings, redis, addressLimit: 3 } })
  for (const status of [200, 200, 200, 429]) {
    await checkStatus(server, `${app}: a request near the address limit`, call, status)
  }
  await server.stop()
}
