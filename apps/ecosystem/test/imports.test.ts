import { crudResource, memoryStore } from '@portcullis/crud-resource'
import { importExport } from '@portcullis/import-export'
import { responseCache } from '@portcullis/response-cache'
import t from 'tap'
import { z } from 'zod'
import { bare } from './support.ts'

const schema = z.object({ sku: z.string().trim().toLowerCase(), stock: z.int() })

async function serve(t, options = {}) {
  const app = bare(t)
  await app.register(responseCache)
  await app.register(crudResource, {
    prefix: '/things',
    schema,
    store: memoryStore(),
    indexes: [{ fields: ['sku'], unique: true }],
    upsert: true,
    extensions: [importExport()],
    ...options,
  })
  await app.resource('things').create({ sku: 'a1', stock: 1 })
  const post = (url, payload, type = 'application/json') =>
    app.inject({ method: 'POST', url, payload, headers: { 'content-type': type } })
  const merge = (file) => post('/things/import?onConflict=sku', file, 'text/csv')
  return { post, merge, get: (url) => app.inject(url) }
}

t.test('a merge matches by the value that Zod leaves', async (t) => {
  const { post, merge, get } = await serve(t)
  const merged = await post('/things?onConflict=sku', { sku: ' A1 ', stock: 2 })
  t.same([merged.statusCode, merged.json()], [200, { id: 1, sku: 'a1', stock: 2 }])
  t.match((await merge('sku,stock\nA1,3\nB2,4\nb2,5')).json(), { created: 1, updated: 2 })
  t.match((await merge('sku\nA1')).json(), { created: 0, updated: 1 }, 'with a field left out')
  t.same((await get('/things')).json().data, [
    { id: 1, sku: 'a1', stock: 3 },
    { id: 2, sku: 'b2', stock: 5 },
  ])
})

t.test('an import invalidates what a create and a patch do', async (t) => {
  const ownTag = ({ params }) => `thing:${params.id}`
  for (const [route, tags] of [
    ['create', 'things'],
    ['patch', ['things']],
    ['patch', ownTag],
  ]) {
    const routes = {
      get: { config: { cache: { ttl: '1h', tags } } },
      [route]: { config: { cache: { invalidates: { tags } } } },
    }
    const { merge, get } = await serve(t, { routes })
    await get('/things/1')
    t.match((await get('/things/1')).headers['x-cache'], /hit/i)
    await merge('sku,stock\na1,2')
    t.equal((await get('/things/1')).json().stock, 2, `${route}: ${tags}`)
  }
})
