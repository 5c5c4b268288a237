import Fastify from 'fastify'
import { type CrudSettings, loopback, type Start } from '../contract.js'

type Totals = () => Promise<{ country: string; cities: unknown; people: unknown }[]>

async function onMongo(url: string): Promise<Totals> {
  const { MongoClient } = await import('mongodb')
  const cities = (await MongoClient.connect(url)).db().collection('cities')
  const stages = [
    { $group: { _id: '$country', cities: { $sum: 1 }, people: { $sum: '$population' } } },
    { $sort: { people: -1, _id: 1 } },
    { $limit: 10 },
    { $set: { country: '$_id' } },
  ]
  return () => cities.aggregate<Awaited<ReturnType<Totals>>[number]>(stages).toArray()
}

async function onSql(url: string): Promise<Totals> {
  const { connectDatabase } = await import('@portcullis/sql-crud-resource')
  const { sql } = await import('kysely')
  const db = await connectDatabase(url)
  const statement = sql<Awaited<ReturnType<Totals>>[number]>`select country, count(*) as cities,
    sum(population) as people from cities group by country order by people desc, country limit 10`
  return async () => (await statement.execute(db)).rows
}

/** The ten most populous countries, by the plainest statement that gives them. */
export const start: Start<CrudSettings> = async ({ kind, url }) => {
  const totals = await (kind === 'mongo' ? onMongo : onSql)(url)
  const app = Fastify()
  app.get('/cities/aggregate', async () => ({
    data: (await totals()).map(({ country, cities, people }) => ({
      group: { country },
      count: Number(cities),
      sum: { population: Number(people) },
    })),
  }))
  await app.listen(loopback)
  return app.server
}
