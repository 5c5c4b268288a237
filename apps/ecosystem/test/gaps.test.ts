import { crudResource, memoryStore } from '@portcullis/crud-resource'
import { importExport } from '@portcullis/import-export'
import { rbacBouncers } from '@portcullis/rbac-bouncers'
import { responseCache } from '@portcullis/response-cache'
import { captureLogs } from '@portcullis/testing'
import Fastify from 'fastify'
import t from 'tap'

const schema = { type: 'object', properties: { owner: { type: 'string' } } }
const forAdmin = { config: { access: { roles: ['admin'] } } }

async function warningsOf(options) {
  const logs = captureLogs('warn')
  const app = Fastify({ logger: logs.logger })
  await app.register(rbacBouncers, { authenticate: () => undefined, roles: { admin: {} } })
  await app.register(responseCache)
  const store = memoryStore()
  await app.register(crudResource, {
    prefix: '/things',
    schema,
    store,
    access: 'authenticated',
    ...options,
  })
  await app.ready()
  await app.close()
  return logs.lines.map(({ msg }) => msg).join('\n')
}

t.test("boot names a route that gets round another's policy", async (t) => {
  for (const [routes, warning] of [
    [{ patch: forAdmin, patchMany: true }, /routes.patch does not cover replace or patchMany/],
    [{ replace: forAdmin }, /routes.replace does not cover patch;/],
    [{ delete: forAdmin, deleteMany: true }, /routes.delete does not cover deleteMany/],
    [{ find: forAdmin }, /routes.find does not cover count/],
    [{ get: forAdmin }, /routes.get does not cover find/],
  ]) {
    t.match(await warningsOf({ routes }), warning)
  }
  for (const options of [
    { routes: { delete: forAdmin } },
    { routes: { patch: forAdmin, replace: false } },
    { routes: { find: forAdmin, count: { config: { access: 'authenticated' } } } },
    { routes: { find: { config: { access: 'public' } } } },
    { routes: { find: { config: { access: 'authenticated' } } }, ...forAdmin.config },
    { routes: { find: forAdmin }, ...forAdmin.config },
  ]) {
    t.equal(await warningsOf(options), '', JSON.stringify(options))
  }
})

t.test('boot names a shared cache of replies that differ by caller', async (t) => {
  const cached = (shared) => ({ find: { config: { cache: { ttl: '1m', shared } } } })
  const rows = ({ user }) => ({ owner: user.id })
  const fields = { owner: { read: ({ user }) => user.id === 'admin' } }
  t.match(await warningsOf({ routes: cached(true), rows }), /the cache of find is shared/)
  t.match(await warningsOf({ routes: cached(true), fields }), /the cache of find is shared/)
  t.equal(await warningsOf({ routes: cached(true) }), '')
  t.equal(await warningsOf({ routes: cached(false), rows }), '')
})

t.test("boot names routes that a reply's own shape does not reach", async (t) => {
  const reply = (body) => body
  const extensions = [importExport()]
  const get = { schema: { response: { 200: { type: 'object' } } } }
  t.match(await warningsOf({ hooks: { reply }, extensions }), /hooks.reply .* through importExport/)
  t.match(await warningsOf({ routes: { get, aggregate: true } }), /routes.get.schema.* aggregate/)
  t.equal(await warningsOf({ hooks: { reply, redacts: false }, extensions }), '')
  t.equal(await warningsOf({ hooks: { reply } }), '')
})
