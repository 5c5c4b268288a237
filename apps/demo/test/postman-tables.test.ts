// The Postman export of resources that were read from a database's catalogue.
import { postmanExport } from '@portcullis/postman-export'
import { rbacBouncers } from '@portcullis/rbac-bouncers'
import { connectDatabase, introspect, sqlCrudResource } from '@portcullis/sql-crud-resource'
import { findService } from '@portcullis/testing'
import { unifiedResponse } from '@portcullis/unified-response'
import Fastify from 'fastify'
import { sql } from 'kysely'
import newman from 'newman'
import t from 'tap'
import { emptyDatabase } from './support.ts'

const dialects = {
  sqlite: { serial: 'integer', bytes: 'blob', time: 'datetime', mixed: '', blob: "x'fbff'" },
  postgres: {
    serial: 'serial',
    bytes: 'bytea',
    time: 'timestamptz',
    mixed: 'text',
    blob: "'\\xfbff'",
  },
}

const statements = ({ serial, bytes, time, mixed, blob }) => [
  `create table orders (id ${serial} primary key, placed date not null, follows int references orders)`,
  'create table products (id bigint primary key, price numeric(6,2) not null, rate numeric(2,2) not null)',
  `create table order_details (
    order_id int not null references orders on delete cascade, product_id bigint not null references products,
    quantity int not null, details json, loose ${mixed}, primary key (order_id, product_id))`,
  `create table returns (
    sale int not null, item bigint not null, line int not null check (line < 10), reason text,
    primary key (sale, item, line), foreign key (sale, item) references order_details)`,
  'create table invoices (order_id int not null primary key references orders, note text)',
  `create table readings (
    "sensor name" text not null, taken ${time} not null, mark ${bytes} not null, token_count bigint,
    device uuid, primary key ("sensor name", taken, mark))`,
  `create table rates (
    day date not null, band numeric(4,1) not null, open boolean not null, note text,
    primary key (day, band, open))`,
  `create table ticks (taken ${time} not null primary key, note text)`,
  'create table codes (code text not null primary key, note text)',
  'create view totals as select order_id, count(*) as lines from order_details group by order_id',
  "insert into orders (placed) values ('2024-06-01')",
  'insert into products values (1, 19.90, 0.25), (9007199254740993, 1, 0)',
  `insert into order_details values (1, 1, 2, null, 5), (1, 9007199254740993, 1, '{"a":1}', 'x')`,
  "insert into returns values (1, 1, 1, 'late')",
  "insert into invoices values (1, 'paid')",
  `insert into readings values ('a/b ?#%é', '2024-06-01T09:30:00.000Z', ${blob}, null, null)`,
  // These have the keys that the samples would.
  "insert into rates values ('2030-01-15', 1, true, 'kept')",
  "insert into ticks values ('2030-01-15T09:30:00.000Z', 'kept')",
  "insert into codes values ('a b', 'kept')",
]

async function serve(t, db, resources, more) {
  const app = Fastify()
  t.teardown(() => app.close())
  const authenticate = ({ headers }) => headers.authorization === 'Bearer a' && { id: 1, roles: [] }
  await app.register(unifiedResponse)
  await app.register(rbacBouncers, {
    authenticate: (request) => authenticate(request) || undefined,
  })
  await app.register(postmanExport, { access: () => app.accessMatrix() })
  for (const resource of resources) {
    const prefix = `/api/${resource.name}`
    await app.register(sqlCrudResource, {
      ...resource,
      db,
      prefix,
      access: 'authenticated',
      ...more,
    })
  }
  const baseUrl = await app.listen({ port: 0, host: '127.0.0.1' })
  const envVar = Object.entries({ baseUrl, accessToken: 'a' }).map(([key, value]) => ({
    key,
    value,
  }))
  return () =>
    new Promise((resolve, reject) => {
      const sent = []
      const done = (error, { run }) => {
        const failures = run.failures.map((each) => `${each.source?.name}: ${each.error.message}`)
        return error ? reject(error) : resolve({ sent, failures })
      }
      newman
        .run({ collection: app.postman.collection(), envVar, timeoutRequest: 30_000 }, done)
        .on('request', (_error, { request, response }) => {
          sent.push(`${request.method} ${request.url.getPath()} ${response?.code}`)
        })
    })
}

