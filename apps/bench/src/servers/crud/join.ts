import Fastify from 'fastify'
import pg from 'pg'
import { wholeVisitSchema } from '../../visit.js'
import { type CrudSettings, loopback, type Start } from '../contract.js'

const text = `select v.id, v."cityId", v.nights, c.name, c.country, c.population, c.location, k.cities
  from visits v left join cities c on c.id = v."cityId" left join countries k on k.code = c.country
  where v.id > $1 order by v.id limit 20`

/** One prepared join on PostgreSQL, with a pool of ten. */
export const start: Start<CrudSettings> = async ({ url }) => {
  pg.types.setTypeParser(pg.types.builtins.INT8, Number)
  const pool = new pg.Pool({ connectionString: url, max: 10, idleTimeoutMillis: 0 })
  const app = Fastify()
  const schema = {
    querystring: {
      type: 'object',
      properties: { after: { type: 'integer' } },
      required: ['after'],
    },
    response: { 200: { type: 'array', items: wholeVisitSchema } },
  }
  app.get<{ Querystring: { after: number } }>('/visits', { schema }, async ({ query }) => {
    const { rows } = await pool.query({ name: 'visits', text, values: [query.after] })
    return rows.map(({ id, cityId, nights, name, country, population, location, cities }) => ({
      id,
      cityId,
      nights,
      city: {
        id: cityId,
        name,
        country,
        population,
        location,
        countryInfo: { code: country, cities },
      },
    }))
  })
  await app.listen(loopback)
  return app.server
}
