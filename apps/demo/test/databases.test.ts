import { seed } from '@portcullis/demo'
import { createClient } from '@portcullis/safe-client'
import { findService } from '@portcullis/testing'
import { Type } from '@sinclair/typebox'
import t from 'tap'
import { caller, emptyDatabase, newCity, openDemo, signedIn } from './support.ts'

const paris = 2988507
const lyon = 2996944

for (const kind of ['sqlite', 'mongo', 'postgres', 'mysql']) {
  const { skip } = kind === 'sqlite' ? { skip: false } : await findService(kind)

  t.test(`the demo on ${kind}`, { skip }, async (t) => {
    const DATABASE_URL = await emptyDatabase(t, kind)
    const [app, twin] = await Promise.all([
      openDemo(t, { DATABASE_URL }),
      openDemo(t, { DATABASE_URL }),
    ])
    const anyone = caller(app)
    const [alice, bob, editor, admin] = await Promise.all(
      ['alice', 'bob', 'editor', 'admin'].map((name) => signedIn(app, name)),
    )
    const count = async (path) => (await admin('GET', path)).data.count

    await t.test('a seed that is interrupted, then run twice at once, is whole', async (t) => {
      const interrupted = seed(app, ({ done }) => {
        if (done > 100_000) throw new Error('interrupted')
      })
      await t.rejects(interrupted, { message: 'interrupted' })
      await Promise.all([seed(app), seed(twin)])
      t.equal(await count('/api/cities/count'), 135_233)
      t.equal(await count('/api/cities/count?population[gte]=1000000'), 363)
      t.equal(await count('/api/countries/count'), 252)
    })

    await t.test('anyone reads cities and countries', async (t) => {
      const list = await anyone('GET', '/api/cities?country=FR&sort=-population&limit=3&total=true')
      t.same(
        list.data.map(({ name }) => name),
        ['Paris', 'Marseille', 'Lyon'],
      )
      t.has(list, { status: 200, success: true, meta: { limit: 3, total: 8836 } })
      t.strictSame((await anyone('GET', `/api/cities/${paris}?include=countryInfo`)).data, {
        id: paris,
        name: 'Paris',
        country: 'FR',
        population: 2138551,
        location: { lat: 48.85341, lon: 2.3488 },
        featured: false,
        countryInfo: {
          code: 'FR',
          name: 'France',
          continent: 'EU',
          capital: 'Paris',
          currencies: ['EUR'],
        },
      })
    })

    await t.test('the client walks every French city', async (t) => {
      const City = Type.Object({ id: Type.Integer(), country: Type.Literal('FR') })
      const client = createClient({
        baseUrl: await app.listen({ port: 0, host: '127.0.0.1' }),
        contract: { 'GET /api/cities': { response: Type.Array(City) } },
      })
      const ids = []
      const query = { country: 'FR', sort: '-population', limit: 100 }
      for await (const city of client.paginate('/api/cities', { query })) ids.push(city.id)
      t.same([ids.length, new Set(ids).size], [8836, 8836])
    })

    await t.test('editors write cities and countries, and admins delete them', async (t) => {
      const country = { code: 'ZZ', name: 'Atlantis', continent: 'EU' }
      for (const [path, record] of [
        ['/api/cities', newCity()],
        ['/api/countries', country],
      ]) {
        t.has(await anyone('POST', path, record), {
          status: 401,
          error: { code: 'UNAUTHENTICATED' },
        })
        t.has(await alice('POST', path, record), { status: 403, error: { code: 'FORBIDDEN' } })
        const { status, headers } = await editor('POST', path, record)
        t.equal(status, 201)
        t.has((await anyone('GET', headers.location)).data, record)
        t.equal((await editor('DELETE', headers.location)).status, 403)
        t.equal((await admin('DELETE', headers.location)).status, 204)
        t.equal((await anyone('GET', headers.location)).status, 404)
      }
    })

    await t.test('only an admin sees or sets curatorNotes', async (t) => {
      const path = `/api/cities/${paris}`
      t.equal((await admin('GET', path)).data.curatorNotes, null)
      t.equal((await admin('PATCH', path, { curatorNotes: 'busy' })).data.curatorNotes, 'busy')
      t.equal((await editor('PATCH', path, { curatorNotes: 'calm' })).status, 403)
      t.equal((await editor('GET', '/api/cities?curatorNotes=busy')).status, 403)
      const { data } = await editor('GET', path)
      t.notOk('curatorNotes' in data)
      t.equal((await editor('PUT', path, data)).status, 200)
      t.equal((await admin('GET', path)).data.curatorNotes, 'busy')
    })

    await t.test('bad input names the field and writes nothing', async (t) => {
      for (const [field, body] of [
        ['population', newCity({ population: '12' })],
        ['location.lat', newCity({ location: { lat: 91, lon: 0 } })],
        ['mayor', newCity({ mayor: 'none' })],
        ['name', [newCity(), newCity({ name: '' })]],
      ]) {
        const reply = await editor('POST', '/api/cities', body)
        t.has(reply, { status: 400, success: false, error: { code: 'VALIDATION_FAILED' } })
        t.match(reply.error.details[0].field, field)
      }
      t.equal(await count('/api/cities/count'), 135_233)
    })

    await t.test("alice never sees or touches bob's trips", async (t) => {
      const { data: hers } = await alice('POST', '/api/trips', { title: 'Rome', cityId: paris })
      const { data: his } = await bob('POST', '/api/trips', { title: 'Rome', ownerId: 'alice' })
      t.has(his, { ownerId: 'bob', status: 'draft', budget: null, tags: [], version: 1 })
      t.equal((await admin('POST', '/api/trips', { title: 'Rome' })).data.ownerId, 'admin')
      t.equal((await bob('POST', '/api/trips', { title: 'Rome' })).status, 409)
      t.equal((await anyone('GET', '/api/trips')).status, 401)

      const either = encodeURIComponent('{"or":[{"ownerId":"bob"},{"title":"Rome"}]}')
      const { data } = await alice('GET', `/api/trips?where=${either}&include=city`)
      t.match(data, [{ id: hers.id, city: { name: 'Paris' } }])
      t.same([data.length, 'curatorNotes' in data[0].city], [1, false])
      for (const [method, body] of [['GET'], ['PUT', { title: 'x' }], ['PATCH', {}], ['DELETE']]) {
        t.equal((await alice(method, `/api/trips/${his.id}`, body)).status, 404, method)
      }
      t.same((await alice('PATCH', '/api/trips?title=Rome', { budget: 5 })).data, { count: 1 })
      t.same((await alice('DELETE', '/api/trips?title=Rome')).data, { count: 1 })
      t.same((await admin('GET', `/api/trips/${his.id}`)).data, his)
    })

    await t.test('of 50 writers on one version, one wins', async (t) => {
      const { data, headers } = await alice('POST', '/api/trips', { title: 'Contested' })
      const writers = [alice, await signedIn(twin, 'alice')]
      const replies = await Promise.all(
        Array.from({ length: 50 }, (_, budget) =>
          writers[budget % 2]('PATCH', headers.location, { budget }, { 'if-match': headers.etag }),
        ),
      )
      t.same(replies.map(({ status }) => status).sort(), [200, ...Array(49).fill(412)])
      const winner = replies.findIndex(({ status }) => status === 200)
      t.has((await alice('GET', `/api/trips/${data.id}`)).data, { budget: winner, version: 2 })
    })

    await t.test('the report follows a write, and a restart keeps a deletion', async (t) => {
      const report = async () => (await alice('GET', '/api/reports/countries/FR')).data
      t.match(await report(), { code: 'FR', cities: 8836, largest: { length: 5, 2: { id: lyon } } })
      await admin('DELETE', `/api/cities/${lyon}`)
      t.match(await report(), { cities: 8835, largest: { 2: { name: 'Toulouse' } } })

      const restarted = caller(await openDemo(t, { DATABASE_URL }, { seeded: true }))
      t.equal((await restarted('GET', `/api/cities/${lyon}`)).status, 404)
      t.equal((await restarted('GET', '/api/cities/count')).data.count, 135_232)
    })
  })
}
