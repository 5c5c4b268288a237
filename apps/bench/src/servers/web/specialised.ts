import cors from '@fastify/cors'
import rateLimit from '@fastify/rate-limit'
import { createVerifier } from 'fast-jwt'
import Fastify, { type FastifyError } from 'fastify'
import { loopback, type Start, type WebSettings } from '../contract.js'
import {
  type ById,
  cityFinder,
  envelopeSchema,
  httpError,
  origins,
  readers,
  rememberedTokens,
  setSecurityHeaders,
} from './shared.js'

interface Claims {
  roles: string[]
  exp: number
}

const bucketsMs = [1, 2.5, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, Infinity]

function claimsReader(secret: string) {
  const verify = createVerifier({ key: secret, algorithms: ['HS256'] })
  const known = new Map<string, Claims>()
  return (header = ''): Claims | undefined => {
    let claims = known.get(header)
    if (claims && claims.exp * 1000 > Date.now()) return claims
    try {
      claims = verify(header.replace(/^Bearer /, '')) as Claims
    } catch {
      return undefined
    }
    if (known.size >= rememberedTokens) known.clear()
    known.set(header, claims)
    return claims
  }
}

/** Code written for this one route: about as fast as its duties can be done on Fastify. */
export const start: Start<WebSettings> = async (settings) => {
  const findCity = cityFinder(settings)
  const readClaims = claimsReader(settings.secret)
  const histograms = new Map<number, number[]>()
  const app = Fastify()
  app.addHook('onRequest', setSecurityHeaders)
  await app.register(cors, { origin: origins })
  await app.register(rateLimit, { max: settings.addressLimit, timeWindow: '1 minute' })
  app.setErrorHandler<FastifyError>(({ statusCode = 500, message }, _request, reply) => {
    reply.code(statusCode).send({ success: false, message })
  })

  app.get<ById>(
    '/cities/:id',
    {
      schema: { response: { 200: envelopeSchema } },
      preHandler(request, _reply, done) {
        const claims = readClaims(request.headers.authorization)
        if (!claims) done(httpError(401, 'Unauthorized'))
        else if (claims.roles.some((role) => readers.includes(role))) done()
        else done(httpError(403, 'Forbidden'))
      },
      onResponse(_request, { statusCode, elapsedTime }, done) {
        let counts = histograms.get(statusCode)
        if (!counts) {
          counts = bucketsMs.map(() => 0)
          histograms.set(statusCode, counts)
        }
        const bucket = bucketsMs.findIndex((bound) => elapsedTime <= bound)
        counts[bucket] = (counts[bucket] as number) + 1
        done()
      },
    },
    async (request) => ({ success: true, data: findCity(request.params.id) }),
  )
  app.get('/metrics', async () =>
    [...histograms]
      .map(([status, counts]) => {
        const total = counts.reduce((sum, count) => sum + count)
        return `http_request_duration_seconds_count{status="${status}"} ${total}\n`
      })
      .join(''),
  )
  await app.listen(loopback)
  return app.server
}
