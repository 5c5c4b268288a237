import swagger from '@fastify/swagger'
import { apiConsole } from '@portcullis/api-console'
import Fastify from 'fastify'

const allowed = { outcome: 'allowed', reason: 'public' }

export function matrixOf(url = '/notes', reason = 'lacks role writer') {
  const refused = { outcome: 'refused', status: 403, reason }
  const row = (method, policy, cell) => {
    return { method, url, policy, anonymous: cell, roles: { reader: cell } }
  }
  return {
    roles: ['reader'],
    routes: [row('GET', 'public', allowed), row('POST', 'role writer', refused)],
  }
}

export function trafficOf(routes: [string, number, number][] = []) {
  const figures = (requests, latency) => {
    const percentiles = { p50: latency, p95: latency, p99: latency }
    return { requests, rate: requests / 60, errors: 0, clientErrors: 0, ...percentiles }
  }
  const requests = routes.reduce((sum, [, count]) => sum + count, 0)
  const total = figures(requests, requests ? 1 : null)
  return {
    windowMs: 60_000,
    stepMs: 1000,
    inFlight: 0,
    total,
    series: [1, 2, 3].map((second) => ({ time: second * 1000, ...total })),
    routes: routes.map(([route, count, p95]) => ({ method: 'GET', route, ...figures(count, p95) })),
  }
}

export const openToAll = { authorize: () => true }

/** A plain app with the console. `setup` adds its routes. */
export async function build(t, options = {}, { setup, server, document } = {} as never) {
  const app = Fastify({ forceCloseConnections: true, ...server })
  t.teardown(() => app.close())
  await app.register(swagger, {
    openapi: { openapi: '3.1.0', info: { title: 'Notes', version: '1.0.0' }, ...document },
  })
  await setup?.(app)
  await app.register(apiConsole, { openapi: () => app.swagger(), ...options })
  await app.ready()
  return app
}
