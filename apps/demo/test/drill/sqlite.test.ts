import { waitFor } from '@portcullis/testing'
import Sqlite from 'better-sqlite3'
import t from 'tap'
import { basic, caller, demoProcess, emptyDatabase } from '../support.ts'
import { Clients } from './clients.ts'

const kills = process.env.DRILL === 'full' ? 5 : 1

t.test('SQLite outlasts SIGKILL', async (t) => {
  const DATABASE_URL = await emptyDatabase(t)
  const server = await demoProcess(t, { DATABASE_URL })

  server.launch()
  await waitFor(() => /Seeding cities: [1-9]/.test(server.output), { timeout: 120_000 })
  await server.halt('SIGKILL')
  t.notMatch(server.output, '135,233 of', 'killed during the seed')
  await server.start()
  t.same((await caller(server)('GET', '/api/cities/count')).data, { count: 135_233 })

  const clients = new Clients(server)
  t.teardown(() => clients.stop())
  await clients.start(4)
  for (let kill = 0; kill < kills; kill++) {
    await server.halt('SIGKILL')
    await server.start()
    await clients.settle()
  }
  await clients.stop()

  const tally = clients.tally()
  t.comment(`${JSON.stringify(tally)}; ${clients.acknowledged} writes were acknowledged`)
  t.same(Object.keys(tally.failures), ['no answer'])
  t.same(clients.wrongs, [])
  t.same(await clients.lostWrites(), [], 'every acknowledged write is there')
  t.same(await clients.misbookings(), [], 'each booking is stored exactly once')
  clients.bookings.pop()
  t.match(await clients.misbookings(), [/is a double/], 'and a double would show')
  const [id] = [...clients.ledger].find(([, { state }]) => state === 'kept')
  await caller(server, basic('admin'))('DELETE', `/api/trips/${id}`)
  t.equal((await clients.lostWrites()).length, 1, 'and a loss would show')
  t.equal(await server.halt(), 0)

  const file = new Sqlite(DATABASE_URL.replace('sqlite:', ''))
  t.equal(file.pragma('integrity_check', { simple: true }), 'ok')
  file.close()
})
