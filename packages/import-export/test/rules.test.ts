import { memoryStore } from '@portcullis/crud-resource'
import { rbacBouncers } from '@portcullis/rbac-bouncers'
import t from 'tap'
import { nullable, serve, storesOf, types } from './support.ts'

const schema = {
  type: 'object',
  required: ['name', 'owner'],
  properties: {
    name: { type: 'string' },
    owner: { type: 'string' },
    note: nullable('string'),
    secret: nullable('string'),
    password: nullable('string', { writeOnly: true }),
  },
}
const as = (name) => ({ 'x-user': name })
const isAdmin = (request) => request.user?.id === 'admin'
const gate =
  (more = {}) =>
  (app) =>
    app.register(rbacBouncers, {
      authenticate(request) {
        const id = request.headers['x-user']
        return id ? { id, roles: [id] } : undefined
      },
      roles: { admin: { can: ['*'] }, ada: {}, bob: {} },
      ...more,
    })
const guarded = {
  schema,
  setup: gate(),
  access: 'authenticated',
  rows: (request) => (isAdmin(request) ? {} : { owner: request.user.id }),
  fields: { secret: { read: isAdmin } },
  indexes: [{ fields: ['name'], unique: true }],
}
const seeded = [
  { name: 'a', owner: 'ada', note: 'n', secret: 's', password: 'p' },
  { name: 'b', owner: 'bob' },
]

t.test('export keeps the gate, the row scope, the field rules and the hooks', async (t) => {
  const redact = ({ result }) => {
    for (const record of result.data)
      Object.assign(record, { note: record.note && '***', extra: 1 })
  }
  const { resource, download } = await serve(t, { ...guarded, hooks: { after: { find: redact } } })
  await resource.createMany(seeded)
  t.equal((await download()).statusCode, 401)
  t.equal((await download('', as('ada'))).body, '\ufeffid,name,owner,note\r\n1,a,ada,***\r\n')
  t.equal(
    (await download('format=ndjson', as('ada'))).body,
    '{"id":1,"name":"a","owner":"ada","note":"***"}\n',
  )
  t.equal(
    (await download('', as('admin'))).body,
    '\ufeffid,name,owner,note,secret\r\n1,a,ada,***,s\r\n2,b,bob,,\r\n',
  )
  for (const query of ['fields=secret', 'secret=s', 'sort=password'])
    t.equal((await download(query, as('ada'))).statusCode, 403)
})

t.test('import keeps them too', async (t) => {
  const { resource, send, all } = await serve(t, guarded)
  await resource.createMany(seeded)
  const before = await all()
  t.equal((await send('name\nc')).status, 401)
  t.match(await send('name,secret\nc,\nd,x', '', as('ada')), {
    status: 403,
    details: [{ row: 3, field: 'secret' }],
  })
  t.match(
    await send('name,secret\na,s', 'onConflict=name', as('ada')),
    { status: 403 },
    'even the right guess',
  )
  t.match(await send('name,note\nb,mine', 'onConflict=name', as('ada')), {
    status: 400,
    details: [{ row: 2, field: 'name' }],
  })
  t.match(await send('id,name\n2,mine', 'onConflict=id', as('ada')), {
    status: 400,
    details: [{ row: 2, field: 'id' }],
  })
  for (const query of ['', 'onConflict=name']) {
    t.match(await send('name,owner\nc,ada\na,bob', query, as('ada')), {
      status: 403,
      details: [{ row: 3, field: 'owner' }],
    })
  }
  t.match(await send('name\na', 'onConflict=name', { ...as('ada'), 'if-match': '"1"' }), {
    status: 400,
    message: /If-Match/,
  })
  t.strictSame(await all(), before)
  t.match(await send('name,owner\na,ada\nc,', 'onConflict=name', as('ada')), {
    created: 1,
    updated: 1,
  })
  t.same(
    (await all()).map(({ owner }) => owner),
    ['ada', 'bob', 'ada'],
  )
})

