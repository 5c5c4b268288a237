import { connectDatabase } from '@portcullis/sql-crud-resource'
import { scratchDatabase } from '@portcullis/testing'
import { sql } from 'kysely'
import { MongoClient } from 'mongodb'
import type { Context } from '../context.js'
import type { CrudSettings, DatabaseKind, SqlKind } from '../servers/contract.js'
import { resourceApp } from '../servers/crud/resources.js'
import { allCities } from './cities.js'

export const databaseNames = {
  mongo: 'MongoDB',
  postgres: 'PostgreSQL',
  mysql: 'MySQL',
  sqlite: 'SQLite',
}

export const servicesFor = (kind: DatabaseKind) => (kind === 'sqlite' ? [] : [kind])

/** The large table holds each city this often, with ids that lie `idStep` apart. */
export const copies = 10
export const idStep = 20_000_000

/** What the harness does in a database, past every contender. */
interface Direct {
  version: string
  count(table: string): Promise<number>
  copyCities(table: string, idOffset: number): Promise<unknown>
  /** Does now what the server would otherwise do in the middle of a round. */
  settle(table: string): Promise<unknown>
  close(): Promise<void>
}

async function openMongo({ url }: CrudSettings): Promise<Direct> {
  const client = await MongoClient.connect(url)
  const db = client.db()
  return {
    version: (await db.admin().serverInfo()).version,
    count: (table) => db.collection(table).countDocuments(),
    copyCities: (table, idOffset) =>
      db
        .collection<{ _id: number }>(table)
        .insertMany(allCities().map(({ id, ...city }) => ({ _id: id + idOffset, ...city }))),
    settle: () => db.admin().command({ fsync: 1 }),
    close: () => client.close(),
  }
}

const analyze = { postgres: 'vacuum analyze', mysql: 'analyze table', sqlite: 'analyze' }

async function openSql({ kind, url }: CrudSettings): Promise<Direct> {
  const db = await connectDatabase(url, { timeout: '2m' })
  const run = async (statement: string) =>
    Object.values((await sql.raw<object>(statement).execute(db)).rows[0] ?? {})[0]
  const columns = 'name, country, population, location'
  const version = await run(kind === 'sqlite' ? 'select sqlite_version()' : 'select version()')
  return {
    version: /\d[\d.]+(-MariaDB)?/.exec(version)?.[0] ?? 'unknown',
    count: async (table) => Number(await run(`select count(*) from ${table}`)),
    copyCities: (table, idOffset) =>
      run(`insert into ${table} (id, ${columns}) select id + ${idOffset}, ${columns} from cities`),
    settle: (table) => run(`${analyze[kind as SqlKind]} ${table}`),
    close: () => db.destroy(),
  }
}

export const openDirect = (settings: CrudSettings) =>
  (settings.kind === 'mongo' ? openMongo : openSql)(settings)

/** A database of its own with all the cities, which is dropped when the run ends. */
export function cityDatabase(context: Context, kind: DatabaseKind) {
  return context.once(kind, async () => {
    const { url, drop } = await scratchDatabase(kind)
    context.onClose(drop)
    const settings: CrudSettings = { kind, url, table: 'cities' }
    const direct = await openDirect(settings)
    context.onClose(direct.close)
    context.versions[databaseNames[kind]] = direct.version

    const app = await resourceApp(settings)
    await app
      .resource('cities')
      .seed(allCities().map((city) => ({ ...city })))
      .finally(() => app.close())
    await direct.settle('cities')
    return { settings, direct }
  })
}

export function largeTable(context: Context, kind: DatabaseKind) {
  return context.once(`large ${kind}`, () => fillLargeTable(context, kind))
}

async function fillLargeTable(context: Context, kind: DatabaseKind) {
  const { settings: small, direct } = await cityDatabase(context, kind)
  const settings = { ...small, table: 'many_cities' }
  const boot = async () => (await resourceApp(settings)).close()
  // SQL needs its table first. MongoDB is quicker when it builds the index last.
  if (kind !== 'mongo') await boot()
  for (let copy = 0; copy < copies; copy++) await direct.copyCities(settings.table, copy * idStep)
  if (kind === 'mongo') await boot()
  await direct.settle(settings.table)
  return { settings, rows: await direct.count(settings.table) }
}
