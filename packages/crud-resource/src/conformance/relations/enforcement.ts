import assert from 'node:assert/strict'
import { type Cases, integer, nullable, object, record, tally, text, times } from '../harness.js'
import { tenants, twoProjects } from './tenants.js'

export const enforcementCases: Cases = {
  async "a parent that is missing, hidden or another tenant's gets one and the same 400"(harness) {
    const api = (await harness.start(tenants('restrict', {}, { upsert: true }))).as('a')
    await api.app.resource('projects').seed(twoProjects)
    await api.expect(201, 'POST /tasks', { projectId: 1 })
    await api.expect(201, 'POST /tasks', { projectId: null })
    const answers = new Set<string>()
    for (const [user, projectId] of [
      ['a', 99],
      ['a', 2],
      ['a+b', 2],
    ] as const) {
      for (const line of ['POST /tasks', 'PUT /tasks/1', 'PATCH /tasks/1', 'PATCH /tasks?id=1']) {
        answers.add(
          JSON.stringify(
            await api.as(user).expect(400, line, { org: 'a', projectId }, 'projectId'),
          ),
        )
      }
      await api
        .as(user)
        .expect(400, 'POST /tasks?onConflict=id', { id: 1, org: 'a', projectId }, 'projectId')
    }
    assert.equal(answers.size, 1)
    await api.as('a+b').expect(400, 'PATCH /tasks/1', { org: 'b' }, 'projectId')
    await api.expect(
      400,
      'POST /tasks',
      [{ projectId: 1 }, { projectId: 2 }],
      'Record 1: projectId',
    )
    await assert.rejects(api.app.resource('tasks').create({ org: 'a', projectId: 99 }), {
      statusCode: 400,
    })
    await assert.rejects(api.app.resource('tasks').seed([{ id: 9, org: 'a', projectId: 2 }]), {
      statusCode: 400,
    })
    assert.deepEqual(await api.column('/tasks', 'projectId'), [1, null])
  },

  async 'a write that leaves the reference alone needs no parent, and a parent cannot leave its children'(
    harness,
  ) {
    const hidden = { rows: () => ({ name: { ne: 'hidden' } }) }
    const api = (await harness.start(tenants('restrict', hidden))).as('a')
    await api.app.resource('projects').seed(twoProjects)
    await api.expect(201, 'POST /tasks', { projectId: 1 })
    await api.expect(409, 'PATCH /projects/1', { org: 'b' }, 'tasks')
    await api.expect(200, 'PATCH /projects/2', { org: 'c' })
    await api.app.resource('projects').patch(1, { name: 'hidden' })
    await api.expect(200, 'PATCH /tasks/1', { title: 'new', projectId: 1 })
  },

  async 'restrict counts hidden children and names none'(harness) {
    const api = (
      await harness.start(tenants('restrict', {}, { rows: () => ({ title: 'shown' }) }))
    ).as('a+b')
    await api.app.resource('projects').seed(twoProjects)
    await api.app.resource('tasks').seed([{ id: 777, org: 'a', projectId: 1, title: 'secret' }])
    assert.doesNotMatch(
      JSON.stringify(await api.expect(409, 'DELETE /projects/1', undefined, 'tasks')),
      /777|secret/,
    )
    await api.expect(409, 'DELETE /projects?id[gte]=1')
    assert.deepEqual(await api.column('/projects'), [1, 2])
    await api.expect(204, 'DELETE /projects/2')
    await api.app.resource('tasks').delete(777)
    await api.expect(204, 'DELETE /projects/1')
  },

  async 'no race between a write and a delete leaves a dangling reference'(harness) {
    // A soft delete is one that no foreign key can guard.
    const soft = { softDelete: true }
    for (const [onDelete, options] of [
      ['restrict', soft],
      ['cascade', soft],
      ['cascade', {}],
    ] as const) {
      const label = `${onDelete}${options === soft ? 'soft' : ''}`
      const named = (name: string) => ({ ...options, name, prefix: `/${name}` })
      const resources = Object.entries(tenants(onDelete, named('projects'), named('tasks')))
      const apps = await harness.startTwo(
        Object.fromEntries(resources.map(([name, each]) => [label + name, each])),
      )
      const [first, second] = [apps[0].as('a'), apps[1].as('a')]
      for (let id = 1; id <= 12; id++) {
        await first.expect(201, 'POST /projects', {})
        const answers = await times(5, (at) =>
          at === id % 5
            ? first.send(`DELETE /projects/${id}`)
            : second.send('POST /tasks', { projectId: id }),
        )
        const { 201: made = 0, 400: refused = 0, 204: deleted = 0, 409: kept = 0 } = tally(answers)
        assert.deepEqual(
          [made + refused, deleted + kept],
          [4, 1],
          JSON.stringify(answers.map(({ body }) => body)),
        )
        assert.equal((await first.list(`/tasks?projectId=${id}`)).length, deleted ? 0 : made)
      }
    }
  },

  async 'many writers may name one parent at once'(harness) {
    const api = (await harness.start(tenants('restrict'))).as('a')
    await api.app.resource('projects').seed(twoProjects)
    assert.deepEqual(tally(await times(40, () => api.send('POST /tasks', { projectId: 1 }))), {
      201: 40,
    })
  },

  async 'a composite reference is enforced, and null clears the parts that may be null'(harness) {
    if (!harness.options.anyKey) return
    const api = await harness.start({
      // The child comes first, so its table is made before its parent's is known.
      seats: {
        schema: record({ org: { ...text, maxLength: 100 }, room: nullable(integer) }, ['org']),
        relations: { place: { resource: 'rooms', field: ['org', 'room'], onDelete: 'null' } },
      },
      rooms: {
        schema: object({ org: text, number: integer }, ['org', 'number']),
        id: ['org', 'number'],
      },
    })
    await api.expect(201, 'POST /rooms', [
      { org: 'a', number: 1 },
      { org: 'b', number: 2 },
    ])
    await api.expect(400, 'POST /seats', { org: 'a', room: 2 }, 'room')
    await api.expect(201, 'POST /seats', [
      { org: 'a', room: 1 },
      { org: 'b', room: 2 },
    ])
    await api.expect(204, 'DELETE /rooms/a/1')
    assert.deepEqual(await api.list('/seats'), [
      { id: 1, org: 'a', room: null },
      { id: 2, org: 'b', room: 2 },
    ])
  },
}
