import { type Collection, MongoClient } from 'mongodb'
import type { City } from '../../city.js'
import type { CrudSettings, Start } from '../contract.js'
import { type NewCity, type Queries, serveByHand } from './by-hand.js'

export type StoredCity = NewCity & { _id: number }

export function toCity({ _id, name, country, population, location }: StoredCity): City {
  return { id: _id, name, country, population, location }
}

export async function serveMongo(
  { url, table }: CrudSettings,
  reader: (cities: Collection<StoredCity>) => Queries['get'],
) {
  const db = (await MongoClient.connect(url)).db()
  const cities = db.collection<StoredCity>(table)
  const suggestions = db.collection('suggestions')
  return serveByHand({
    idType: 'string',
    get: reader(cities),
    async list(country, limit) {
      const found = cities.find({ country }, { sort: { population: -1, _id: -1 }, limit })
      return (await found.toArray()).map(toCity)
    },
    create: async (city) => (await suggestions.insertOne(city)).insertedId.toHexString(),
  })
}

export const start: Start<CrudSettings> = (settings) =>
  serveMongo(settings, (cities) => async (_id) => {
    const found = await cities.findOne({ _id })
    return found ? toCity(found) : undefined
  })
