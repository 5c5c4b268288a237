import { sqlCrudResource } from '@portcullis/sql-crud-resource'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import { CompiledQuery } from 'kysely'
import { onEachDatabase } from './databases.js'
import { integer, run, serve, time } from './serving.js'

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

/** Gives a function that reviews the last statement sent. */
function reviewing(kind, db, others = {}) {
  const execute = db.executeQuery.bind(db)
  let sent
  db.executeQuery = (query) => {
    sent = query
    return execute(query)
  }
  return () =>
    db.connection().execute((connection) => {
      const run = async (sql, parameters = []) =>
        (await connection.executeQuery(CompiledQuery.raw(sql, parameters))).rows
      return (others[kind] ?? reviewers[kind])(run, sent.sql, sent.parameters)
    })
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
  await run(db, kind === 'mysql' ? 'analyze table cities' : 'analyze cities')
  const review = reviewing(kind, db)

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

await onEachDatabase(
  'a finer time uses a plain index for sorts, cursors and filters',
  async (t, { kind, db }) => {
    const rows =
      kind === 'postgres'
        ? `select n, '2024-01-01'::timestamptz + n * interval '0.4 millisecond' from generate_series(1, ${size}) n`
        : `select seq, '2024-01-01' + interval seq * 400 microsecond from seq_1_to_${size}`
    await run(
      db,
      `create table items (id int primary key, at ${kind === 'postgres' ? 'timestamptz' : 'datetime(6)'})`,
      `insert into items ${rows}`,
      'insert into items values (0, null)',
      'create index by_time on items (at)',
      kind === 'postgres' ? 'analyze items' : 'analyze table items',
    )
    const { app } = await serve(db, { id: integer, at: time }, { id: { from: 'client' } })
    const items = app.resource('items')
    const review = reviewing(kind, db)
    for (const [sort, first] of [
      ['at', [0, 1]],
      ['-at', [size, size - 1]],
    ]) {
      t.same(
        (await items.find({ sort, limit: 2 })).data.map(({ id }) => id),
        first,
      )
      t.equal(await review(), undefined, sort)
      const { meta } = await items.find({ sort, skip: 9000 })
      await items.find({ sort, cursor: meta.nextCursor })
      t.equal(await review(), undefined, `${sort} from a cursor`)
    }
    t.equal((await items.find({ where: { at: '2024-01-01T00:00:02Z' } })).data.length, 3)
    t.equal(await review(), undefined, 'a filter')
  },
  ['postgres', 'mysql'],
)

await onEachDatabase(
  'a relation filter and a search use the indexes of both tables',
  async (t, { kind, db }) => {
    const app = Fastify()
    const shared = { db, createMissing: true, relationQueries: true, routes: false }
    const name = Type.String({ maxLength: 50 })
    await app.register(sqlCrudResource, {
      ...{ ...shared, name: 'cities', table: 'cities', search: ['name'] },
      schema: Type.Object({ name }),
      indexes: [{ fields: ['name'] }],
    })
    await app.register(sqlCrudResource, {
      ...{ ...shared, name: 'trips', table: 'trips' },
      schema: Type.Object({ cityId: Type.Integer() }),
      relations: { city: { resource: 'cities', field: 'cityId', onDelete: 'restrict' } },
    })
    await app.ready()
    await app.resource('cities').seed(cities.map(({ id, name }) => ({ id, name })))
    await app.resource('trips').seed(cities.map(({ id }) => ({ id, cityId: id })))
    const { rows } = kind === 'mysql' ? await db.executeQuery(CompiledQuery.raw('show tables')) : {}
    await run(db, rows ? `analyze table ${rows.flatMap(Object.values)}` : 'analyze')
    const review = reviewing(kind, db, {
      async sqlite(run, sql, parameters) {
        const steps = await run(`explain query plan ${sql}`, parameters)
        return steps.find(({ detail }) => detail.startsWith('SCAN'))?.detail
      },
    })
    const last = cities.at(-1)
    for (const [resource, query] of [
      ['trips', { where: { 'city.name': last.name } }],
      ['cities', { search: last.name.slice(5) }],
    ]) {
      t.match((await app.resource(resource).find(query)).data, [{ id: last.id }])
      t.equal(await review(), undefined, JSON.stringify(query))
    }
    await app.resource('trips').find({ where: { 'city.name': { contains: 'none' } } })
    t.ok(await review(), 'a scan is noticed')
  },
)
