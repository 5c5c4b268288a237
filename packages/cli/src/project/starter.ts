import { crudResource, memoryStore } from '@portcullis/crud-resource'
import type { AccessMatrix } from '@portcullis/rbac-bouncers'
import { portcullis } from '@portcullis/server'
import Fastify from 'fastify'

/**
 * The access matrix of templates/starter. That cannot run before it is installed, so its routes
 * are declared again here, in memory. Its own test shows that the two agree.
 */
export async function starterMatrix(): Promise<AccessMatrix> {
  const app = Fastify({ routerOptions: { ignoreTrailingSlash: true } })
  await app.register(portcullis, {
    auth: { users: { findByUsername: () => undefined } },
    gate: { roles: { member: {}, admin: { inherits: ['member'], can: ['*'] } } },
    // The template's database turns this on.
    console: { data: true },
  })
  app.post('/auth/signup', { config: { access: 'public' } }, () => null)
  await app.register(crudResource, {
    prefix: '/api/notes',
    schema: { type: 'object', properties: { id: { type: 'integer' } } },
    store: memoryStore(),
    access: { roles: ['member'] },
  })
  await app.ready()
  const matrix = app.accessMatrix()
  await app.close()
  return matrix
}
