import assert from 'node:assert/strict'
import type { Row } from '../model/json.js'
import { type Cases, date, integer, listOf, object, record, text, where } from './harness.js'

const objectId = { type: 'string', format: 'objectid' }

export const readCases: Cases = {
  async 'pages with a tied sort key hold each row once, also after an insert'(harness) {
    const indexes = [{ fields: ['at'] }]
    const api = await harness.start({ notes: { schema: record({ at: date }, ['at']), indexes } })
    const note = { at: '2024-01-01T00:00:00Z' }
    await api.expect(201, 'POST /notes', Array(50).fill(note))
    const paged = []
    for (let page = 1; page <= 8; page++) {
      paged.push(...(await api.column(`/notes?sort=at&limit=7&page=${page}`)))
    }
    assert.equal(new Set(paged).size, 50)
    const { meta } = await api.expect(200, 'GET /notes?limit=7&page=8')
    assert.deepEqual(meta, { limit: 7, nextCursor: null, total: 50, page: 8, pages: 8 })
    const insert = () => api.expect(201, 'POST /notes', note)
    const walked = await api.walk('/notes?sort=-at&limit=7', insert)
    assert.deepEqual(
      walked.map(({ id }) => id),
      paged.toReversed(),
    )
  },

  async 'a cursor walks long texts that differ only at the end'(harness) {
    const api = await harness.start({ notes: { schema: record({ body: text }) } })
    const bodies = ['c', 'a', 'd', 'b'].map((end) => 'é'.repeat(1500) + end)
    for (const body of bodies) await api.expect(201, 'POST /notes', { body })
    const walked = await api.walk('/notes?sort=body&limit=1')
    assert.deepEqual(
      walked.map(({ body }) => body),
      bodies.toSorted(),
    )
  },

  async 'searches take literal text'(harness) {
    const api = await harness.start({ notes: { schema: record({ title: text }) } })
    const titles = ['50%', '500', 'a_b', 'axb', 'a.b', 'c++', 'x*y', 'q?', '[z]', 'w\\d', "it's"]
    for (const title of titles) await api.expect(201, 'POST /notes', { title })
    for (const title of titles) {
      for (const operator of ['contains', 'startsWith']) {
        const url = `/notes?title[${operator}]=${encodeURIComponent(title.toUpperCase())}`
        assert.deepEqual(await api.column(url, 'title'), [title])
      }
    }
  },

  async 'dates compare as instants at any depth'(harness) {
    const schema = record({ at: date, events: listOf(object({ at: date })) })
    const api = await harness.start({ notes: { schema } })
    const at = '2024-01-01T01:00:00.1239+02:00'
    const utc = '2023-12-31T23:00:00.123Z'
    const created = await api.expect(201, 'POST /notes', { at, events: [{ at }] })
    assert.deepEqual(created, { id: created.id, at: utc, events: [{ at: utc }] })
    for (const path of ['at', 'events.at']) {
      assert.deepEqual(await api.list(`/notes?${path}[lt]=2024-01-01T00:00:00Z`), [created])
      assert.deepEqual(await api.list(`/notes?${path}=2024-01-01T01:00:00.123+02:00`), [created])
      assert.deepEqual(await api.list(`/notes?${path}[gte]=2024-01-01`), [])
    }
    for (const edge of ['0001-01-01T00:00:00.000Z', '9999-12-31T23:59:59.999Z']) {
      const { id } = await api.expect(201, 'POST /notes', { at: edge })
      assert.deepEqual(await api.list(`/notes?at=${edge}`), [{ id, at: edge }])
    }
  },

  async 'ids of every kind follow the schema, not the look of the value'(harness) {
    const api = await harness.start({
      objects: { schema: object({ id: objectId, friend: objectId }) },
      uuids: { schema: object({ id: { type: 'string', format: 'uuid' }, friend: text }) },
      texts: { schema: object({ id: text, friend: text }) },
      plain: { schema: object({ friend: text }) },
      codes: { schema: object({ code: text }), id: 'code' },
    })
    const hex = 'a'.repeat(24)
    for (const name of ['objects', 'uuids', 'texts', 'plain']) {
      await api.expect(201, `POST /${name}`, [{ friend: hex }, {}, {}])
      const [first, second] = await api.column(`/${name}`)
      assert.deepEqual(await api.column(`/${name}?id[in]=${first},${second}`), [first, second])
      const either = where({ or: [{ id: { in: [second] } }, { friend: hex }] })
      assert.deepEqual(await api.column(`/${name}?${either}`), [first, second])
      assert.equal((await api.walk(`/${name}?limit=1`)).length, 3)
      assert.equal((await api.expect(200, `GET /${name}/${first}`)).friend, hex)
      await api.expect(name === 'texts' ? 404 : 400, `GET /${name}/nope`)
    }
    for (const code of [hex, 'fr', 'FR', 'FR ', 'a/b é']) {
      const { headers } = await api.send('POST /codes', { code })
      assert.deepEqual(await api.expect(200, `GET ${headers.location}`), { code })
    }
    await api.expect(409, 'POST /codes', { code: 'fr' }, 'code')
    await api.expect(400, 'POST /codes', {}, 'code')
  },

  async 'projects fields and includes relations with one query each'(harness) {
    let queries = 0
    const onQuery = () => queries++
    const api = await harness.start({
      cities: {
        schema: record({ name: text, place: object({ lat: integer, lon: integer }) }),
        relations: { trips: { resource: 'trips', foreignField: 'cityId' } },
        onQuery,
      },
      trips: {
        schema: record({ cityId: integer, stops: listOf(integer) }),
        relations: {
          city: { resource: 'cities', field: 'cityId' },
          route: { resource: 'cities', field: 'stops' },
        },
        onQuery,
      },
    })
    const cities: Row[] = [
      { id: 1, name: 'Paris', place: { lat: 48, lon: 2 } },
      { id: 2, name: 'Lyon' },
    ]
    const trips: Row[] = [{ id: 1, cityId: 1, stops: [2, 1] }, { id: 2, cityId: 1 }, { id: 3 }]
    await api.app.resource('cities').seed(cities)
    await api.app.resource('trips').seed(trips)
    queries = 0
    assert.deepEqual(await api.list('/trips?include=city,route&fields=id'), [
      { id: 1, city: cities[0], route: cities.toReversed() },
      { id: 2, city: cities[0], route: [] },
      { id: 3, city: null, route: [] },
    ])
    assert.equal(queries, 3)
    assert.deepEqual(await api.walk('/cities?include=trips&fields=place.lat&sort=name&limit=1'), [
      { id: 2, trips: [] },
      { id: 1, place: { lat: 48 }, trips: trips.slice(0, 2) },
    ])
  },
}
