import assert from 'node:assert/strict'
import type { FastifyRequest } from 'fastify'
import type { Row } from '../../model/json.js'
import type { ResourceOptions } from '../../plugin/options.js'
import {
  type Cases,
  date,
  integer,
  listOf,
  nullable,
  object,
  record,
  text,
  where,
} from '../harness.js'
import { sorted } from '../oracle.js'
import { randomness } from '../random.js'
import { type Edge, World } from './world.js'

const pools: Record<string, unknown[]> = {
  name: ['a', 'A', 'ab', 'é', 'z', ''],
  rank: [0, 1, 2, 10],
  at: ['2024-01-01T00:00:00.000Z', '2024-01-01T00:00:00.001Z', '2025-06-01T12:00:00.000Z'],
  'inner.size': [1, 2, 10],
}
const common = {
  name: nullable(text),
  rank: nullable(integer),
  at: nullable(date),
  inner: nullable(object({ size: integer })),
}

const toOne = (to: string, field: string): Edge => ({
  to,
  many: false,
  links: (own, other) => own[field] === other.id,
})
const toMany = (to: string, field: string): Edge => ({
  to,
  many: true,
  links: (own, other) => own.id === other[field],
})
const joined = (to: string, from: string, onward: string): Edge => ({
  to,
  many: true,
  links: (own, other, visible) =>
    visible('pairs').some((pair) => pair[from] === own.id && pair[onward] === other.id),
})

const edges: Record<string, Record<string, Edge>> = {
  teams: { people: toMany('people', 'teamId') },
  people: {
    team: toOne('teams', 'teamId'),
    boss: toOne('people', 'bossId'),
    staff: toMany('people', 'bossId'),
    skills: joined('skills', 'personId', 'skillId'),
  },
  skills: {
    people: joined('people', 'skillId', 'personId'),
    teams: {
      to: 'teams',
      many: true,
      links: (own, other) => (own.teamIds as unknown[]).includes(other.id),
    },
  },
}

function resources(): Record<string, ResourceOptions> {
  const scoped = (name: string) => ({
    relationQueries: true,
    limits: { relations: 100, includedRows: 100_000 },
    rows: ({ headers }: FastifyRequest) =>
      JSON.parse(decodeURIComponent(headers['x-scopes'] as string))[name],
  })
  const through = (from: string, to: string) => ({ resource: 'pairs', from, to })
  return {
    teams: {
      ...scoped('teams'),
      schema: record(common),
      softDelete: true,
      relations: { people: { resource: 'people', foreignField: 'teamId' } },
    },
    people: {
      ...scoped('people'),
      schema: record({ ...common, teamId: nullable(integer), bossId: nullable(integer) }),
      indexes: [{ fields: ['teamId'] }],
      relations: {
        team: { resource: 'teams', field: 'teamId' },
        boss: { resource: 'people', field: 'bossId' },
        staff: { resource: 'people', foreignField: 'bossId' },
        skills: { resource: 'skills', through: through('personId', 'skillId') },
      },
    },
    skills: {
      ...scoped('skills'),
      schema: record({ ...common, teamIds: listOf(integer) }),
      relations: {
        people: { resource: 'people', through: through('skillId', 'personId') },
        teams: { resource: 'teams', field: 'teamIds' },
      },
    },
    pairs: {
      ...scoped('pairs'),
      schema: record({ ...common, personId: integer, skillId: integer }),
      softDelete: true,
    },
  }
}

