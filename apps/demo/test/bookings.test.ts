import { findMongod, findService, startMongo } from '@portcullis/testing'
import t from 'tap'
import { caller, emptyDatabase, openDemo, signedIn } from './support.ts'

const tour = (seats, code = 'T') => ({ code, title: 'A tour', price: '19.9', seats })
const times = (count, work) => Promise.all(Array.from({ length: count }, (_, at) => work(at)))
const counted = (replies, status) => replies.filter((reply) => reply.status === status).length

for (const kind of ['sqlite', 'postgres', 'mysql', 'mongo']) {
  t.test(
    `${kind}: concurrent callers`,
    { skip: kind !== 'sqlite' && (await findService(kind)).skip },
    async (t) => {
      const DATABASE_URL = await emptyDatabase(t, kind)
      const first = await openDemo(t, { DATABASE_URL })
      const apps = [first, kind === 'sqlite' ? first : await openDemo(t, { DATABASE_URL })]
      const admins = [await signedIn(apps[0], 'admin'), await signedIn(apps[1], 'admin')]
      const { data } = await admins[0]('POST', '/api/tours', tour(5))
      t.equal(data.price, '19.90')
      const seats = async () => (await caller(first)('GET', `/api/tours/${data.id}`)).data.seats
      const book = (at, headers?) =>
        admins[at % 2]('POST', '/api/bookings', { tourId: data.id, people: 1 }, headers)

      const booked = await times(50, book)
      t.same([counted(booked, 201), counted(booked, 409), await seats()], [5, 45, 0])

      const step = [{ op: 'increment', path: '/seats', value: 1 }]
      const added = await times(50, (at) =>
        admins[at % 2]('PATCH', `/api/tours/${data.id}`, step, {
          'content-type': 'application/json-patch+json',
        }),
      )
      t.same([counted(added, 200), await seats()], [50, 50])

      const repeated = await times(20, (at) => book(at, { 'idempotency-key': 'once' }))
      t.same(
        [counted(repeated, 201), new Set(repeated.map(({ text }) => text)).size, await seats()],
        [20, 1, 49],
      )

      t.equal((await admins[0]('DELETE', `/api/tours/${data.id}`)).status, 409)
      const cancelled = await times(4, (at) =>
        admins[at % 2]('DELETE', `/api/bookings/${repeated[0].data.id}`),
      )
      t.same([counted(cancelled, 204), await seats()], [1, 50])
    },
  )
}

t.test('each way to write keeps the gate and the rows', async (t) => {
  const app = await openDemo(t)
  const [alice, bob, editor, admin] = await Promise.all(
    ['alice', 'bob', 'editor', 'admin'].map((name) => signedIn(app, name)),
  )
  const { id } = (await editor('POST', '/api/tours?onConflict=code', tour(5))).data
  t.equal((await alice('POST', '/api/tours?onConflict=code', tour(9))).status, 403)
  t.match(await editor('POST', '/api/tours?onConflict=code', { code: 'T', seats: 6 }), {
    status: 200,
    data: { id, seats: 6 },
  })

  const { data: booking } = await alice('POST', '/api/bookings', { tourId: id, people: 2 })
  t.match((await alice('GET', `/api/bookings/${booking.id}?include=tour`)).data, {
    ownerId: 'alice',
    tour: { seats: 4 },
  })
  t.match(await alice('POST', '/api/bookings', { tourId: 99, people: 1 }), {
    status: 400,
    error: { details: [{ field: 'tourId' }] },
  })
  t.equal((await bob('DELETE', `/api/bookings/${booking.id}`)).status, 404)
  t.equal((await alice('PATCH', `/api/bookings/${booking.id}`, { people: 1 })).status, 404)

  const cancel = { method: 'DELETE', path: `/api/bookings/${booking.id}` }
  const batch = (who, ...operations) => who('POST', '/api/batch', { operations })
  t.equal((await batch(caller(app), cancel)).status, 401)
  t.match(await batch(bob, cancel), { status: 404, error: { details: [{ step: 0 }] } })
  t.match(await batch(alice, cancel, { method: 'POST', path: '/api/tours', body: tour(1, 'U') }), {
    status: 403,
    error: { code: 'FORBIDDEN', details: [{ step: 1 }] },
  })
  for (const path of [
    '/auth/logout',
    '/api/batch',
    '/api/trips/../../auth/logout',
    '//elsewhere/api/trips',
    'api/trips',
  ]) {
    t.equal((await batch(alice, { method: 'POST', path })).status, 400, path)
  }
  t.equal((await batch(alice, { ...cancel, headers: { authorization: 'x' } })).status, 400)
  t.equal((await batch(alice, ...Array(51).fill(cancel))).status, 400)
  t.match((await batch(alice, cancel)).data, { results: [{ status: 204 }] })

  t.equal((await editor('DELETE', `/api/tours/${id}`)).status, 403)
  await admin('DELETE', `/api/tours/${id}`)
  const asked = async (method, path) =>
    Promise.all([caller(app), editor].map(async (who) => (await who(method, path)).status))
  for (const [method, path] of [
    ['GET', '?deleted=only'],
    ['GET', '/count?deleted=only'],
    ['POST', `/${id}/restore`],
  ]) {
    t.same(await asked(method, `/api/tours${path}`), [401, 403], path)
  }
  t.match(await admin('GET', '/api/tours?deleted=only'), {
    data: [{ id, seats: 6 }],
    headers: { 'cache-control': /no-store/ },
  })
  t.match((await admin('POST', `/api/tours/${id}/restore`)).data, { id, deletedAt: null })
})

t.test(
  'a standalone MongoDB goes without what needs transactions',
  { skip: !findMongod() && 'mongod is not on the PATH' },
  async (t) => {
    const server = await startMongo({ replicaSet: false })
    t.teardown(() => server.stop())
    const lines = []
    const logger = { level: 'warn', stream: { write: (line) => lines.push(line) } }
    const app = await openDemo(t, { DATABASE_URL: server.url.replace('/?', '/demo?') }, { logger })
    t.match(lines.join(), 'bookings, batches and Idempotency-Key are left out')
    const admin = await signedIn(app, 'admin')
    t.same(
      [
        (await admin('POST', '/api/tours', tour(1))).status,
        (await admin('GET', '/api/bookings')).status,
      ],
      [201, 404],
    )
  },
)
