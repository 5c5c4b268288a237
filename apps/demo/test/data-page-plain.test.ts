import swagger from '@fastify/swagger'
import { apiConsole } from '@portcullis/api-console'
import { crudResource, memoryStore } from '@portcullis/crud-resource'
import { launchBrowser, openDataPage, skipWithout } from '@portcullis/testing'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import t from 'tap'

// No gate and no envelope, and a resource under its parent.
const app = Fastify({ forceCloseConnections: true })
t.teardown(() => app.close())
await app.register(swagger, { openapi: { info: { title: 'Work', version: '1.0.0' } } })
await app.register(crudResource, {
  prefix: '/projects',
  store: memoryStore(),
  schema: Type.Object({ name: Type.String(), secret: Type.Optional(Type.String()) }),
  fields: { secret: { read: false } },
  indexes: [
    { fields: ['name'], unique: true },
    { fields: ['secret'], unique: true },
  ],
  sortable: ['name'],
})
await app.register(crudResource, {
  prefix: '/projects/:projectId/tasks',
  store: memoryStore(),
  schema: Type.Object({
    projectId: Type.Integer(),
    title: Type.String(),
    owner: Type.Union([Type.String(), Type.Null()], { default: 'nobody' }),
    place: Type.Object({ room: Type.String(), floor: Type.Integer() }),
  }),
  version: 'version',
  parent: { resource: 'projects', field: 'projectId' },
  relations: { project: { resource: 'projects', field: 'projectId' } },
})
await app.register(apiConsole, { openapi: () => app.swagger(), data: true })
await app.ready()

t.test('a list route is marked with its key, its indexes and its relations', async (t) => {
  const marks = Object.values(app.swagger().paths).flatMap(({ get }) => get?.['x-resource'] ?? [])
  const common = { key: ['id'], recordPath: '/{id}' }
  const project = { resource: 'projects', fields: ['projectId'], many: false }
  t.strictSame(marks, [
    { ...common, name: 'projects', unique: [['name']], sortable: ['id', 'name'], relations: {} },
    { ...common, name: 'tasks', unique: [], version: 'version', relations: { project } },
  ])
})

t.test('the Data page of a plain app', { skip: skipWithout('chromium') }, async (t) => {
  await app.resource('projects').create({ name: 'Move' })
  const origin = await app.listen({ port: 0, host: '127.0.0.1' })
  const tab = await openDataPage(t, await launchBrowser(t), origin)
  const { click, see, control, press, submit } = tab

  await tab.visit('tasks')
  await control('projectId').fill('1')
  await click('button', 'Show')
  await click('button', 'Create a record')
  await control('title').fill('Pack')
  await control('place.room').fill('Hall')
  await control('place.floor').fill('2')
  await press('Create')
  await tab.seeColumn('owner', ['nobody'])

  await click('link', 'Move')
  await see('Referred to by')
  await click('link', 'Pack')
  await press('Edit')
  await control('place.floor').fill('3')
  t.equal(await submit('Save'), '{"place":{"floor":3}}')
  await tab.seeColumn('place.floor', ['3'])
  await press('Edit')
  await press('Set owner to null')
  await submit('Save')
  t.match(await app.resource('tasks').get(1), { owner: null, place: { room: 'Hall', floor: 3 } })
  t.same(tab.faults(), [])
})
