import { writeFile } from 'node:fs/promises'
import { connectDatabase } from '@portcullis/sql-crud-resource'
import {
  makeCertificates,
  skipWithout,
  startMysql,
  startPgbouncer,
  startPostgres,
} from '@portcullis/testing'
import { sql } from 'kysely'
import t from 'tap'

/** 'tls', 'plain', or the message of the failure. */
async function outcome(url) {
  const question = url.startsWith('mysql')
    ? "show session status like 'Ssl_cipher'"
    : 'select cipher as "Value" from pg_stat_ssl where pid = pg_backend_pid()'
  let db
  try {
    db = await connectDatabase(url)
    return (await sql.raw(question).execute(db)).rows[0].Value ? 'tls' : 'plain'
  } catch (error) {
    return error.message
  } finally {
    await db?.destroy()
  }
}

async function expectOutcomes(t, url, table) {
  for (const [query, expected] of Object.entries(table)) {
    const found = await outcome(`${url}?${query}`)
    if (typeof expected === 'string') t.equal(found, expected, query)
    else t.match(found, expected, query)
  }
}

async function serve(t, start) {
  const [tls, foreign] = [await makeCertificates(), await makeCertificates()]
  t.teardown(() => Promise.all([tls.remove(), foreign.remove()]))
  const secure = await start({ tls })
  t.teardown(() => secure.stop())
  const plain = await start()
  t.teardown(() => plain.stop())
  return { tls, foreign, secure: secure.url, plain: plain.url }
}

async function execute(url, statements) {
  const db = await connectDatabase(url)
  let result
  for (const statement of statements) result = await sql.raw(statement).execute(db)
  await db.destroy()
  return result.rows[0]
}

const untrusted = /certificate/
const unsupported = /cannot be honoured/

await t.test('MySQL', { skip: skipWithout('openssl', 'mariadbd') }, async (t) => {
  const { tls, foreign, secure, plain } = await serve(t, startMysql)
  const trusted = `ssl-ca=${tls.authority}`
  await expectOutcomes(t, secure, {
    '': 'plain',
    'ssl-mode=DISABLED': 'plain',
    'useSSL=false': 'plain',
    'ssl-mode=PREFERRED': 'tls',
    'ssl-mode=REQUIRED': 'tls',
    'sslMode=required': 'tls',
    'sslmode=require': 'tls',
    'ssl={"rejectUnauthorized":false}': 'tls',
    'ssl={"rejectUnauthorized":false}&ssl-mode=REQUIRED': 'tls',
    [`ssl-mode=VERIFY_CA&${trusted}`]: 'tls',
    [`ssl-mode=VERIFY_IDENTITY&${trusted}`]: 'tls',
    [`ssl-mode=REQUIRED&ssl-ca=${foreign.authority}`]: untrusted,
    'ssl-mode=VERIFY_CA': untrusted,
    'ssl=true': untrusted,
    'sslaccept=strict': untrusted,
    'ssl-mode=REQUIERD': unsupported,
    'ssl-mode=REQUIRED&ssl-crl=revoked.pem': unsupported,
    'tls-version=TLSv1.3': unsupported,
    'ssl={"rejectUnauthorized":false}&ssl-mode=VERIFY_CA': unsupported,
    'ssl-mode=REQUIRED&ssl_mode=DISABLED': /twice/,
    [`ssl-mode=DISABLED&${trusted}`]: /both turns TLS off/,
    'ssl-ca=absent.pem': /ssl-ca names cannot be read/,
  })
  await expectOutcomes(t, secure.replace('127.0.0.1', 'localhost'), {
    [`ssl-mode=VERIFY_CA&${trusted}`]: 'tls',
    [`ssl-mode=VERIFY_IDENTITY&${trusted}`]: /does not match/,
  })
  const refused = /does not support secure/
  await expectOutcomes(t, plain, {
    'ssl-mode=PREFERRED': 'plain',
    'ssl-mode=REQUIRED': refused,
    'useSSL=true': refused,
    'tls=true': refused,
    [trusted]: refused,
  })

  await execute(secure, [
    "create user app@localhost identified by 'secret' require x509",
    'grant select on mysql.* to app@localhost',
  ])
  await expectOutcomes(t, secure.replace('root', 'app:secret'), {
    [trusted]: /Access denied/,
    [`${trusted}&ssl-cert=${tls.certificate}&ssl-key=${tls.key}`]: 'tls',
  })
})

await t.test('PostgreSQL', { skip: skipWithout('openssl', 'psql') }, async (t) => {
  const { tls, foreign, secure, plain } = await serve(t, startPostgres)
  const verified = `sslmode=verify-full&sslrootcert=${tls.authority}`
  const unbound = /requires channel binding/
  await expectOutcomes(t, secure, {
    '': 'plain',
    'sslmode=disable&gssencmode=disable': 'plain',
    'sslmode=no-verify': 'tls',
    [verified]: 'tls',
    [`sslmode=verify-full&sslrootcert=${foreign.authority}`]: untrusted,
    'ssl=true': untrusted,
    'ssl=require': unsupported,
    'ssl-mode=REQUIRED': unsupported,
    'sslMode=require': unsupported,
    'requiressl=1': unsupported,
    'gssencmode=require': unsupported,
    'require_auth=scram-sha-256': unsupported,
    [`${verified}&sslcrl=revoked.pem`]: unsupported,
    'ssl=true&sslmode=disable': /both turns TLS off/,
    [`${verified}&channel_binding=prefer`]: 'tls',
    [`${verified}&channel_binding=require`]: unbound,
  })
  await expectOutcomes(t, secure.replace('127.0.0.1', 'localhost'), {
    [verified]: /does not match/,
  })
  await expectOutcomes(t, plain, { [verified]: /does not support SSL/ })

  await t.test('through PgBouncer', { skip: skipWithout('pgbouncer') }, async (t) => {
    const pooler = await startPgbouncer(secure, [
      'client_tls_sslmode = require',
      `client_tls_cert_file = ${tls.certificate}`,
      `client_tls_key_file = ${tls.both}`,
      'server_tls_sslmode = verify-full',
      `server_tls_ca_file = ${tls.authority}`,
    ])
    t.teardown(() => pooler.stop())
    await expectOutcomes(t, pooler.url, { [verified]: 'tls', '': /SSL required/ })
  })

  const { hba_file } = await execute(secure, ['show hba_file'])
  const methods = { postgres: 'trust', bound: 'scram-sha-256', unbound: 'password' }
  const rules = Object.entries(methods).map(([user, method]) => `host all ${user} all ${method}\n`)
  await writeFile(hba_file, rules)
  await execute(secure, [
    "create user bound password 'secret'",
    "create user unbound password 'secret'",
    'select pg_reload_conf()',
  ])
  const as = (user) => secure.replace('//postgres', `//${user}:secret`)
  await expectOutcomes(t, as('bound'), {
    [`${verified}&channel_binding=require`]: 'tls',
    'channel_binding=require': unbound,
  })
  await expectOutcomes(t, as('unbound'), {
    [verified]: 'tls',
    [`${verified}&channel_binding=require`]: unbound,
  })
})
