import { openDatabase, portcullis, serverOptions } from '@portcullis/server'
import Fastify, { type FastifyInstance } from 'fastify'
import { findUsers, signUpRoute } from './accounts.js'
import { makeAdmin } from './admin.js'
import { notes } from './resources/notes.js'
import { users } from './resources/users.js'
import type { Settings } from './settings.js'

export async function buildApp(settings: Settings): Promise<FastifyInstance> {
  const url = settings.databaseUrl ?? 'sqlite:data.sqlite'
  const database = await openDatabase(url, { createMissing: true })

  const app = Fastify(serverOptions({ logger: { level: settings.logLevel } }))
  app.addHook('onClose', database.close)
  await app.register(portcullis, {
    title: 'project-name',
    database,
    auth: { users: findUsers(app, await makeAdmin(settings.password)) },
    gate: { roles: { member: {}, admin: { inherits: ['member'], can: ['*'] } } },
    limits: {
      max: settings.rateLimit,
      quotas: { login: { key: 'address', points: settings.loginLimit, duration: '1 minute' } },
    },
    postman: { baseUrl: `http://127.0.0.1:${settings.port || 3000}` },
  })

  for (const resource of [users, notes]) await database.serve(app, resource)
  await app.register(signUpRoute)
  return app
}
