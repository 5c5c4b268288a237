import { readdirSync } from 'node:fs'
import { crudBatch } from '@portcullis/crud-resource'
import { openDatabase, portcullis, type ServedResource, serverOptions } from '@portcullis/server'
import Fastify, { type FastifyInstance } from 'fastify'
import { makeAdmin } from './admin.js'
import type { Settings } from './settings.js'

/** The default export of each file in ./resources. */
function loadResources(): Promise<ServedResource[]> {
  const files = readdirSync(new URL('resources', import.meta.url))
    .filter((file) => /\.[jt]s$/.test(file))
    .sort()
  return Promise.all(files.map(async (file) => (await import(`./resources/${file}`)).default))
}

export async function buildApp(settings: Settings): Promise<FastifyInstance> {
  if (!settings.databaseUrl) throw new Error('Set DATABASE_URL, in the environment or in .env')
  const database = await openDatabase(settings.databaseUrl)
  const admin = await makeAdmin(settings.password)
  const find = (name: string) => (name === admin.id ? admin : undefined)

  const app = Fastify(serverOptions({ logger: { level: settings.logLevel }, anyTables: true }))
  app.addHook('onClose', database.close)
  await app.register(portcullis, {
    title: 'project-name',
    database,
    // Without a Basic challenge, browsers show the console's log-in and not their own.
    auth: { users: { findByUsername: find, findById: find }, basic: { challenge: false } },
    gate: { roles: { admin: { can: ['*'] } } },
    limits: {
      max: settings.rateLimit,
      quotas: { login: { key: 'address', points: settings.loginLimit, duration: '1 minute' } },
    },
    postman: { baseUrl: `http://127.0.0.1:${settings.port || 3000}` },
  })

  await database.serveAll(app, await loadResources())
  await app.register(crudBatch, { access: { roles: ['admin'] }, bodyLimit: 16 * 2 ** 20 })

  const config = { access: 'public', envelope: false, metrics: false, postman: false } as const
  app.get('/', { config, schema: { hide: true } }, (_request, reply) => reply.redirect('docs'))
  return app
}
