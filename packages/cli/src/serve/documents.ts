import swagger from '@fastify/swagger'
import { apiConsole } from '@portcullis/api-console'
import { postmanExport } from '@portcullis/postman-export'
import type { FastifyInstance } from 'fastify'
import { forAdmin } from './access.js'

const anyCredential = [{ bearer: [] }, { basic: [] }] as Record<string, string[]>[]

/** What describes the routes comes before the first of them. */
export async function describeRoutes(
  app: FastifyInstance,
  title: string,
  port: number,
): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title, version: '1.0.0' },
      components: {
        securitySchemes: {
          bearer: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
          basic: { type: 'http', scheme: 'basic' },
        },
      },
    },
    transform: ({ schema, url, route }) => ({
      url,
      schema: { ...schema, security: route.config?.access === 'public' ? [] : anyCredential },
    }),
  })
  await app.register(postmanExport, {
    name: title,
    description: 'Set `username` to admin and `password` to its password, then run it all.',
    baseUrl: `http://127.0.0.1:${port || 3000}`,
    access: () => app.accessMatrix(),
    routes: { prefix: '/docs/postman', config: { access: 'public' } },
  })
}

export async function webConsole(app: FastifyInstance, title: string): Promise<void> {
  const config = { access: forAdmin }
  await app.register(apiConsole, {
    title,
    openapi: () => app.swagger(),
    downloads: [
      { label: 'Postman collection', url: '/docs/postman/collection.json' },
      { label: 'Postman environment', url: '/docs/postman/environment.json' },
    ],
    login: {
      url: '/auth/login',
      refreshUrl: '/auth/refresh',
      logoutUrl: '/auth/logout',
      hint: 'Log in as admin, with the password printed at the start or set in ADMIN_PASSWORD.',
    },
    access: { matrix: () => app.accessMatrix(), config },
    traffic: { report: () => app.metrics.traffic(), health: () => app.health.report(), config },
  })
  const open = { access: 'public', envelope: false, metrics: false, postman: false } as const
  app.get('/', { config: open, schema: { hide: true } }, (_request, reply) =>
    reply.redirect('docs'),
  )
}
