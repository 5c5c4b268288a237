import auth from '@fastify/auth'
import cors from '@fastify/cors'
import jwt from '@fastify/jwt'
import rateLimit from '@fastify/rate-limit'
import Fastify, {
  type FastifyError,
  type FastifyInstance,
  type FastifyRequest,
  type preHandlerHookHandler,
} from 'fastify'
import metrics from 'fastify-metrics'
import { loopback, type WebSettings } from '../contract.js'
import {
  type ById,
  cityFinder,
  envelopeSchema,
  httpError,
  origins,
  readers,
  rememberedTokens,
} from './shared.js'

type Check = (request: FastifyRequest) => Promise<void>

async function verifyToken(request: FastifyRequest) {
  // With no options, or @fastify/jwt would skip its cache.
  await request.jwtVerify()
}

async function verifyRole(request: FastifyRequest) {
  const { roles } = request.user as { roles: string[] }
  if (!roles.some((role) => readers.includes(role))) throw httpError(403, 'Forbidden')
}

/** The guarded route from the ecosystem's plugins. */
export async function startWithPlugins(
  settings: WebSettings,
  addSecurityHeaders: (app: FastifyInstance) => unknown,
) {
  const findCity = cityFinder(settings)
  const app = Fastify()
  await addSecurityHeaders(app)
  await app.register(cors, { origin: origins })
  await app.register(rateLimit, { max: settings.addressLimit, timeWindow: '1 minute' })
  await app.register(jwt, {
    secret: settings.secret,
    verify: { algorithms: ['HS256'], cache: rememberedTokens },
  })
  await app.register(auth)
  await app.register(metrics.default)
  app.setErrorHandler<FastifyError>(({ statusCode = 500, message }, _request, reply) => {
    reply.code(statusCode).send({ success: false, message })
  })

  // auth-strategies gives `app.auth` its own type, for every app in this program.
  const combine = app.auth as unknown as (
    checks: Check[],
    options: { relation: 'and' },
  ) => preHandlerHookHandler
  app.get<ById>(
    '/cities/:id',
    {
      schema: { response: { 200: envelopeSchema } },
      preHandler: combine.call(app, [verifyToken, verifyRole], { relation: 'and' }),
    },
    async (request) => ({ success: true, data: findCity(request.params.id) }),
  )
  await app.listen(loopback)
  return app.server
}
