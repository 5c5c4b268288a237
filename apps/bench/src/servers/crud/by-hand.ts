import Fastify from 'fastify'
import { type City, citySchema, newCitySchema, withId } from '../../city.js'
import { loopback } from '../contract.js'

export type NewCity = Omit<City, 'id'>

export interface Queries {
  idType: 'integer' | 'string'
  get(id: number): Promise<City | undefined>
  list(country: string, limit: number): Promise<City[]>
  /** Gives the new id. */
  create(city: NewCity): Promise<number | string>
}

/** Three Fastify routes with schemas, each one call on the driver. */
export async function serveByHand(queries: Queries) {
  const app = Fastify()
  app.get<{ Params: { id: number } }>(
    '/cities/:id',
    {
      schema: {
        params: { type: 'object', properties: { id: { type: 'integer' } } },
        response: { 200: citySchema },
      },
    },
    async (request, reply) =>
      (await queries.get(request.params.id)) ?? reply.code(404).send({ message: 'Not found' }),
  )
  app.get<{ Querystring: { country: string; limit: number } }>(
    '/cities',
    {
      schema: {
        querystring: {
          type: 'object',
          properties: {
            country: newCitySchema.properties.country,
            limit: { type: 'integer', minimum: 1, maximum: 100, default: 20 },
          },
          required: ['country'],
        },
        response: { 200: { type: 'array', items: citySchema } },
      },
    },
    ({ query }) => queries.list(query.country, query.limit),
  )
  app.post<{ Body: NewCity }>(
    '/suggestions',
    { schema: { body: newCitySchema, response: { 201: withId({ type: queries.idType }) } } },
    async ({ body }, reply) => {
      const id = await queries.create(body)
      reply.code(201)
      return { id, ...body }
    },
  )
  await app.listen(loopback)
  return app.server
}
