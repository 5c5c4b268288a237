import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import type { FastifyRequest } from 'fastify'
import {
  type Answer,
  type Cases,
  type Client,
  integer,
  jsonPatch,
  record,
  text,
  times,
  userOf,
} from './harness.js'
import { patience } from './single-writes.js'

const keyed = (api: Client, key: string, user = 'ada') =>
  api.as(user).with({ 'idempotency-key': key })

export const idempotencyCases: Cases = {
  async 'a request with an Idempotency-Key is applied once'(harness) {
    let hookRuns = 0
    const schema = record({ title: text, count: integer }, ['title'])
    const hooks = { before: { create: () => hookRuns++ } }
    const apps = await harness.startTwo({
      orders: { schema, idempotency: true, version: 'version', limits: patience, hooks },
    })
    const [api] = apps
    const answers = await times(20, (at) =>
      keyed(apps[at % 2] as Client, 'one').send(
        'POST /orders',
        at % 3 ? { title: 'a', count: 0 } : { count: 0, title: 'a' },
      ),
    )
    const [first] = answers as [Answer]
    const shown = ({ status, body, headers }: Answer) => [
      status,
      body,
      headers.location,
      headers.etag,
    ]
    for (const answer of answers) assert.deepEqual(shown(answer), shown(first))
    const replays = answers.filter(({ headers }) => headers['idempotent-replayed'] === 'true')
    assert.deepEqual([first.status, replays.length, hookRuns], [201, 19, 1])

    await keyed(api, 'one').expect(422, 'POST /orders', { title: 'b' })
    await keyed(api, 'one', 'bob').expect(201, 'POST /orders', { title: 'b' })
    await keyed(api, 'two').expect(400, 'POST /orders', {}, 'title')
    await keyed(api, 'two').expect(201, 'POST /orders', { title: 'c' })
    await keyed(api, 'k'.repeat(256)).expect(400, 'POST /orders', { title: 'd' }, 'Idempotency-Key')
    await api
      .with({ 'idempotency-key': 'one' })
      .expect(400, 'POST /orders', { title: 'd' }, 'signed in')
    const add = () =>
      keyed(api, 'three')
        .with(jsonPatch)
        .expect(200, `PATCH ${first.headers.location}`, [
          { op: 'increment', path: '/count', value: 1 },
        ])
    assert.deepEqual(await add(), await add())
    assert.deepEqual(
      (await api.list('/orders')).map(({ title, count }) => [title, count]),
      [
        ['a', 1],
        ['b', undefined],
        ['c', undefined],
      ],
    )
  },

  async "a repeat is held to today's rules, and a key expires"(harness) {
    let mayRead = true
    const schema = record({ owner: text, cost: integer })
    const rows = (request: FastifyRequest) => ({ owner: userOf(request) })
    const api = await harness.start({
      notes: {
        schema,
        rows,
        idempotency: true,
        fields: { cost: { read: () => mayRead, write: true } },
      },
      brief: { schema, idempotency: { ttl: 1000 }, limits: patience },
    })
    const post = (status: number) => keyed(api, 'one').expect(status, 'POST /notes', { cost: 5 })
    assert.deepEqual(await post(201), { id: 1, owner: 'ada', cost: 5 })
    mayRead = false
    assert.deepEqual(await post(201), { id: 1, owner: 'ada' })
    await api.app.resource('notes').patch(1, { owner: 'bob' })
    await post(404)
    await api.app.resource('notes').delete(1)
    assert.deepEqual(
      [await post(201), await api.app.resource('notes').count()],
      [{ id: 1, owner: 'ada' }, 0],
    )

    await keyed(api, 'one').expect(201, 'POST /brief', {})
    await sleep(1100)
    assert.equal((await keyed(api, 'one').expect(201, 'POST /brief', { cost: 1 })).id, 2)
  },
}
