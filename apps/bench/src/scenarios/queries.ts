import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import type { City } from '../city.js'
import type { Scenario } from '../context.js'
import { allCities, shuffled } from '../data/cities.js'
import {
  cityDatabase,
  copies,
  databaseNames,
  idStep,
  largeTable,
  servicesFor,
} from '../data/databases.js'
import { type Answer, send } from '../harness/client.js'
import { type Contender, race } from '../harness/race.js'
import { Server } from '../harness/server.js'
import type { DatabaseKind, ServerSpec } from '../servers/contract.js'
import { queriesApp } from '../servers/crud/queries.js'
import { type Case, checkAnswers } from './checks.js'

const read = ({ json }: Answer) => (Array.isArray(json) ? json : json.data)

function contender(name: string, label: string, server: ServerSpec, calls: Case[]): Contender {
  const check = async (started: Server) => void (await checkAnswers(started, calls, { read }))
  return { name, label, server, calls, check }
}

function citiesByCountry(): Map<string, City[]> {
  const groups = new Map<string, City[]>()
  for (const city of allCities())
    if (!groups.get(city.country)?.push(city)) groups.set(city.country, [city])
  return groups
}

export const include: Scenario = {
  name: 'postgres-include',
  needs: ['postgres'],
  async run(context) {
    const { settings, direct } = await cityDatabase(context, 'postgres')
    const countries = new Map(
      [...citiesByCountry()].map(([code, { length }]) => [code, { code, cities: length }]),
    )
    const visits = shuffled(allCities())
      .slice(0, 100_000)
      .map((city, at) => ({
        ...{ id: at + 1, cityId: city.id, nights: at % 9 },
        city: { ...city, countryInfo: countries.get(city.country) },
      }))
    const app = await queriesApp(settings)
    await app.resource('countries').seed(countries.values())
    await app.resource('visits').seed(visits.map(({ city: _, ...visit }) => visit))
    await app.close()
    for (const table of ['countries', 'visits']) await direct.settle(table)

    const starts = shuffled(Array.from({ length: visits.length / 20 }, (_, page) => page * 20))
    const calls = (query: (after: number) => string) =>
      starts.map((after) => ({
        path: `/visits?${query(after)}`,
        expected: visits.slice(after, after + 20),
      }))
    return race(context, {
      name: 'postgres-include',
      title: 'PostgreSQL: a page of 20 with a nested include',
      baseline: 'hand',
      seconds: 1,
      warmUpSeconds: 5,
      contenders: [
        contender(
          'hand',
          'Hand-written join',
          { app: 'crud/join', settings },
          calls((after) => `after=${after}`),
        ),
        contender(
          'portcullis',
          'Portcullis',
          { app: 'crud/queries', settings },
          calls((after) => `id[gt]=${after}&limit=20&include=city.countryInfo`),
        ),
      ],
    })
  },
}

export function aggregate(kind: DatabaseKind): Scenario {
  const name = `${kind}-aggregate`
  return {
    name,
    needs: servicesFor(kind),
    async run(context) {
      const { settings } = await cityDatabase(context, kind)
      const expected = [...citiesByCountry()]
        .map(([country, cities]) => ({
          group: { country },
          count: cities.length,
          sum: { population: cities.reduce((sum, { population }) => sum + population, 0) },
        }))
        .sort((left, right) => right.sum.population - left.sum.population)
        .slice(0, 10)
      const calls = [
        {
          path: '/cities/aggregate?groupBy=country&sum=population&sort=-sum.population&limit=10',
          expected,
        },
      ]
      return race(context, {
        name,
        title: `${databaseNames[kind]}: the ten most populous countries`,
        baseline: 'hand',
        connections: 1,
        seconds: 2,
        warmUpSeconds: 1,
        contenders: [
          contender('hand', 'Hand-written', { app: 'crud/totals', settings }, calls),
          contender('portcullis', 'Portcullis', { app: 'crud/queries', settings }, calls),
        ],
      })
    },
  }
}

/** Cities whose name is one word, which no other name holds. */
function rarelyNamed(): City[] {
  const plain = (text: string) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()
  const counts = new Map<string, number>()
  for (const word of allCities().flatMap(({ name }) => plain(name).split(/[^a-z0-9]+/))) {
    counts.set(word, (counts.get(word) ?? 0) + 1)
  }
  const isRare = ({ name }: City) => /^[A-Z][a-z]{9,}$/.test(name) && counts.get(plain(name)) === 1
  return shuffled(allCities().filter(isRare)).slice(0, 2000)
}

export function search(kind: DatabaseKind): Scenario {
  const name = `${kind}-search`
  return {
    name,
    needs: servicesFor(kind),
    async run(context) {
      const tables = [await cityDatabase(context, kind), await largeTable(context, kind)]
      const [small, large] = tables.map(
        ({ settings }): ServerSpec => ({ app: 'crud/search', settings }),
      ) as [ServerSpec, ServerSpec]
      // One at a time, since two would wait for each other on SQLite.
      for (const specs of [[small], [small, large]]) {
        const server = (await Server.only(specs)).at(-1) as Server
        for (
          const began = Date.now();
          (await send(server, { path: '/cities?search=ys' })).status === 503;
          await sleep(500)
        ) {
          assert.ok(Date.now() - began < 900_000, 'the index was not built within 15 minutes')
        }
      }
      const rare = rarelyNamed()
      const calls = (length: number) =>
        rare.map((city) => ({
          path: `/cities?search=${city.name}`,
          expected: Array.from({ length }, (_, copy) => ({ ...city, id: city.id + copy * idStep })),
        }))
      return race(context, {
        name,
        title: `${databaseNames[kind]}: a search for a rare word`,
        baseline: 'small',
        connections: 1,
        seconds: 1,
        warmUpSeconds: 2,
        contenders: [
          contender('small', 'In the cities', small, calls(1)),
          contender('large', 'In ten copies of them', large, calls(copies)),
        ],
      })
    },
  }
}
