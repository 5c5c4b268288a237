import Fastify from 'fastify'
import type { Test } from 'tap'

/** A listening server that answers every request through `handler`, and records it. */
export async function serve(t: Test, handler) {
  const app = Fastify({ forceCloseConnections: true })
  const seen = []
  app.all('*', (request, reply) => {
    const { method, url, body, headers } = request
    seen.push({ method, url, body, headers })
    return handler(request, reply.header('x-request-id', `r${seen.length}`), seen.length)
  })
  t.teardown(() => app.close())
  return { baseUrl: await app.listen({ host: '127.0.0.1', port: 0 }), seen, app }
}

export const enveloped = (data, meta?) => ({ success: true, data, meta })
