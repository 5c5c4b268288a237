import { hashPassword } from '@portcullis/auth-strategies'
import { portcullis, serverOptions } from '@portcullis/server'
import Fastify, { type FastifyInstance } from 'fastify'
import type { Catalogue } from '../catalogue.js'
import type { Settings } from '../settings.js'

/** All but the tables. */
export async function buildApp(
  { database, title }: Catalogue,
  settings: Settings,
  password: string,
  { mcp, write }: { mcp: boolean; write: boolean },
): Promise<FastifyInstance> {
  const admin = { id: 'admin', roles: ['admin'], passwordHash: await hashPassword(password) }
  const find = (name: string) => (name === admin.id ? admin : undefined)

  const app = Fastify(serverOptions({ logger: { level: settings.logLevel }, anyTables: true }))
  await app.register(portcullis, {
    title,
    database,
    // Without a Basic challenge, browsers show the console's log-in and not their own.
    auth: { users: { findByUsername: find, findById: find }, basic: { challenge: false } },
    gate: { roles: { admin: { can: ['*'] } } },
    limits: {
      max: settings.rateLimit,
      quotas: { login: { key: 'address', points: settings.loginLimit, duration: '1 minute' } },
    },
    postman: {
      description: 'Set `username` to admin and `password` to its password, then run it all.',
      baseUrl: `http://127.0.0.1:${settings.port || 3000}`,
    },
    mcp: mcp && { write },
    console: {
      login: {
        hint: 'Log in as admin, with the password printed at the start or set in ADMIN_PASSWORD.',
      },
    },
  })
  const config = { access: 'public', envelope: false, metrics: false, postman: false } as const
  app.get('/', { config, schema: { hide: true } }, (_request, reply) => reply.redirect('docs'))
  return app
}
