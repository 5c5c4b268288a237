import {
  memcachedStore,
  memoryStore,
  mongoStore,
  mysqlStore,
  postgresStore,
  redisStore,
} from '@portcullis/rate-limiter'
import {
  findService,
  scratchDatabase,
  skipWithout,
  startRedis,
  startRedisCluster,
  uniqueName,
} from '@portcullis/testing'
import { Cluster } from 'ioredis'
import Memcached from 'memcached'
import { MongoClient } from 'mongodb'
import mysql from 'mysql2/promise'
import pg from 'pg'
import t from 'tap'
import { connect } from './helpers.ts'
import { storeSuite } from './store-suite.ts'

// Most of the time goes on waiting for windows to end.
t.jobs = 4
const skip = skipWithout('redis-server')

t.test('memory', async (t) => {
  const store = memoryStore()
  storeSuite(t, () => store, { full: true })
})

t.test('Redis', { skip }, async (t) => {
  const server = await startRedis()
  t.teardown(() => server.stop())
  const redis = connect(t, server.url, { keyPrefix: 'app:', lazyConnect: true })
  storeSuite(t, () => redisStore(redis, { prefix: 'limits:' }), { full: true })
})

t.test('Redis Cluster', { skip }, async (t) => {
  const servers = await startRedisCluster()
  t.teardown(() => servers.stop())
  const options = { keyPrefix: 'app:', enableAutoPipelining: true }
  const cluster = new Cluster(servers.nodes, options).on('error', () => {})
  t.teardown(() => cluster.disconnect())
  storeSuite(t, () => redisStore(cluster), { full: true, mixedKeys: false })
})

t.test('MongoDB', { skip: (await findService('mongo')).skip }, async (t) => {
  const database = await scratchDatabase('mongo')
  const client = new MongoClient(database.url)
  t.teardown(() => client.close().then(database.drop))
  storeSuite(t, () => mongoStore(client.db()), {})
})

t.test('PostgreSQL', { skip: (await findService('postgres')).skip }, async (t) => {
  const database = await scratchDatabase('postgres')
  const pool = new pg.Pool({ connectionString: database.url }).on('error', () => {})
  t.teardown(() => pool.end().then(database.drop))
  storeSuite(t, () => postgresStore(pool), {})
})

t.test('MySQL', { skip: (await findService('mysql')).skip }, async (t) => {
  const database = await scratchDatabase('mysql')
  const pool = mysql.createPool(database.url)
  t.teardown(() => pool.end().then(database.drop))
  storeSuite(t, () => mysqlStore(pool), {})
})

const memcached = await findService('memcached')
t.test('Memcached', { skip: memcached.skip }, async (t) => {
  const client = new Memcached(new URL(memcached.url).host)
  t.teardown(() => client.end())
  const prefix = uniqueName()
  storeSuite(t, () => memcachedStore(client, { prefix }), { refunds: false })
})
