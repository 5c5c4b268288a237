import { fileRoutes } from '@portcullis/file-routes'
import { operations } from '@portcullis/operations'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'

/** The files in `routes`, with the classes in `services` injected. */
export const routes = fastifyPlugin(async (app: FastifyInstance) => {
  await app.register(operations)
  await app.register(fileRoutes, {
    directory: new URL('../routes', import.meta.url),
    services: [new URL('../services', import.meta.url), { resource: app.resource.bind(app) }],
  })
  for (const [name, check] of Object.entries(app.fileRoutes.checks)) app.health.add(name, check)
})