for (const [kind, types] of Object.entries(dialects)) {
  const skip = kind !== 'sqlite' && (await findService(kind)).skip
  t.test(kind, { skip }, async (t) => {
    const db = await connectDatabase(await emptyDatabase(t, kind))
    t.teardown(() => db.destroy())
    for (const statement of statements(types)) await sql.raw(statement).execute(db)
    const { resources } = await introspect(db)
    const rows = () =>
      Promise.all(resources.map(({ name }) => db.selectFrom(name).selectAll().execute()))
    const before = await rows()
    const keyed = resources.filter(({ id }) => id)
    t.equal(keyed.length, 9)
    const addressOf = ({ name, id }) => `/api/${name}${'/[^/ ]+'.repeat(id.length ?? 1)}`

    await t.test('a run makes, reads, changes and deletes a row of each table', async (t) => {
      const run = await serve(t, db, resources, {})
      const { sent, failures } = await run()
      t.same(failures, [])
      for (const resource of keyed) {
        const deleted = new RegExp(`^DELETE (${addressOf(resource)}) 204$`, 'm').exec(
          sent.join('\n'),
        )
        const missing = ['GET', 'PUT', 'PATCH'].filter(
          (method) => !sent.includes(`${method} ${deleted?.[1]} 200`),
        )
        t.same(missing, [], resource.name)
      }
      t.match(sent.join('\n'), /^DELETE \/api\/order_details\/2\/\d+ 204$/m)
      t.ok(
        sent.includes(
          'DELETE /api/readings/example/2030-01-15T09%3A30%3A00.000Z/ZXhhbXBsZQ%3D%3D 204',
        ),
      )
      t.strictSame(await rows(), before)
    })

    await t.test('a read-only resource is read by a key from its list', async (t) => {
      const run = await serve(t, db, resources, { readOnly: true })
      const { sent, failures } = await run()
      t.same(failures, [])
      for (const resource of keyed) {
        const read = new RegExp(`^GET (?!\\S+/count )${addressOf(resource)} 200$`, 'm')
        t.match(sent.join('\n'), read, resource.name)
      }
      t.ok(
        sent.includes(
          'GET /api/readings/a%2Fb%20%3F%23%25%C3%A9/2024-06-01T09%3A30%3A00.000Z/%2B%2F8%3D 200',
        ),
      )
    })

    await t.test('with no relations, names tell the references', async (t) => {
      const chosen = resources.filter(({ name }) => /^(order|product)/.test(name))
      const partial = []
      const extend = (scope, { name }) => {
        if (name !== 'order_details') return
        scope.delete('/:order_id', { config: { access: 'public' } }, () => partial.push(name))
      }
      const run = await serve(t, db, chosen, { relations: {}, extend })
      const { sent, failures } = await run()
      t.same(failures, [])
      t.match(sent.join('\n'), /^DELETE \/api\/order_details\/(?!1\/)\d+\/\d+ 204$/m)
      t.same(partial, [], 'a write by a part of the key is held back')
      t.strictSame(await rows(), before)
    })

    await t.test('after a failed create, no write goes to the table', async (t) => {
      const create = ({ resource }) => {
        if (resource === 'order_details') throw new Error('Refused')
      }
      const run = await serve(t, db, resources, { hooks: { before: { create } } })
      const { sent, failures } = await run()
      t.match(failures, [/^Create order_details/])
      const writes = /^(PUT|PATCH|DELETE) \/api\/(order_details|returns)\S* (?!401)/
      t.same(
        sent.filter((line) => writes.test(line)),
        [],
      )
      t.strictSame(await rows(), before)
    })
  })
}
