import unifiedResponse, { serverOptions } from '@portcullis/unified-response'
import Fastify from 'fastify'

export async function enveloped(options = {}, server = {}) {
  const app = Fastify({ ...serverOptions(), ...server })
  await app.register(unifiedResponse, options)
  return app
}

export const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest })
export const named = object({ name: { type: 'string' } })
export const record = { name: 'Paris', secret: 'hidden' }
export const responds = (response, rest = {}) => ({ schema: { response }, ...rest })
export const json = async (app, request) => (await app.inject(request)).json()
export const post = (app, url, payload?, headers = {}) =>
  app.inject({ method: 'POST', url, payload, headers })
