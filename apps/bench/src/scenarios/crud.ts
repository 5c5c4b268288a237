import assert from 'node:assert/strict'
import type { City } from '../city.js'
import type { Context, Scenario } from '../context.js'
import { allCities, largestFirst, shuffled } from '../data/cities.js'
import { cityDatabase, databaseNames, servicesFor } from '../data/databases.js'
import type { Answer } from '../harness/client.js'
import { nodeVersion, providePlatformatic } from '../harness/platformatic.js'
import { type Contender, type Race, race } from '../harness/race.js'
import type { DatabaseKind } from '../servers/contract.js'
import { type Case, checkAnswers, checkStatus } from './checks.js'

interface Entrant {
  name: string
  label: string
  module: string
  /** The query for a country's twenty largest cities. */
  list(country: string): string
  /** Default: 201. */
  createdStatus?: number
  /** A population that it must refuse. Default: -1. */
  badPopulation?: unknown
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
  if (kind === 'sqlite') return all
  if (kind !== 'mongo') {
    const platformatic: Entrant = {
      name: 'platformatic',
      label: 'Platformatic DB',
      module: 'platformatic',
      list: (country) =>
        `where.country.eq=${country}&orderby.population=desc&orderby.id=desc&limit=${pageSize}`,
      createdStatus: 200,
      // It knows only the columns' types.
      badPopulation: { many: true },
    }
    return [...all, platformatic]
  }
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

const isPlatformatic = ({ name }: Entrant) => name === 'platformatic'

/** The peers on MongoDB call the id `_id`. */
function plain({ _id, id = _id, ...fields }: Record<string, unknown>) {
  return { id, ...fields }
}

/** Platformatic sends a `bigint` column as text. */
function withNumbers(city: Record<string, unknown>) {
  return { ...city, id: Number(city.id), population: Number(city.population) }
}

const readerFor = (entrant: Entrant) => (isPlatformatic(entrant) ? withNumbers : plain)

export function readPage({ json }: Answer, read: ReturnType<typeof readerFor> = plain) {
  return ((Array.isArray(json) ? json : json.data) as Record<string, unknown>[]).map((city) =>
    read(city),
  )
}

type Work = (entrant: Entrant) => Pick<Contender, 'calls' | 'check'>

function reading(): Work {
  const calls = shuffled(allCities()).map((city) => ({
    path: `/cities/${city.id}`,
    expected: city,
  }))
  return (entrant) => ({
    calls,
    async check(server) {
      await checkAnswers(server, calls, { read: ({ json }) => readerFor(entrant)(json) })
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
  return (entrant) => {
    const read = (answer: Answer) => readPage(answer, readerFor(entrant))
    const calls = full.map(([country, expected]) => ({
      path: `/cities?${entrant.list(country)}`,
      expected,
    }))
    return {
      calls,
      check: async (server) => void (await checkAnswers(server, calls, { read })),
    }
  }
}

function creating(count: () => Promise<number>): Work {
  const calls: Case[] = shuffled(allCities())
    .slice(0, 20_000)
    .map(({ id: _, ...body }) => ({ path: '/suggestions', body, expected: body }))
  function fieldsOf(entrant: Entrant, { json }: Answer) {
    const { id, ...fields } = readerFor(entrant)(json)
    assert.ok(id, 'a created record has no id')
    return fields
  }
  return (entrant) => ({
    calls,
    async check(server) {
      const { createdStatus: status = 201, badPopulation = -1 } = entrant
      const read = (answer: Answer) => fieldsOf(entrant, answer)
      const before = await count()
      const created = await checkAnswers(server, calls, { read, status, count: 64 })
      const body = { ...calls[0]?.body, population: badPopulation }
      await checkStatus(server, 'a bad population', { path: '/suggestions', body }, 400)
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
      needs: servicesFor(kind),
      async run(context) {
        const { settings } = await cityDatabase(context, kind)
        const work = await makeWork(context)
        const { only, node } = context.options
        const chosen = entrants(kind).filter((entrant) => !without.includes(entrant.name))
        // All of a database's contenders run on the same Node.
        const runtime = entrants(kind).some(isPlatformatic) ? node : process.execPath
        if (chosen.some(isPlatformatic) && (only?.includes('platformatic') ?? true)) {
          Object.assign(context.versions, providePlatformatic(node))
        }
        const contenders = chosen.map(
          (entrant): Contender => ({
            name: entrant.name,
            label: entrant.label,
            server: { app: `crud/${entrant.module}`, settings, node: runtime },
            ...work(entrant),
          }),
        )
        const heading = `${databaseNames[kind]}: ${title}`
        const measured = await race(context, {
          name,
          title: heading,
          baseline: 'hand',
          seconds: 1,
          contenders,
          ...plan,
        })
        return runtime === process.execPath ? measured : { ...measured, node: nodeVersion(runtime) }
      },
    }
  }

  const list = 'the 20 largest cities of a country'
  async function create(context: Context) {
    const { direct } = await cityDatabase(context, kind)
    return creating(() => direct.count('suggestions'))
  }
  // These follow the same work under load, whose servers stay with their code compiled.
  const alone = {
    connections: 1,
    warmUpSeconds: 2,
    without: ['batched', 'feathers', 'restify', 'platformatic'],
  }
  return [
    // The slower peers need this long before their code is compiled.
    scenario('read', 'read by id', reading, { without: [], warmUpSeconds: 5 }),
    scenario('list', list, listing, { warmUpSeconds: 5 }),
    scenario('create', 'create', create),
    scenario('single', 'read by id, one client', reading, alone),
    scenario('single-list', `${list}, one client`, listing, alone),
    scenario('single-create', 'create, one client', create, alone),
  ]
}
