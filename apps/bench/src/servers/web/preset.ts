import cors from '@fastify/cors'
import { portcullis, serverOptions } from '@portcullis/server'
import Fastify from 'fastify'
import { citySchema } from '../../city.js'
import { loopback, type Start, type WebSettings } from '../contract.js'
import { type ById, cityFinder, origins } from './shared.js'
import { usualRoles } from './suite.js'

/** The preset at its defaults, but for the log, which no contender keeps. */
export const start: Start<WebSettings> = async (settings) => {
  const findCity = cityFinder(settings)
  const app = Fastify(serverOptions({ logger: false }))
  await app.register(cors, { origin: origins })
  await app.register(portcullis, {
    auth: { jwt: { secret: settings.secret } },
    gate: { roles: usualRoles },
    limits: { max: settings.addressLimit },
    operators: 'authenticated',
  })
  app.get<ById>(
    '/cities/:id',
    { config: { access: { roles: ['editor'] } }, schema: { response: { 200: citySchema } } },
    async (request) => findCity(request.params.id),
  )
  await app.listen(loopback)
  return app.server
}
