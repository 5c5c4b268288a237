import { memoryStore, redisStore } from '@portcullis/response-cache'
import { skipWithout, startRedis, startRedisCluster } from '@portcullis/testing'
import { Cluster } from 'ioredis'
import t from 'tap'
import { connect } from './helpers.ts'
import { storeSuite } from './store-suite.ts'

const skip = skipWithout('redis-server')
t.jobs = 3

t.test('memory', async (t) => {
  const stores = {}
  storeSuite(t, (name) => (stores[name] ??= memoryStore()))
})

t.test('Redis', { skip }, async (t) => {
  const server = await startRedis(['--rename-command', 'KEYS', '', '--rename-command', 'SCAN', ''])
  t.teardown(() => server.stop())
  const redis = connect(t, server.url, { keyPrefix: 'app:', lazyConnect: true })
  storeSuite(t, (prefix) => redisStore(redis, { prefix }))
})

t.test('Redis Cluster', { skip }, async (t) => {
  const servers = await startRedisCluster()
  t.teardown(() => servers.stop())
  const options = { keyPrefix: 'app:', enableAutoPipelining: true }
  const cluster = new Cluster(servers.nodes, options).on('error', () => {})
  t.teardown(() => cluster.disconnect())
  storeSuite(t, (prefix) => redisStore(cluster, { prefix }))
})
