import { isRecord } from '@portcullis/common/values'
import { checkOptions, expecting } from '../checks.js'
import { invalidOption } from '../errors.js'
import type { LimiterStore } from './contract.js'
import { type Backend, flexibleStore } from './flexible.js'

type Method = (...values: never[]) => unknown
type Ready = (error?: Error) => void

// Loaded on demand: it brings some thirty modules that most apps never need.
const library = async () => (await import('rate-limiter-flexible')).default

const DEFAULT_TABLE = 'rate_limits'
// Each call brings its own window and limit, and this package sweeps without a timer.
const UNUSED = { points: 1, duration: 1, keyPrefix: '', clearExpiredByTimeout: false }

const identifier = expecting(
  'a name of up to 40 letters, digits and underscores',
  (value) => typeof value === 'string' && /^\w{1,40}$/.test(value),
)
const having = (method: string, wanted: string) =>
  expecting(wanted, (value) => isRecord(value) && typeof value[method] === 'function')

const created = (make: (ready: Ready) => Backend) =>
  new Promise<Backend>((resolve, reject) => {
    const backend = make((error) => (error ? reject(error) : resolve(backend)))
  })

/** Counts in a collection (`rate_limits` by default) of a MongoDB `Db`. */
export function mongoStore(
  db: { collection: Method },
  options: { collection?: string } = {},
): LimiterStore {
  having('collection', 'a MongoDB Db')(db, 'mongoStore: db')
  checkOptions(options, { collection: identifier }, 'mongoStore: ')
  return flexibleStore({
    name: 'MongoDB',
    async connect() {
      const backend = new (await library()).RateLimiterMongo({
        ...UNUSED,
        storeClient: db,
        tableName: options.collection ?? DEFAULT_TABLE,
        disableIndexesCreation: true,
      })
      // Awaited, because without the unique index simultaneous first requests count apart.
      await backend.createIndexes()
      return backend
    },
  })
}

/** Counts in a table (`rate_limits` by default) through a `pg` pool. */
export function postgresStore(
  pool: { query: Method },
  options: { table?: string } = {},
): LimiterStore {
  having('query', 'a pg Pool')(pool, 'postgresStore: pool')
  checkOptions(options, { table: identifier }, 'postgresStore: ')
  const tableName = options.table ?? DEFAULT_TABLE
  return flexibleStore({
    name: 'PostgreSQL',
    async connect() {
      const { RateLimiterPostgres } = await library()
      const settings = { ...UNUSED, storeClient: pool, storeType: 'pool', tableName }
      const create = () => created((ready) => new RateLimiterPostgres(settings, ready))
      // Two instances that create the table at once can collide in the catalogue.
      return create().catch(create)
    },
  })
}

interface MysqlPool {
  query(sql: string, callback: (error: unknown, rows: { name: string | null }[]) => void): void
}

/** Counts in a table (`rate_limits` by default) through a `mysql2` pool of either kind. */
export function mysqlStore(
  pool: { getConnection: Method },
  options: { table?: string } = {},
): LimiterStore {
  having('getConnection', 'a mysql2 pool')(pool, 'mysqlStore: pool')
  checkOptions(options, { table: identifier }, 'mysqlStore: ')
  const storeClient = ('pool' in pool ? pool.pool : pool) as MysqlPool
  const tableName = options.table ?? DEFAULT_TABLE
  return flexibleStore({
    name: 'MySQL',
    async connect() {
      const dbName = await new Promise<string | null | undefined>((resolve, reject) => {
        storeClient.query('SELECT DATABASE() AS name', (error, rows) =>
          error ? reject(error) : resolve(rows[0]?.name),
        )
      })
      if (!dbName) throw invalidOption('mysqlStore: pool must be created with a database')
      const { RateLimiterMySQL } = await library()
      const settings = { ...UNUSED, storeClient, storeType: 'pool', dbName, tableName }
      return created((ready) => new RateLimiterMySQL(settings, ready))
    },
  })
}

/** Counts through a client of the `memcached` package, under `rate-limiter:` by default. */
export function memcachedStore(
  client: { incr: Method },
  options: { prefix?: string } = {},
): LimiterStore {
  having('incr', 'a client of the memcached package')(client, 'memcachedStore: client')
  const prefix = expecting(
    'up to 100 ASCII characters with no spaces',
    (value) => typeof value === 'string' && /^[!-~]{0,100}$/.test(value),
  )
  checkOptions(options, { prefix }, 'memcachedStore: ')
  // The library puts the colon back.
  const keyPrefix = (options.prefix ?? 'rate-limiter:').replace(/:$/, '')
  return flexibleStore({
    name: 'Memcached',
    coarse: true,
    // The library only ever increments there.
    lacks: ['costs', 'refunds'],
    connect: async () =>
      new (await library()).RateLimiterMemcache({ ...UNUSED, storeClient: client, keyPrefix }),
  })
}
