import { authStrategies } from '@portcullis/auth-strategies'
import { crudResource, memoryStore } from '@portcullis/crud-resource'
import { eventLoopCheck } from '@portcullis/health-metrics'
import { rateLimiter } from '@portcullis/rate-limiter'
import { responseCache } from '@portcullis/response-cache'
import { createClient } from '@portcullis/safe-client'
import fc from 'fast-check'
import Fastify from 'fastify'
import t from 'tap'

async function boot(plugin, options) {
  const app = Fastify()
  try {
    await app.register(plugin, options)
  } finally {
    await app.close()
  }
}

const secret = 's'.repeat(32)
const resource = { name: 'notes', schema: { type: 'object', properties: {} }, routes: false }
const readers = [
  (storeTimeout) => boot(authStrategies, { jwt: { secret }, storeTimeout }),
  (queryTime) => boot(crudResource, { ...resource, store: memoryStore(), limits: { queryTime } }),
  (maxDelay) => eventLoopCheck({ maxDelay }),
  (storeTimeout) => boot(rateLimiter, { storeTimeout }),
  (storeTimeout) => boot(responseCache, { storeTimeout }),
  (timeout) => createClient({ baseUrl: 'http://127.0.0.1', timeout }),
]

async function verdicts(value) {
  const verdict = async (read) => {
    await read(value)
    return 'accepted'
  }
  const all = readers.map((read) => verdict(read).catch((error) => error.code ?? error.message))
  return [...new Set(await Promise.all(all))].join()
}

t.test('the plugins agree on what a duration is', async (t) => {
  for (const value of [250, '30s', '1 minute', '1.5H', '.5s', '1d']) {
    t.equal(await verdicts(value), 'accepted', `${value}`)
  }
  for (const value of ['5', '1sm', '-1s', '0s', '1e3s', '1 month', '25d', Number.NaN, [5], true]) {
    t.equal(await verdicts(value), 'INVALID_OPTION', `${value}`)
  }

  const nearly = fc.stringMatching(/^-?\d{0,3}\.?\d{0,2} {0,2}(ms|s|m|h|d|min|sec){0,2}$/)
  const agreed = fc.asyncProperty(fc.oneof(nearly, fc.string(), fc.double()), async (value) =>
    ['accepted', 'INVALID_OPTION'].includes(await verdicts(value)),
  )
  await t.resolves(fc.assert(agreed, { seed: 1, numRuns: 100 }))
})
