import { createHash } from 'node:crypto'
import Database from 'better-sqlite3'
import newman from 'newman'
import t from 'tap'
import { caller, emptyDatabase, openDemo, password, signedIn } from './support.ts'

// Undefined brings back the demo's own limits, which the test helpers raise.
const defaultLimits = { RATE_LIMIT_MAX: undefined, LOGIN_LIMIT_MAX: undefined }
const DATABASE_URL = await emptyDatabase(t)
const observer = await openDemo(t, { DATABASE_URL }, { seeded: true })
const alice = await signedIn(observer, 'alice')
await alice('POST', '/api/trips', { title: 'A week in Lyon' })
const collection = (await caller(observer)('GET', '/docs/postman/collection.json')).text

async function serve(t, setup?) {
  const app = await openDemo(t, { DATABASE_URL, ...defaultLimits }, { setup })
  return { app, url: await app.listen({ port: 0, host: '127.0.0.1' }) }
}

/** The count and a digest of all the rows of each table. */
function rows() {
  const database = new Database(DATABASE_URL.replace('sqlite:', ''), { readonly: true })
  const tables = ['countries', 'cities', 'trips'].map((table) => {
    const all = database.prepare(`select * from ${table}`).raw().all()
    return [table, all.length, createHash('sha256').update(JSON.stringify(all)).digest('hex')]
  })
  database.close()
  return tables
}
const seeded = rows()

async function run(baseUrl, source) {
  const variables = Object.entries({ baseUrl, username: 'admin', password })
  const envVar = variables.map(([key, value]) => ({ key, value }))
  const sent = []
  const summary = await new Promise((resolve, reject) => {
    newman
      .run({ collection: source, envVar, timeoutRequest: 30_000 }, (error, done) =>
        error ? reject(error) : resolve(done),
      )
      .on('request', (_error, { request, response }) => {
        sent.push(`${request.method} ${request.url.getPath()} ${response?.code}`)
      })
  })
  const failures = summary.run.failures.map(
    ({ source, error }) => `${source?.name}: ${error.message}`,
  )
  return { sent, failures }
}

t.test('both documents are public, bare, and hold no secret', async (t) => {
  const environment = await caller(observer)('GET', '/docs/postman/environment.json')
  const variable = (name) => environment.values.find(({ key }) => key === name)
  t.match(variable('baseUrl'), { value: /^http:\/\/127\.0\.0\.1:\d+$/ })
  t.has(variable('username'), { value: '' })
  t.has(variable('password'), { value: '', type: 'secret' })
  t.match(JSON.parse(collection), { info: { name: 'Travel guide' }, auth: { type: 'bearer' } })
  for (const secret of [password, observer.settings.JWT_SECRET]) {
    t.notOk((collection + environment.text).includes(secret))
  }
})

t.test('newman passes twice within the default limits, and changes no row', async (t) => {
  const { app, url } = await serve(t)
  t.has(app.settings, { RATE_LIMIT_MAX: 600, LOGIN_LIMIT_MAX: 10 })
  for (const round of ['first', 'second']) {
    const { sent, failures } = await run(url, `${url}/docs/postman/collection.json`)
    t.same(failures, [], `the ${round} run`)
    const log = sent.join('\n')
    for (const name of ['cities', 'countries', 'trips']) {
      const row = `/api/${name}/[\\w-]+`
      const steps = [`GET ${row} 200`, `PUT ${row} 200`, `PATCH ${row} 200`, `DELETE ${row} 204`]
      for (const step of [`POST /api/${name} 201`, ...steps]) t.match(log, new RegExp(step), step)
    }
    for (const line of [
      'POST /auth/refresh 200',
      'POST /auth/keys 201',
      'GET /api/reports/countries/FR 200',
      'GET /api/trips 401',
      'POST /api/cities 403',
      'GET /metrics 403',
    ]) {
      t.ok(sent.includes(line), line)
    }
    t.equal(sent.at(-1), 'POST /auth/logout 204')
  }
  t.match(seeded, [
    ['countries', 252],
    ['cities', 135_233],
    ['trips', 1],
  ])
  t.same(rows(), seeded)
})

t.test('a run fails, and harms nothing, when the server loses a guard', async (t) => {
  const weakened = { 'DELETE /api/cities/:id': 'public', 'GET /metrics': 'authenticated' }
  const { url } = await serve(t, (app) =>
    app.addHook('onRoute', (route) => {
      const access = weakened[`${route.method} ${route.url}`]
      if (access) route.config = { ...route.config, access }
    }),
  )
  const { failures } = await run(url, JSON.parse(collection))
  t.same(failures.map((failure) => failure.split(': ')[0]).sort(), [
    'DELETE /api/cities/:id gives 401',
    'DELETE /api/cities/:id gives 403',
    'DELETE /api/cities/:id gives 403',
    'GET /metrics gives 403',
    'GET /metrics gives 403',
  ])
  t.same(rows(), seeded)
})
