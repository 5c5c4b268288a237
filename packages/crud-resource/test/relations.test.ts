import swagger from '@fastify/swagger'
import { crudResource, memoryStore } from '@portcullis/crud-resource'
import { captureLogs } from '@portcullis/testing'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import t from 'tap'
import { send, serve } from './app.js'

const schema = Type.Object({
  id: Type.Integer(),
  name: Type.Optional(Type.String()),
  nextId: Type.Optional(Type.Integer()),
})
const admin = { roles: ['admin'] }
const next = (resource, more = {}) => ({ next: { resource, field: 'nextId', ...more } })

async function boot(t, resources) {
  const logs = captureLogs('warn')
  const app = Fastify({ logger: logs.logger }).decorate('accessMatrix', () => ({ routes: [] }))
  t.teardown(() => app.close())
  await app.register(swagger, { openapi: { openapi: '3.1.0' } })
  const store = memoryStore()
  for (const [name, options] of Object.entries(resources)) {
    await app.register(crudResource, {
      name,
      prefix: `/${name}`,
      schema,
      store,
      access: 'public',
      ...options,
    })
  }
  await app.ready()
  return { app, warnings: () => logs.lines.map(({ msg }) => msg).join('\n') }
}

t.test('a bad option of relations, aggregates or search fails the boot and is named', async (t) => {
  const own = (more) => ({ relations: { a: { resource: 'notes', field: 'total', ...more } } })
  const cases = [
    [own({ onDelete: 'drop' }), 'relations.a.onDelete must be'],
    [own({ same: ['title'] }), 'relations.a.same needs onDelete'],
    [own({ onDelete: 'cascade', same: ['nope'] }), 'relations.a.same: nope'],
    [own({ onDelete: 'cascade', foreignField: 'total' }), 'needs the id or a unique index'],
    [own({ onDelete: 'cascade', field: undefined, foreignField: 'total' }), 'holds the key'],
    [own({ onDelete: 'null', field: 'id' }), 'id must have a value'],
    [{ ...own({ onDelete: 'cascade' }), readOnly: true }, 'read-only'],
    [own({ through: { resource: 'notes', from: 'total' } }), 'relations.a.through.to'],
    [own({ through: { resource: 'nope', from: 'a', to: 'b' } }), 'relations.a.through: no single'],
    [{ relationQueries: 'yes' }, 'relationQueries must be'],
    [{ parent: { resource: 'notes', field: 'total' } }, 'the prefix has no parameter :total'],
    [{ search: ['total'] }, 'search: total is not a field that holds text'],
    [{ search: ['title'], fields: { title: { read: false } } }, 'may be read by nobody'],
    [{ search: 'title' }, 'search must be'],
    [{ aggregatable: ['nope'] }, 'aggregatable: nope'],
    [{ routes: { aggregate: true }, hooks: { after: { all() {} } } }, 'set hooks.redacts'],
  ]
  for (const [options, message] of cases) {
    const error = await serve(t, options).catch((error) => error)
    t.match(error, { code: 'INVALID_OPTION', message }, message)
  }
  await t.resolves(
    serve(t, { routes: { aggregate: true }, hooks: { after: { all() {} }, redacts: false } }),
  )
})

t.test(
  'each hop is checked against the resource that is asked, and trusted covers one',
  async (t) => {
    const chain = (first = {}, second = {}) => ({
      posts: { relations: next('users', { trusted: true }), relationQueries: true, ...first },
      users: { access: admin, relations: next('secrets', second) },
      secrets: { access: admin },
    })
    await t.rejects(boot(t, chain()), /relations\.next\.next: the read access of "secrets"/)
    await t.resolves(boot(t, chain({}, { trusted: true })))
    for (const first of [{ limits: { relationDepth: 1 } }, { relationQueries: false }]) {
      const { app } = await boot(t, chain(first))
      for (const query of ['include=next.next', 'next.next.name=a']) {
        t.equal((await send(app, `GET /posts?${query}`)).status, 400)
      }
    }
    const tags = { resource: 'tags', through: { resource: 'pairs', from: 'id', to: 'nextId' } }
    await t.rejects(
      boot(t, { posts: { relations: { tags } }, tags: {}, pairs: { access: admin } }),
      /"pairs"/,
    )
    const counted = { access: admin, routes: { count: { config: { access: 'public' } } } }
    await t.rejects(
      boot(t, {
        posts: { ...counted, relations: next('users'), relationQueries: true },
        users: { access: admin },
      }),
      /"users"/,
      'a count that is more open would tell of them too',
    )
  },
)

t.test('between two databases a relation is included, and no more', async (t) => {
  const apart = (posts) => boot(t, { posts, users: { store: memoryStore() } })
  await t.rejects(
    apart({ relations: next('users'), relationQueries: true }),
    /cannot join relations\.next/,
  )
  await t.rejects(apart({ relations: next('users', { onDelete: 'restrict' }) }), /same database/)
  const { app } = await apart({ relations: next('users') })
  await send(app, 'POST /users', { name: 'a' })
  await send(app, 'POST /posts', { nextId: 1 })
  t.match((await send(app, 'GET /posts/1?include=next')).body, { next: { name: 'a' } })
})

