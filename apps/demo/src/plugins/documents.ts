import swagger from '@fastify/swagger'
import { securitySchemes } from '@portcullis/auth-strategies'
import { openapiRecords } from '@portcullis/crud-resource'
import { postmanExport } from '@portcullis/postman-export'
import { openapiSecurity } from '@portcullis/rbac-bouncers'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'

const description = `A travel guide, built from the Portcullis plugins.

City data is from [GeoNames](https://www.geonames.org), under [CC BY 4.0](https://creativecommons.org/licenses/by/4.0/).`

/** OpenAPI and the Postman collection, both from the gate's own matrix. */
export const documents = fastifyPlugin(async (app: FastifyInstance) => {
  const access = () => app.accessMatrix()
  const schemes = securitySchemes({ jwt: {}, apiKeys: true, basic: true })
  const info = { title: 'Travel guide', version: '1.0.0', description }
  await app.register(swagger, {
    openapi: { openapi: '3.1.0', info, components: { securitySchemes: schemes } },
    transform: openapiSecurity(access, Object.keys(schemes)),
    transformObject: openapiRecords,
  })
  await app.register(postmanExport, {
    name: info.title,
    description: 'Set `username` to admin and `password` to the demo password, then run it all.',
    baseUrl: `http://127.0.0.1:${app.settings.PORT || 3000}`,
    access,
    // The demo's accounts share one password. With admin's, a run makes three log-ins.
    accounts: {
      traveller: { username: 'alice', secretVariable: 'password' },
      editor: { username: 'editor', secretVariable: 'password' },
    },
    routes: { prefix: '/docs/postman', config: { access: 'public' } },
  })
})
