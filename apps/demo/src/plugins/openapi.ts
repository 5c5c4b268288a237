import swagger from '@fastify/swagger'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'

const description = `A travel guide, built from the Portcullis plugins.

City data is from [GeoNames](https://www.geonames.org), under [CC BY 4.0](https://creativecommons.org/licenses/by/4.0/).`

const anyCredential = [{ bearer: [] }, { apiKey: [] }, { basic: [] }] as Record<string, string[]>[]

export const openapi = fastifyPlugin(async (app: FastifyInstance) => {
  let open: Set<string> | undefined

  // From the gate's own matrix, so that the document cannot disagree with it.
  function isOpen(method: unknown, url: string): boolean {
    open ??= new Set(
      app
        .accessMatrix()
        .routes.filter(({ anonymous }) => anonymous.outcome === 'allowed')
        .map((route) => `${route.method} ${route.url}`),
    )
    return open.has(`${method} ${url}`)
  }

  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Travel guide', version: '1.0.0', description },
      components: {
        securitySchemes: {
          bearer: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
          apiKey: { type: 'apiKey', in: 'header', name: 'x-api-key' },
          basic: { type: 'http', scheme: 'basic' },
        },
      },
    },
    transform: ({ schema, url, route }) => ({
      url,
      schema: { ...schema, security: isOpen(route.method, url) ? [] : anyCredential },
    }),
  })
})
