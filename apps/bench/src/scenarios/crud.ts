import assert from 'node:assert/strict'
import type { City } from '../city.js'
import type { Context, Scenario } from '../context.js'
import { allCities, largestFirst, shuffled } from '../data/cities.js'
import { cityDatabase, databaseNames } from '../data/databases.js'
import type { Answer } from '../harness/client.js'
import { type Contender, type Race, race } from '../harness/race.js'
import type { DatabaseKind } from '../servers/contract.js'
import { type Case, checkAnswers, checkStatus } from './checks.js'

interface Entrant {
  name: string
  label: string
  module: string
  /** The query for a country's twenty largest cities. */
  list(country: string): string
}

const pageSize = 20

function entrants(kind: DatabaseKind): Entrant[] {
  const list = (country: string) => `country=${country}&limit=${pageSize}`
  const all: Entrant[] = [
    { name: 'hand', label: 'Hand-written', module: kind, list },
    {
      name: 'portcullis',
      label: 'Portcullis',
      module: 'portcullis',
      list: (country) => `${list(country)}&sort=-population`,
    },
  ]
  if (kind !== 'mongo') return all
  return [
    ...all,
    { name: 'batched', label: 'Hand-written, sharing queries', module: 'mongo-batched', list },
    {
      name: 'feathers',
      label: 'Feathers',
      module: 'feathers',
      list: (country) => `country=${country}&$sort[population]=-1&$sort[_id]=-1&$limit=${pageSize}`,
    },
    {
      name: 'restify',
      label: 'express-restify-mongoose',
      module: 'restify',
      list: (country) =>
        String(
          new URLSearchParams({
            query: JSON.stringify({ country }),
            sort: '{"population":-1,"_id":-1}',
            limit: String(pageSize),
          }),
        ),
    },
  ]
}

/** The peers call the id `_id`. */
function plain({ _id, id = _id, ...fields }: Record<string, unknown>) {
  return { id, ...fields }
}

export function readPage({ json }: Answer) {
  return ((Array.isArray(json) ? json : json.data) as Record<string, unknown>[]).map(plain)
}

type Work = (entrant: Entrant) => Pick<Contender, 'calls' | 'check'>

function reading(): Work {
  const calls = shuffled(allCities()).map((city) => ({
    path: `/cities/${city.id}`,
    expected: city,
  }))
  return () => ({
    calls,
    async check(server) {
      await checkAnswers(server, calls, { read: ({ json }) => plain(json) })
      await checkStatus(server, 'an unknown id', { path: '/cities/0' }, 404)
    },
  })
}

function listing(): Work {
  const pages = new Map<string, City[]>()
  for (const city of allCities().toSorted(largestFirst)) {
    const page = pages.get(city.country) ?? []
    if (page.length < pageSize) pages.set(city.country, [...page, city])
  }
  const full = shuffled([...pages].filter(([, page]) => page.length === pageSize))
  return ({ list }) => {
    const calls = full.map(([country, expected]) => ({
      path: `/cities?${list(country)}`,
      expected,
    }))
    return {
      calls,
      check: async (server) => void (await checkAnswers(server, calls, { read: readPage })),
    }
  }
}

function creating(count: () => Promise<number>): Work {
  const calls: Case[] = shuffled(allCities())
    .slice(0, 20_000)
    .map(({ id: _, ...body }) => ({ path: '/suggestions', body, expected: body }))
  function read({ json }: Answer) {
    const { id, ...fields } = plain(json)
    assert.ok(id, 'a created record has no id')
    return fields
  }
  return () => ({
    calls,
    async check(server) {
      const before = await count()
      const created = await checkAnswers(server, calls, { read, status: 201, count: 64 })
      const body = { ...calls[0]?.body, population: -1 }
      await checkStatus(server, 'a negative population', { path: '/suggestions', body }, 400)
      // More, if the last requests of a load were still being written.
      assert.ok((await count()) - before >= created.length, 'created records were not stored')
    },
  })
}

export function crudScenarios(kind: DatabaseKind): Scenario[] {
  function scenario(
    suffix: string,
    title: string,
    makeWork: (context: Context) => Work | Promise<Work>,
    { without = ['batched'], ...plan }: Partial<Race> & { without?: string[] } = {},
  ): Scenario {
    const name = `${kind}-${suffix}`
    return {
      name,
      needs: [kind],
      async run(context) {
        const { settings } = await cityDatabase(context, kind)
        const work = await makeWork(context)
        const contenders = entrants(kind)
          .filter((entrant) => !without.includes(entrant.name))
          .map(
            (entrant): Contender => ({
              name: entrant.name,
              label: entrant.label,
              server: { app: `crud/${entrant.module}`, settings },
              ...work(entrant),
            }),
          )
        const heading = `${databaseNames[kind]}: ${title}`
        return race(context, {
          name,
          title: heading,
          baseline: 'hand',
          seconds: 1,
          contenders,
          ...plan,
        })
      },
    }
  }

  const single = scenario('single', 'read by id, one client', reading, {
    connections: 1,
    warmUpSeconds: 4,
  })
  return [
    // The slower peers need this long before their code is compiled.
    scenario('read', 'read by id', reading, { without: [], warmUpSeconds: 5 }),
    ...(kind === 'mongo' ? [single] : []),
    scenario('list', 'the 20 largest cities of a country', listing),
    scenario('create', 'create', async (context) => {
      const { direct } = await cityDatabase(context, kind)
      return creating(() => direct.count('suggestions'))
    }),
  ]
}
