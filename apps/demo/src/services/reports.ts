import type { Services } from '@portcullis/file-routes'
import { NotFoundError } from '@portcullis/unified-response'
import type { FastifyInstance } from 'fastify'
import { cities } from '../resources/cities.js'
import { countries } from '../resources/countries.js'
import { trips } from '../resources/trips.js'

declare module '@portcullis/file-routes' {
  interface Services {
    resource: FastifyInstance['resource']
    reports: Reports
  }
}

declare module '@portcullis/operations' {
  interface OperationServices extends Services {}
}

/** Reads on the app's own behalf, with no row scope, so it names each field that it hands on. */
export default class Reports {
  readonly #resource: Services['resource']

  constructor({ resource }: Services) {
    this.#resource = resource
  }

  async country(code: string) {
    const where = { country: code }
    const [totals, { data }] = await Promise.all([
      this.#resource(cities).aggregate({ where }),
      this.#resource(cities).find({
        where,
        sort: '-population',
        fields: ['name', 'population'],
        limit: 5,
      }),
    ])
    if (data.length === 0 && (await this.#resource(countries).count({ where: { code } })) === 0) {
      throw new NotFoundError(`There is no country with the code ${code}`)
    }
    return { code, cities: totals.data[0]?.count ?? 0, largest: data }
  }

  async totals() {
    const [countryCount, cityCount, tripCount] = await Promise.all([
      this.#resource(countries).count(),
      this.#resource(cities).count(),
      this.#resource(trips).count(),
    ])
    return { countries: countryCount, cities: cityCount, trips: tripCount }
  }
}