t.test('boot warns of a relation to a scoped resource that is not enforced', async (t) => {
  const withScope = (more) =>
    boot(t, { posts: { relations: next('users', more) }, users: { rows: () => ({}) } })
  t.match((await withScope({})).warnings(), /not enforced.*\nposts\.next to users/)
  t.equal((await withScope({ onDelete: 'restrict' })).warnings(), '')
})

t.test("a prefix's parameters are checked, listed, and kept apart from the id", async (t) => {
  const prefix = '/projects/:projectId/tasks'
  for (const read of [String, Number]) {
    const rows = ({ params }) => ({ nextId: read(params.projectId) })
    const { app } = await boot(t, { tasks: { prefix, rows } })
    t.match(await send(app, 'GET /projects/abc/tasks'), {
      status: 400,
      body: { message: /^projectId must be/ },
    })
    t.equal((await send(app, 'GET /projects/1/tasks')).status, 200)
    const { parameters } = app.swagger().paths['/projects/{projectId}/tasks/{id}'].patch
    t.same(
      parameters.map(({ name }) => name),
      ['projectId', 'id'],
    )
  }
  const broken = await boot(t, { tasks: { prefix, rows: () => ({ nextId: 'x' }) } })
  t.equal((await send(broken.app, 'GET /projects/1/tasks')).status, 500, "the app's own fault")
  t.match(
    (await boot(t, { tasks: { prefix: '/projects/:id/tasks' } })).warnings(),
    'the parameter :id',
  )
})

t.test('relations that lead to each other are described briefly, and sent whole', async (t) => {
  const each = (other) => ({ relations: next(other), relationQueries: true })
  const { app } = await boot(t, { posts: each('users'), users: each('posts') })
  await send(app, 'POST /posts', { name: 'p', nextId: 1 })
  await send(app, 'POST /users', { name: 'u', nextId: 1 })
  const { paths } = app.swagger()
  for (const [name, last] of [
    ['posts', 'u'],
    ['users', 'p'],
  ]) {
    const { parameters } = (paths[`/${name}`] ?? paths[`/${name}/`]).get
    t.match(
      parameters.find((parameter) => parameter.name === 'next.name'),
      { in: 'query' },
    )
    t.match(
      parameters.find((parameter) => parameter.name === 'include').description,
      'up to 3 deep',
    )
    t.equal(
      (await send(app, `GET /${name}/1?include=next.next.next`)).body.next.next.next.name,
      last,
    )
  }
})

t.test('aggregates are off until asked for, and have the policy of find', async (t) => {
  t.equal((await send(await serve(t), 'GET /notes/aggregate')).status, 400)
  const app = Fastify().decorate('accessMatrix', () => ({ routes: [] }))
  const policies = {}
  app.addHook('onRoute', ({ url, config }) => Object.assign(policies, { [url]: config.access }))
  const routes = { aggregate: true, find: { config: { access: admin } } }
  await app.register(crudResource, {
    prefix: '/posts',
    schema,
    store: memoryStore(),
    access: 'public',
    routes,
  })
  t.same(policies['/posts/aggregate'], admin)
})

t.test('concurrent includes share a query within one scope, and no record', async (t) => {
  for (const [shareReads, expected] of [
    [true, 2],
    [false, 6],
  ]) {
    let queries = 0
    const find = ({ result, request }) => {
      for (const user of result.data) user.name += request.headers['x-mark']
    }
    const rows = ({ headers }) => ({ id: { lte: Number(headers['x-most']) } })
    const users = { rows, shareReads, onQuery: () => queries++, hooks: { after: { find } } }
    const { app } = await boot(t, { posts: { relations: next('users') }, users })
    await app.resource('users').seed([1, 2].map((id) => ({ id, name: `u${id}` })))
    await app.resource('posts').seed([1, 2].map((id) => ({ id, nextId: id })))
    queries = 0
    const names = await Promise.all(
      [1, 2, 1, 2, 1, 2].map(async (most, mark) => {
        const request = { headers: { 'x-most': most, 'x-mark': `-${mark}` } }
        const { data } = await app.resource('posts').find({ include: 'next' }, { request })
        return data.map((post) => post.next?.name ?? 'none').join()
      }),
    )
    t.same(names, ['u1-0,none', 'u1-1,u2-1', 'u1-2,none', 'u1-3,u2-3', 'u1-4,none', 'u1-5,u2-5'])
    t.equal(queries, expected)
  }
})

t.test('no two places in a result hold the same included record', async (t) => {
  const { app } = await boot(t, { posts: { relations: next('posts'), relationQueries: true } })
  const posts = app.resource('posts')
  await posts.seed([3, 4, 5, 5, 5, 3].map((nextId, at) => ({ id: at + 1, nextId })))
  for (const options of [{}, { request: { headers: {} } }]) {
    const { data } = await posts.find({ include: 'next.next.next' }, options)
    const records = data.flatMap(({ next }) => [next, next.next, next.next.next])
    t.equal(records.map(({ id }) => id).join(''), '355455555555555355')
    t.equal(new Set(records).size, records.length)
  }
})
