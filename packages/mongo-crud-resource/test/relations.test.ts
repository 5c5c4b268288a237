import { mongoCrudResource } from '@portcullis/mongo-crud-resource'
import { clientOf, findService, scratchDatabase } from '@portcullis/testing'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import { MongoClient } from 'mongodb'
import t from 'tap'

const { skip } = await findService('mongo')

async function connect(t) {
  const { url, drop } = await scratchDatabase('mongo')
  const client = new MongoClient(url, { monitorCommands: true })
  t.teardown(() => client.close().then(drop))
  const sent = []
  client.on('commandStarted', ({ command }) => sent.push(JSON.stringify(command)))
  async function start(resources) {
    const app = Fastify()
    for (const [name, options] of Object.entries(resources)) {
      const collection = client.db().collection(name)
      const limits = { queryTime: '60s' }
      await app.register(mongoCrudResource, {
        prefix: `/${name}`,
        collection,
        limits,
        relationQueries: true,
        ...options,
      })
    }
    return { app: await app.ready(), ...clientOf(app) }
  }
  return { db: client.db(), sent, start }
}

t.test(
  'a filter that many related records pass gives the same as one that few do',
  { skip },
  async (t) => {
    const { db, sent, start } = await connect(t)
    const size = 5300
    const teams = Array.from({ length: size }, (_, at) => ({
      _id: at + 1,
      org: at % 2,
      rank: at + 1,
    }))
    const people = [1, 2, size, size + 1, null, 4000].map((teamId, at) => ({
      _id: at + 1,
      teamId,
      org: at % 2,
    }))
    await db.collection('teams').insertMany(teams)
    await db.collection('people').insertMany(people)
    const [id, org] = [Type.Integer(), Type.Integer()]
    const { walk } = await start({
      teams: {
        schema: Type.Object({ id, org, rank: Type.Integer() }),
        rows: () => ({ id: { ne: 4000 } }),
      },
      people: {
        schema: Type.Object({ id, org, teamId: Type.Union([Type.Integer(), Type.Null()]) }),
        relations: {
          team: { resource: 'teams', field: 'teamId' },
          ownTeam: { resource: 'teams', field: ['teamId', 'org'], foreignField: ['id', 'org'] },
        },
      },
    })
    const either = encodeURIComponent(
      JSON.stringify({ or: [{ id: 5 }, { 'team.rank': { gt: 2 } }] }),
    )
    for (const [query, expected, looksUp] of [
      ['team.rank[lte]=2', [1, 2], false],
      ['team.rank[gt]=1', [2, 3], true],
      ['team.rank[gt]=1&id[gt]=2', [3], true],
      ['team.rank[null]=true', [4, 5, 6], true],
      ['team.rank[gt]=0&sort=-team.rank', [3, 2, 1], true],
      ['ownTeam.rank[gt]=0', [1, 2], true],
      [`where=${either}&sort=-id`, [5, 3], true],
    ]) {
      sent.length = 0
      const found = await walk(`/people?${query}&limit=1`)
      t.same(
        [found.map((person) => person.id), sent.join().includes('$lookup')],
        [expected, looksUp],
        query,
      )
    }
  },
)

t.test(
  'keys of two BSON types cannot be joined, and a new child takes the type of its parent',
  { skip },
  async (t) => {
    const { db, start } = await connect(t)
    const uuid = Type.String({ format: 'uuid' })
    const teams = {
      schema: Type.Object({ id: uuid, name: Type.String() }),
      bsonTypes: 'native',
      search: ['name'],
    }
    const people = (more) => ({
      schema: Type.Object({ teamId: uuid }),
      relations: { team: { resource: 'teams', field: 'teamId', ...more } },
    })
    await t.rejects(start({ teams, people: people() }), /stored in one form/)
    const { send } = await start({ teams, people: people({ onDelete: 'restrict' }) })
    const { id } = (await send('POST /teams', { name: 'São Paulo' })).body
    t.equal((await send('POST /people', { teamId: id })).status, 201)
    t.match((await send('GET /people?team.name[startsWith]=s&sort=team.name')).body.data, [
      { teamId: id },
    ])
    t.match((await send('GET /teams?search=sao')).body.data, [{ id }])
    t.match(await db.collection('people').indexes(), { 1: { key: { teamId: 1 } } })
  },
)

t.test(
  'decimals that are kept as text add exactly, and a sum is never rounded',
  { skip },
  async (t) => {
    const { start } = await connect(t)
    const schema = Type.Object({ price: Type.String({ format: 'decimal' }) })
    const { send } = await start({ sales: { schema, routes: { aggregate: true } } })
    await send('POST /sales', [{ price: '0.1' }, { price: '0.2' }])
    t.match((await send('GET /sales/aggregate?sum=price')).body.data, [{ sum: { price: '0.3' } }])
    t.match(await send('GET /sales/aggregate?max=price'), {
      status: 400,
      body: { message: /as text/ },
    })
    await send('POST /sales', { price: '1'.repeat(34) })
    t.match(await send('GET /sales/aggregate?sum=price'), {
      status: 400,
      body: { message: /digits/ },
    })
  },
)