function generators(seed: number) {
  const { below, pick, some, maybe } = randomness(seed)
  const value = (path: string) => maybe(pick(pools[path] as unknown[])) ?? null
  const rows = (length: number, own: () => Row) =>
    Array.from({ length }, (_, at) => {
      const inner = maybe({ size: 1 + below(2) }) ?? null
      return {
        id: at + 1,
        name: value('name'),
        rank: value('rank'),
        at: value('at'),
        inner,
        ...own(),
      }
    })
  const deletion = () => ({ deletedAt: below(6) === 0 ? '2020-01-01T00:00:00.000Z' : null })
  // Some references lead nowhere.
  const tables = {
    teams: rows(8, deletion),
    people: rows(24, () => ({
      teamId: maybe(1 + below(9)) ?? null,
      bossId: maybe(1 + below(26)) ?? null,
    })),
    skills: rows(8, () => ({ teamIds: [...new Set(some(3, () => 1 + below(9)))].sort() })),
    pairs: rows(40, () => ({ personId: 1 + below(25), skillId: 1 + below(9), ...deletion() })),
  }

  function route(
    start: string,
    most: number,
    onlySingle = false,
  ): { steps: string[]; end: string } {
    const walked = { steps: [] as string[], end: start }
    for (let left = below(most + 1); left > 0; left--) {
      const choices = Object.entries(edges[walked.end] ?? {}).filter(
        ([, edge]) => !onlySingle || !edge.many,
      )
      if (choices.length === 0) break
      const [name, edge] = pick(choices)
      walked.steps.push(name)
      walked.end = edge.to
    }
    return walked
  }
  function condition(steps: string[] = []): Row {
    const path = pick(Object.keys(pools))
    const operator = pick(['eq', 'ne', 'ne', 'in', 'nin', 'lt', 'gte', 'null'])
    let operand = pick(pools[path] as unknown[])
    if (operator.endsWith('in')) operand = some(3, () => value(path))
    return {
      [[...steps, path].join('.')]: { [operator]: operator === 'null' ? below(2) === 0 : operand },
    }
  }
  function filter(name: string, hops = 3, depth = 2): Row {
    const kind =
      depth === 0 ? 'test' : pick(['test', 'test', 'test', 'and', 'or', 'not', 'some', 'none'])
    if (kind === 'not') return { not: filter(name, hops, depth - 1) }
    if (kind === 'and' || kind === 'or')
      return { [kind]: [0, 1].map(() => filter(name, hops, depth - 1)) }
    const { steps, end } = route(name, hops)
    if (kind === 'test' || steps.length === 0) return condition(steps)
    return { [steps.join('.')]: { [kind]: filter(end, hops - steps.length, depth - 1) } }
  }
  const sort = (name: string) =>
    [
      ...new Set(
        some(2, () => [...route(name, 3, true).steps, pick(Object.keys(pools))].join('.')),
      ),
    ].map((path) => pick(['', '-']) + path)
  const include = (name: string) => some(2, () => route(name, 3).steps.join('.')).filter(Boolean)
  const scopes = () =>
    Object.fromEntries(Object.keys(tables).map((name) => [name, below(2) ? {} : condition()]))
  return { tables, filter, sort, include, scopes, below, pick }
}

export const relationPropertyCases: Cases = {
  async 'random relation filters, sorts and includes under random row scopes agree with a naive model'(
    harness,
  ) {
    const app = await harness.start(resources())
    const random = generators(harness.options.seed ?? 1)
    for (const [name, rows] of Object.entries(random.tables))
      await app.app.resource(name).seed(rows)

    for (let round = 0; round < 250; round++) {
      const name = random.pick(['people', 'people', 'teams', 'skills'])
      const [filter, sort, include] = [random.filter(name), random.sort(name), random.include(name)]
      const scopes = random.scopes()
      const story = JSON.stringify({ name, filter, sort, include, scopes })
      const world = new World(random.tables, edges, scopes)
      const matching = world.visible(name).filter((row) => world.passes(name, row, filter))
      const sortPaths = sort.map((key) => key.replace('-', ''))
      const order = sorted(
        matching.map((row) => world.include(name, row, sortPaths)),
        sort,
      )
      const expected = order.map(({ id }) =>
        world.include(name, matching.find((row) => row.id === id) as Row, include),
      )

      const api = app.with({ 'x-scopes': encodeURIComponent(JSON.stringify(scopes)) })
      let url = `/${name}?${where(filter)}&limit=${round % 2 ? 100 : 2 + random.below(6)}`
      if (sort.length > 0) url += `&sort=${sort}`
      if (include.length > 0) url += `&include=${include}`
      const walked = await api.walk(url)
      assert.deepEqual(
        walked,
        expected,
        `${story} gave ${JSON.stringify(walked.map(({ id }) => id))}, not ${order.map(({ id }) => id)}`,
      )
      if (round % 5 !== 0) continue
      assert.deepEqual(
        await api.expect(200, `GET /${name}/count?${where(filter)}`),
        { count: expected.length },
        story,
      )
    }
  },
}
