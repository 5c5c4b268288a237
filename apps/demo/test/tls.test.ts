import { connectDatabase } from '@portcullis/sql-crud-resource'
import {
  findMongod,
  freePort,
  makeCertificates,
  skipWithout,
  startMongo,
  startMysql,
  startPgbouncer,
  startPostgres,
  startRedis,
  startSentinel,
} from '@portcullis/testing'
import { sql } from 'kysely'
import t from 'tap'
import { demoProcess, emptyDatabase, signedIn, skipSeed } from './support.ts'

// The settings of docs/deployment.md, each against a server that refuses plain text.
const skip = skipWithout('openssl', 'redis-server')
const tls = skip ? undefined : await makeCertificates()
const redisPort = await freePort()
const redis = skip
  ? undefined
  : await startRedis([
      ...['--tls-port', `${redisPort}`, '--tls-auth-clients', 'no'],
      ...['--tls-cert-file', tls.certificate, '--tls-key-file', tls.key],
    ])
t.teardown(() => Promise.all([redis?.stop(), tls?.remove()]))

async function owned(t, starting) {
  const server = await starting
  t.teardown(() => server.stop())
  return server.url
}

async function serves(t, databaseUrl, variables = {}) {
  const demo = await demoProcess(t, {
    DATABASE_URL: await skipSeed(databaseUrl),
    REDIS_URL: `rediss://127.0.0.1:${redisPort}`,
    NODE_EXTRA_CA_CERTS: tls.authority,
    ...variables,
  })
  const call = await signedIn(await demo.start(), 'alice')
  const { data } = await call('POST', '/api/trips', [{ title: 'Ys' }, { title: 'Avalon' }])
  t.has(await call('PATCH', `/api/trips/${data[0].id}`, { budget: 7 }), { data: { budget: 7 } })
  t.has(await call('GET', '/api/trips?sort=title'), { data: [{ title: 'Avalon' }, { budget: 7 }] })
  t.equal((await call('POST', '/auth/logout')).status, 204)
}

t.test(
  'PostgreSQL, through PgBouncer',
  { skip: skip || skipWithout('psql', 'pgbouncer') },
  async (t) => {
    const pooler = startPgbouncer(await owned(t, startPostgres({ tls })), [
      'client_tls_sslmode = require',
      `client_tls_cert_file = ${tls.certificate}`,
      `client_tls_key_file = ${tls.both}`,
      'server_tls_sslmode = verify-full',
      `server_tls_ca_file = ${tls.authority}`,
    ])
    await serves(t, `${await owned(t, pooler)}?sslmode=verify-full&sslrootcert=${tls.authority}`)
  },
)

t.test('MySQL', { skip: skip || skipWithout('mariadbd') }, async (t) => {
  const url = await owned(t, startMysql({ tls }))
  const db = await connectDatabase(url)
  await sql`create database shop`.execute(db)
  await sql`set global require_secure_transport = on`.execute(db)
  await db.destroy()
  const shop = url.replace(/mysql$/, 'shop')
  await serves(t, `${shop}?ssl-mode=VERIFY_IDENTITY&ssl-ca=${tls.authority}`)
})

t.test('MongoDB', { skip: skip || (!findMongod() && 'mongod is not on the PATH') }, async (t) => {
  const { host } = new URL(await owned(t, startMongo({ tls })))
  await serves(t, `mongodb://${host}/shop?replicaSet=rs0&tls=true&tlsCAFile=${tls.authority}`)
})

t.test('Redis under Sentinel', { skip }, async (t) => {
  const port = await freePort()
  const sentinel = startSentinel('shop', redisPort, [
    ...[`tls-port ${port}`, 'tls-replication yes', 'tls-auth-clients no', 'requirepass watchword'],
    ...[`tls-cert-file ${tls.certificate}`, `tls-key-file ${tls.key}`],
    `tls-ca-cert-file ${tls.authority}`,
  ])
  await owned(t, sentinel)
  await serves(t, await emptyDatabase(t), {
    REDIS_URL: 'rediss://shop',
    REDIS_SENTINELS: `127.0.0.1:${port}`,
    REDIS_SENTINEL_PASSWORD: 'watchword',
  })
})
