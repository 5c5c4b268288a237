import { createSecretKey } from 'node:crypto'
import { once } from 'node:events'
import cors from 'cors'
import express, { type ErrorRequestHandler } from 'express'
import { expressjwt, type Request } from 'express-jwt'
import promBundle from 'express-prom-bundle'
import { rateLimit } from 'express-rate-limit'
import helmet from 'helmet'
import { loopback, type Start, type WebSettings } from '../contract.js'
import { cityFinder, httpError, origins, readers } from './shared.js'

const sendError: ErrorRequestHandler = (error, _request, response, _next) => {
  response.status(error.statusCode ?? error.status ?? 500)
  response.json({ success: false, message: error.message })
}

export const start: Start<WebSettings> = async (settings) => {
  const findCity = cityFinder(settings)
  // No other contender hashes its replies.
  const app = express().set('etag', false)
  app.use(
    promBundle({
      includeMethod: true,
      includePath: true,
      normalizePath: (request) => request.route?.path ?? 'unmatched',
    }),
  )
  app.use(helmet())
  app.use(cors({ origin: origins }))
  app.use(rateLimit({ limit: settings.addressLimit, windowMs: 60_000 }))
  app.get(
    '/cities/:id',
    // Given as text, the secret would be parsed anew for each token.
    expressjwt({ secret: createSecretKey(Buffer.from(settings.secret)), algorithms: ['HS256'] }),
    (request: Request, response) => {
      const roles: string[] = request.auth?.roles
      if (!roles.some((role) => readers.includes(role))) throw httpError(403, 'Forbidden')
      response.json({ success: true, data: findCity(request.params.id as string) })
    },
  )
  app.use(sendError)
  const server = app.listen(loopback.port, loopback.host)
  await once(server, 'listening')
  return server
}