t.test('a merge needs the patch route and its policy', async (t) => {
  const routes = { patch: { config: { access: { roles: ['admin'] } } } }
  const { send } = await serve(t, { ...guarded, routes })
  t.match(await send('name\na', 'onConflict=name', as('ada')), { created: 1 })
  t.match(await send('name\nb\na', 'onConflict=name', as('ada')), {
    status: 403,
    details: [{ row: 3 }],
  })
  t.match(await send('name,note\na,x', 'onConflict=name', as('admin')), { updated: 1 })
  const off = await serve(t, { ...guarded, routes: { patch: false } })
  t.match(await off.send('name\na', 'onConflict=name', as('admin')), {
    status: 403,
    message: /patch route/,
  })
})

t.test('a policy of its own adds to that of the resource', async (t) => {
  const extension = { export: { access: 'authenticated' }, import: { access: 'public' } }
  const access = { read: 'public', write: { roles: ['admin'] } }
  const { send, download } = await serve(t, { setup: gate(), access, extension })
  t.equal((await download()).statusCode, 401)
  t.equal((await download('', as('ada'))).statusCode, 200)
  t.equal((await send('name\na', '', as('ada'))).status, 403)
  t.equal((await send('name\na', '', as('admin'))).status, 200)
})

t.test('hooks', async (t) => {
  const storeFor = await storesOf(t, 'sqlite')
  const heard = []
  const hooks = {
    before: {
      create({ data }) {
        if (data.name === 'no') throw Object.assign(new Error('Not that name'), { statusCode: 422 })
        data.postCode = 'set'
      },
    },
    after: {
      async create({ result, transaction }) {
        if (result.name === 'veto') throw Object.assign(new Error('Vetoed'), { statusCode: 409 })
        heard.push((await plain.resource.get(result.id, { transaction })).postCode)
      },
    },
  }
  const plain = await serve(t, { hooks, store: storeFor('plain') })
  t.match((await plain.send('name\na\nno\nb\nno')).details, [
    { row: 3, message: /Not that name/ },
    { row: 5 },
  ])
  await plain.send('name\na', 'dryRun=true')
  t.same(heard, [], 'an after hook hears of nothing that is not stored')
  await plain.send('name\na\nb')
  t.same(heard, ['set', 'set'])

  const atomic = await serve(t, { hooks, atomic: true, store: storeFor('atomic') })
  t.match(await atomic.send('name\nveto'), {
    status: 400,
    details: [{ row: 2, message: /Vetoed/ }],
  })
  t.equal(await atomic.resource.count(), 0)
})

t.test('routes follow those of the resource, and bad options stop the boot', async (t) => {
  const routesOf = async (options) => {
    const { app } = await serve(t, options)
    return [
      app.hasRoute({ method: 'GET', url: '/places/export' }),
      app.hasRoute({ method: 'POST', url: '/places/import' }),
    ]
  }
  const inner = memoryStore()
  const store = {
    ...inner,
    open: async (...inputs) =>
      Object.assign(await inner.open(...inputs), { hasTransactions: false }),
  }
  t.same(await routesOf({ readOnly: true }), [true, false])
  t.same(await routesOf({ store }), [true, false])
  t.same(await routesOf({ extension: { export: false } }), [false, true])
  const cases = [
    [{ extension: { import: true }, readOnly: true }, /import needs the create route/],
    [{ extension: { import: true }, store }, /import needs transactions/],
    [{ extension: { limit: {} } }, /limit is not an option/],
    [{ extension: { limits: { rows: 0 } } }, /limits.rows must be/],
    [{ extension: { limits: { idleTime: '5' } } }, /limits.idleTime must be/],
    [{ extension: { export: { acces: 'public' } } }, /export.acces is not an option/],
    [{ extension: { export: { access: 'authenticated' } } }, /no gate/],
  ]
  for (const [options, message] of cases) await t.rejects(serve(t, options), { message })
  const { read } = await serve(t, { id: 'name' })
  t.match((await read('{"name":"export"}', '', types.ndjson)).details, [
    { row: 1, message: /reserved/ },
  ])
})

t.test('an Idempotency-Key, which an import would not honour, is refused', async (t) => {
  const { send, all } = await serve(t, { idempotency: true })
  t.match(await send('name\nYs', '', { 'idempotency-key': 'a' }), {
    status: 400,
    message: /Idempotency-Key/,
  })
  t.same(await all(), [])
  t.equal((await send('name\nYs')).status, 200)
})
