import { sqlCrudResource } from '@portcullis/sql-crud-resource'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import { CompiledQuery } from 'kysely'
import { onEachDatabase } from './databases.js'

const size = 12_000
const cities = Array.from({ length: size }, (_, at) => ({
  id: at + 1,
  country: at % 2 ? 'FR' : 'IT',
  name: `city ${(at * 7919) % size}`,
  // Long runs of ties and nulls, which a seek on the first key alone would have to walk.
  population: at % 5 === 0 ? null : at % 3,
}))

const queries = [
  {},
  { sort: '-id' },
  { sort: 'name' },
  { sort: 'population' },
  { sort: '-population' },
  { sort: '-population,name' },
  { sort: '-population', where: { country: 'FR' } },
  { sort: 'population', where: { country: 'FR' } },
]

const nodesOf = (plan) => [plan, ...(plan.Plans ?? []).flatMap(nodesOf)]

/** Each says what is wrong with a statement's plan, or nothing. */
const reviewers = {
  async postgres(run, sql, parameters) {
    const [row] = await run(`explain (analyze, format json) ${sql}`, parameters)
    const read = nodesOf(row['QUERY PLAN'][0].Plan)
      .filter((node) => node['Relation Name'])
      .reduce((sum, node) => sum + node['Actual Rows'] + (node['Rows Removed by Filter'] ?? 0), 0)
    return read > 0 && read < 200 ? undefined : `read ${read} rows`
  },
  async mysql(run, sql, parameters) {
    const counters = "show session status where variable_name regexp '^Handler_(read|icp_attempts)'"
    const total = async () => (await run(counters)).reduce((sum, row) => sum + Number(row.Value), 0)
    const before = await total()
    await run(sql, parameters)
    const read = (await total()) - before
    return read > 0 && read < 200 ? undefined : `read ${read} rows`
  },
  // SQLite counts no rows, so each range must seek on all its conditions and need no sort.
  async sqlite(run, sql, parameters) {
    const steps = await run(`explain query plan ${sql}`, parameters)
    const reads = steps.filter(({ detail }) => / cities\b/.test(detail))
    const sought = reads.flatMap(({ detail }) => detail.match(/[=<>]\?/g) ?? [])
    const conditions = sql.match(/\?| is (not )?null/g)
    const sorts = steps.some(
      ({ detail, parent }) =>
        detail.includes('TEMP B-TREE') && reads.some((read) => read.parent === parent),
    )
    if (sought.length === conditions.length && !sorts) return undefined
    return reads.map(({ detail }) => detail).join('; ')
  },
}

await onEachDatabase('a deep cursor page seeks in an index', async (t, { kind, db }) => {
  const app = Fastify()
  await app.register(sqlCrudResource, {
    name: 'cities',
    db,
    table: 'cities',
    createMissing: true,
    schema: Type.Object({
      country: Type.String({ maxLength: 2 }),
      name: Type.String({ maxLength: 50 }),
      population: Type.Union([Type.Integer(), Type.Null()]),
    }),
    indexes: [['name'], ['population'], ['-population', 'name'], ['country', '-population']].map(
      (fields) => ({ fields }),
    ),
  })
  const resource = app.resource('cities')
  await resource.seed(cities)
  const execute = db.executeQuery.bind(db)
  await execute(CompiledQuery.raw(kind === 'mysql' ? 'analyze table cities' : 'analyze cities'))
  let sent
  db.executeQuery = (query) => {
    sent = query
    return execute(query)
  }
  const review = () =>
    db.connection().execute((connection) => {
      const run = async (sql, parameters = []) =>
        (await connection.executeQuery(CompiledQuery.raw(sql, parameters))).rows
      return reviewers[kind](run, sent.sql, sent.parameters)
    })

  for (const query of queries) {
    for (const depth of [0.1, 0.6, 0.95]) {
      const skip = Math.floor(size * depth * (query.where ? 0.5 : 1))
      const { meta } = await resource.find({ ...query, skip, limit: 1 })
      await resource.find({ ...query, cursor: meta.nextCursor })
      t.equal(await review(), undefined, `${JSON.stringify(query)} at ${skip}`)
    }
  }
  await resource.find({ where: { name: { contains: 'none' } } })
  t.ok(await review(), 'a scan is noticed')
})
