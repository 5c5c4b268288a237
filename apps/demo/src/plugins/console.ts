import { apiConsole } from '@portcullis/api-console'
import type { FastifyInstance } from 'fastify'
import { accounts, roles } from '../data/accounts.js'

const forAdmin = { access: { roles: ['admin'] } } as const

const errorCodes = [
  { status: 400, code: 'VALIDATION_FAILED', meaning: 'A value is wrong; the details name it' },
  { status: 400, code: 'BAD_REQUEST', meaning: 'The request cannot be read' },
  { status: 401, code: 'UNAUTHENTICATED', meaning: 'Credentials are missing or wrong' },
  { status: 401, code: 'TOKEN_EXPIRED', meaning: 'Refresh the token, or log in again' },
  { status: 403, code: 'FORBIDDEN', meaning: 'This account may not do that' },
  { status: 404, code: 'NOT_FOUND', meaning: 'No such route, or no such record of yours' },
  { status: 409, code: 'CONFLICT', meaning: 'It clashes with what is stored' },
  { status: 412, code: 'PRECONDITION_FAILED', meaning: 'If-Match names another version' },
  { status: 413, code: 'PAYLOAD_TOO_LARGE', meaning: 'The body is too large' },
  { status: 415, code: 'UNSUPPORTED_MEDIA_TYPE', meaning: 'The route takes another content type' },
  {
    status: 422,
    code: 'IDEMPOTENCY_KEY_REUSED',
    meaning: 'That key was sent with another request',
  },
  { status: 429, code: 'RATE_LIMITED', meaning: 'Wait for as long as Retry-After says' },
  { status: 500, code: 'INTERNAL_ERROR', meaning: 'A fault; the log has it under the request id' },
  { status: 503, code: 'UNAVAILABLE', meaning: 'A database or another service is down' },
]

function holdersOf(role: string): string {
  const holders = accounts.filter((account) => account.roles.includes(role))
  return holders.map(({ id }) => id).join(', ')
}

/** The pages at /docs: the reference for everyone, access and traffic for admin. */
export async function webConsole(app: FastifyInstance): Promise<void> {
  await app.register(apiConsole, {
    prefix: '/docs',
    title: 'Travel guide',
    openapi: () => app.swagger(),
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
