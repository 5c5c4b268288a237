import type { onRequestHookHandler } from 'fastify'

// These replies hold tokens and keys.
export const onRequest: onRequestHookHandler = (_request, reply, done) => {
  reply.header('cache-control', 'no-store')
  done()
}
