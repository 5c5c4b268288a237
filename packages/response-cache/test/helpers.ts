import { type ResponseCacheOptions, responseCache } from '@portcullis/response-cache'
import Fastify from 'fastify'
import { Redis } from 'ioredis'

/** An app with the cache, and a stand-in for the gate: `x-user: alice editor` signs in. */
export async function build(t, options: ResponseCacheOptions = {}, serverOptions = {}) {
  const app = Fastify({ forceCloseConnections: true, ...serverOptions })
  t.teardown(() => app.close())
  await app.register(responseCache, options)
  app.addHook('preParsing', async (request) => {
    const [id, ...roles] = request.headers['x-user']?.split(' ') ?? []
    if (id) request.user = { id, roles }
    else if (request.routeOptions.config.access) throw failure(401)
  })
  return app
}

export const failure = (statusCode) => Object.assign(new Error('Failed'), { statusCode })

export const cached = (cache = {}, config = {}) => ({
  config: { cache: { ttl: '1m', ...cache }, ...config },
})

export const as = (user: string, url = '/') => ({ url, headers: { 'x-user': user } })

/** A handler that answers with how often it has run. */
export function counter() {
  const handler = async () => ++handler.runs
  handler.runs = 0
  return handler
}

/** Sends the requests in turn, and gives 'HIT 1' and the like for each. */
export async function outcomes(app, ...requests) {
  const seen: string[] = []
  for (const request of requests) {
    const { headers, body, statusCode } = await app.inject(request)
    seen.push(statusCode < 300 ? `${headers['x-cache']} ${body}` : `${statusCode}`)
  }
  return seen
}

export function latch() {
  let open!: () => void
  const opened = new Promise<void>((resolve) => {
    open = resolve
  })
  return { open, opened }
}

/** Lets a test move this process's clock forward. */
export function clock(t) {
  let now = Date.now()
  t.capture(Date, 'now', () => now)
  return (milliseconds: number) => {
    now += milliseconds
  }
}

export function connect(t, url: string, options = {}) {
  const redis = new Redis(url, options).on('error', () => {})
  t.teardown(() => redis.disconnect())
  return redis
}
