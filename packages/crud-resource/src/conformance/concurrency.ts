import assert from 'node:assert/strict'
import { type Cases, integer, jsonPatch, listOf, object, record, text } from './harness.js'

const times = <Item>(length: number, make: (at: number) => Item) =>
  Array.from({ length }, (_, at) => make(at))

export const concurrencyCases: Cases = {
  async 'of 50 writers with one If-Match, one wins'(harness) {
    const apis = await harness.startTwo({
      notes: { schema: record({ title: text }), version: 'version' },
    })
    const [api] = apis
    assert.equal((await api.send('POST /notes', { title: 'a' })).headers.etag, '"1"')
    await api.with({ 'if-none-match': 'W/"1"' }).expect(304, 'GET /notes/1')
    const answers = await Promise.all(
      times(50, (at) =>
        apis[at % 2 === 0 ? 0 : 1]
          .with({ 'if-match': '"1"' })
          .send(`${at % 3 ? 'PATCH' : 'PUT'} /notes/1`, { title: `t${at}` }),
      ),
    )
    assert.deepEqual(answers.map(({ status }) => status).sort(), [200, ...times(49, () => 412)])
    const winner = answers.find(({ status }) => status === 200)
    assert.equal(winner?.headers.etag, '"2"')
    assert.deepEqual(
      await api.with({ 'if-none-match': '"1"' }).expect(200, 'GET /notes/1'),
      winner?.body,
    )
    await api.with({ 'if-match': '"1"' }).expect(412, 'DELETE /notes/1')
    await api.with({ 'if-match': '"1", "2"' }).expect(204, 'DELETE /notes/1')
    await api.with({ 'if-match': '"2"' }).expect(404, 'DELETE /notes/1')
  },

  async 'patches at once all survive, with or without a version'(harness) {
    const schema = record({ place: object({ x: integer, y: integer }), seen: listOf(integer) })
    const routes = { patchMany: true }
    const [one, two] = await harness.startTwo({
      plain: { schema, routes },
      versioned: { schema, routes, version: 'version' },
    })
    for (const name of ['plain', 'versioned']) {
      await one.expect(201, `POST /${name}`, { place: {}, seen: [] })
      const append = (value: number) =>
        (value % 2 ? one : two)
          .with(jsonPatch)
          .expect(200, `PATCH /${name}${value % 5 ? '/1' : '?id=1'}`, [
            { op: 'add', path: '/seen/-', value },
          ])
      await Promise.all([
        one.expect(200, `PATCH /${name}/1`, { place: { x: 1 } }),
        two.expect(200, `PATCH /${name}/1`, { place: { y: 2 } }),
        ...times(10, append),
      ])
      const { place, seen } = await one.expect(200, `GET /${name}/1`)
      assert.deepEqual(place, { x: 1, y: 2 })
      assert.deepEqual((seen as number[]).sort(), times(10, Number))
    }
  },

  async 'creates at once get distinct ids'(harness) {
    const [one, two] = await harness.startTwo({ notes: { schema: record({ rank: integer }) } })
    const created = await Promise.all(
      times(30, (rank) => (rank % 2 ? one : two).expect(201, 'POST /notes', { rank })),
    )
    assert.deepEqual(await one.list('/notes?sort=rank&limit=50'), created)
  },
}

export const transactionCases: Cases = {
  async 'calls on several resources commit or roll back together'(harness) {
    const events: string[] = []
    const options = {
      schema: record({ name: text }),
      indexes: [{ fields: ['name'], unique: true }],
      onWrite: ({ operation }: { operation: string }) => events.push(operation),
    }
    const { app } = await harness.start({ left: options, right: options })
    const [left, right] = [app.resource('left'), app.resource('right')]
    const attempt = (name: string, end: () => unknown) =>
      left.transaction(async (transaction) => {
        const { id } = await left.create({ name: 'draft' }, { transaction })
        await left.patch(id as number, { name }, { transaction })
        await right.createMany([{ name }, {}], { transaction })
        assert.equal((await left.get(id as number, { transaction })).name, name)
        assert.deepEqual(events, [])
        return end()
      })
    await assert.rejects(
      attempt('a', () => Promise.reject(new Error('changed my mind'))),
      /changed my mind/,
    )
    assert.deepEqual([await left.count(), await right.count(), events], [0, 0, []])
    assert.equal(await attempt('a', () => 'done'), 'done')
    assert.deepEqual(events, ['create', 'patch', 'create'])

    const swallowing = left.transaction(async (transaction) => {
      await left.create({ name: 'b' }, { transaction })
      await left.create({ name: 'a' }, { transaction }).catch(() => {})
    })
    await assert.rejects(swallowing, { statusCode: 409 })
    assert.deepEqual([await left.count(), await right.count()], [1, 2])
  },

  async 'transactions that patch one record at once all take effect'(harness) {
    const { app } = await harness.start({ notes: { schema: record({ seen: listOf(integer) }) } })
    const notes = app.resource('notes')
    await notes.create({ seen: [] })
    const append = (value: number) =>
      notes.transaction(async (transaction) => {
        await notes.get(1, { transaction })
        await notes.patch(1, [{ op: 'add', path: '/seen/-', value }], { transaction })
      })
    await Promise.all(times(5, append))
    assert.deepEqual(((await notes.get(1)).seen as number[]).sort(), times(5, Number))
  },
}
