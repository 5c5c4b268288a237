import { apiConsole } from '@portcullis/api-console'
import { errorCodes } from '@portcullis/unified-response'
import type { FastifyInstance } from 'fastify'
import { accounts, roles } from '../data/accounts.js'

const forAdmin = { access: { roles: ['admin'] } } as const

function holdersOf(role: string): string {
  const holders = accounts.filter((account) => account.roles.includes(role))
  return holders.map(({ id }) => id).join(', ')
}

/** The pages at /docs: the reference and the data for everyone, access and traffic for admin. */
export async function webConsole(app: FastifyInstance): Promise<void> {
  await app.register(apiConsole, {
    prefix: '/docs',
    title: 'Travel guide',
    openapi: () => app.swagger(),
    data: true,
    downloads: [
      { label: 'Postman collection', url: '/docs/postman/collection.json' },
      { label: 'Postman environment', url: '/docs/postman/environment.json' },
    ],
    errorCodes,
    login: {
      url: '/auth/login',
      refreshUrl: '/auth/refresh',
      logoutUrl: '/auth/logout',
      hint: 'Try alice, bob, editor or admin, with the password printed at the start or set in DEMO_PASSWORD. Only admin sees Access and Traffic.',
    },
    access: {
      matrix: () => app.accessMatrix(),
      captions: Object.fromEntries(Object.keys(roles).map((role) => [role, holdersOf(role)])),
      config: forAdmin,
    },
    traffic: {
      report: () => app.metrics.traffic(),
      health: () => app.health.report(),
      config: forAdmin,
    },
  })

  const config = { access: 'public', envelope: false, metrics: false } as const
  // Relative, so that it holds behind a proxy that adds a path.
  app.get('/', { config, schema: { hide: true } }, (_request, reply) => reply.redirect('docs'))
}
