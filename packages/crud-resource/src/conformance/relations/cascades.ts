import assert from 'node:assert/strict'
import type { WriteEvent } from '../../resource/engine/events.js'
import type { HookContext } from '../../resource/engine/hooks.js'
import { type Cases, integer, nullable, record, userOf } from '../harness.js'
import { tenants, twoProjects } from './tenants.js'

const threeTasks = [
  { id: 1, org: 'a', projectId: 1, title: 'one' },
  { id: 2, org: 'a', projectId: 1, title: 'two' },
  { id: 3, org: 'b', projectId: 2, title: 'three' },
]

const notes = (onDelete: 'cascade' | 'restrict') => ({
  schema: record({ taskId: integer }),
  relations: { task: { resource: 'tasks', field: 'taskId', onDelete } },
})

export const cascadeCases: Cases = {
  async "a cascade reaches hidden children and theirs, with hooks and events, in the delete's transaction"(
    harness,
  ) {
    const seen: string[] = []
    let refuses = true
    const hooks = {
      before: {
        delete: ({ id, request, transaction }: HookContext) =>
          seen.push(`hook ${id} ${!request && !!transaction}`),
      },
      after: {
        delete() {
          if (refuses) throw Object.assign(new Error('no'), { statusCode: 418 })
        },
      },
    }
    const onWrite = ({ operation, ids, request }: WriteEvent) =>
      request && seen.push(`${operation} ${ids} ${userOf(request)}`)
    const tasks = { hooks, onWrite, rows: () => ({ title: 'one' }) }
    const api = (
      await harness.start({ ...tenants('cascade', {}, tasks), notes: notes('cascade') })
    ).as('a')
    const counts = () =>
      Promise.all(['projects', 'tasks', 'notes'].map((name) => api.app.resource(name).count()))
    await api.app.resource('projects').seed(twoProjects)
    await api.app.resource('tasks').seed(threeTasks)
    await api.app.resource('notes').seed([2, 3].map((id) => ({ id, taskId: id })))
    await api.expect(418, 'DELETE /projects/1')
    assert.deepEqual(
      [await counts(), seen.splice(0)],
      [
        [2, 3, 2],
        ['hook 1 true', 'hook 2 true'],
      ],
    )
    refuses = false
    await api.expect(204, 'DELETE /projects/1')
    assert.deepEqual(
      [await counts(), seen],
      [
        [1, 1, 1],
        ['hook 1 true', 'hook 2 true', 'delete 1,2 a'],
      ],
    )
  },

  async 'a cascade stops whole at a restrict further down, and at its limit'(harness) {
    const api = (
      await harness.start({
        ...tenants('cascade', { limits: { cascadeRows: 1 } }),
        notes: notes('restrict'),
      })
    ).as('a+b')
    await api.app.resource('projects').seed(twoProjects)
    await api.app.resource('tasks').seed(threeTasks)
    await api.expect(201, 'POST /notes', { taskId: 3 })
    await api.expect(409, 'DELETE /projects/1', undefined, 'over 1 related records')
    await api.expect(409, 'DELETE /projects/2', undefined, 'notes')
    assert.deepEqual(await api.column('/tasks'), [1, 2, 3])
  },

  async 'null frees the children as a patch would'(harness) {
    const api = (await harness.start(tenants('null', {}, { version: 'version' }))).as('a+b')
    await api.app.resource('projects').seed(twoProjects)
    await api.app.resource('tasks').seed(threeTasks)
    assert.deepEqual(await api.expect(200, 'DELETE /projects?org=a'), { count: 1 })
    const left = (await api.list('/tasks')).map(({ projectId, version }) => [projectId, version])
    assert.deepEqual(left, [
      [null, 2],
      [null, 2],
      [2, 1],
    ])
  },

  async 'a soft delete cascades only to what can be restored, and that needs its parent back first'(
    harness,
  ) {
    const soft = { softDelete: true }
    const api = (
      await harness.start({ ...tenants('cascade', soft, soft), notes: notes('cascade') })
    ).as('a')
    await api.app.resource('projects').seed(twoProjects)
    await api.app.resource('tasks').seed(threeTasks)
    await api.expect(201, 'POST /notes', { taskId: 1 })
    await api.expect(204, 'DELETE /projects/1')
    assert.deepEqual(
      [await api.column('/tasks?deleted=only'), await api.column('/notes')],
      [[1, 2], [1]],
    )
    await api.expect(400, 'POST /tasks', { projectId: 1 }, 'projectId')
    await api.expect(409, 'POST /tasks/1/restore', {}, 'restored first')
    await api.expect(200, 'POST /projects/1/restore', {})
    await api.expect(200, 'POST /tasks/1/restore', {})
    assert.deepEqual(await api.column('/tasks'), [1])
  },

  async 'a delete that is not soft also takes the children that are soft-deleted'(harness) {
    const api = (await harness.start(tenants('cascade', {}, { softDelete: true }))).as('a')
    await api.app.resource('projects').seed(twoProjects)
    await api.app.resource('tasks').seed(threeTasks)
    await api.expect(204, 'DELETE /tasks/1')
    await api.expect(204, 'DELETE /projects/1')
    assert.deepEqual(
      [await api.column('/tasks?deleted=only'), await api.column('/tasks')],
      [[], []],
    )
  },

  async 'a table may refer to itself, in a seed of any order and in a cycle'(harness) {
    const api = await harness.start({
      nodes: {
        schema: record({ parentId: nullable(integer) }),
        relations: { parent: { resource: 'nodes', field: 'parentId', onDelete: 'cascade' } },
      },
    })
    const parents = [4, 1, null, 3, null, 5, 6, 8, null]
    await api.app.resource('nodes').seed(parents.map((parentId, at) => ({ id: at + 1, parentId })))
    await api.expect(400, 'PATCH /nodes/9', { parentId: 10 }, 'parentId')
    await api.expect(200, 'PATCH /nodes/5', { parentId: 7 })
    for (const id of [4, 6, 8]) await api.expect(204, `DELETE /nodes/${id}`)
    assert.deepEqual(await api.column('/nodes'), [3, 9])
  },
}
