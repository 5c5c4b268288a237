import { type RateLimiterOptions, rateLimiter } from '@portcullis/rate-limiter'
import Fastify from 'fastify'
import { Redis } from 'ioredis'

export const ok = async () => 'ok'

/** An app with the limiter, and a stand-in for the gate that is registered after it. */
export async function build(t, options: RateLimiterOptions = {}, serverOptions = {}) {
  const app = Fastify(serverOptions)
  t.teardown(() => app.close())
  await app.register(rateLimiter, options)
  addGate(app)
  return app
}

export function addGate(app) {
  app.addHook('preParsing', async (request) => {
    const id = request.headers['x-user']
    if (id === 'nobody') throw Object.assign(new Error('Who?'), { statusCode: 401 })
    if (id) request.user = { id, roles: [] }
  })
}

export const as = (user: string, url = '/') => ({ url, headers: { 'x-user': user } })

/** Sends the requests one after another. */
export async function statuses(app, ...requests) {
  const codes: number[] = []
  for (const request of requests) codes.push((await app.inject(request)).statusCode)
  return codes
}

export function tally(codes: number[]) {
  const counts = {}
  for (const code of codes) counts[code] = (counts[code] ?? 0) + 1
  return counts
}

export function connect(t, url: string, options = {}) {
  const redis = new Redis(url, options).on('error', () => {})
  t.teardown(() => redis.disconnect())
  return redis
}
