import { readFileSync, writeFileSync } from 'node:fs'
import { readEnvFile, readSettings } from '@portcullis/demo'
import { matrixToMarkdown } from '@portcullis/rbac-bouncers'
import { freePort, waitFor } from '@portcullis/testing'
import { Validator } from '@seriousme/openapi-schema-validator'
import t from 'tap'
import { basic, caller, demoProcess, emptyDatabase, openDemo, skipSeed } from './support.ts'

t.test('settings have their documented defaults', async (t) => {
  t.match(readSettings({ PORT: '' }), {
    PORT: 3000,
    HOST: '127.0.0.1',
    DATABASE_URL: /^sqlite:.*\.data.demo\.sqlite$/,
    REDIS_PREFIX: 'demo:',
    RATE_LIMIT_MAX: 600,
    LOGIN_LIMIT_MAX: 10,
    REPORT_QUOTA: 1000,
    SHUTDOWN_DRAIN_MS: 0,
    LOG_LEVEL: 'info',
  })
})

t.test('a bad setting is named, and its value is not shown', async (t) => {
  for (const [name, value] of [
    ['PORT', '70000'],
    ['PORT', '80x'],
    ['DATABASE_URL', 'oracle://user:hunter2@127.0.0.1/db'],
    ['DATABASE_URL', 'mongodb://127.0.0.1'],
    ['REDIS_URL', '127.0.0.1:6379'],
    ['REDIS_URL', 'redis://:hunter2@127.0.0.1?ssl=true'],
    ['REDIS_SENTINELS', '127.0.0.1'],
    ['JWT_SECRET', 'hunter2'],
    ['RATE_LIMIT_MAX', '-7'],
    ['TRUST_PROXY', '0.0.0.0/0'],
    ['CORS_ORIGIN', 'https://shop.example/'],
    ['LOG_LEVEL', 'loud'],
  ]) {
    const error = t.throws(() => readSettings({ [name]: value }), new RegExp(`^${name} must be`))
    t.notMatch(error.message, value)
  }
  t.throws(() => readSettings({ NODE_ENV: 'production' }), /JWT_SECRET is .*\nDEMO_PASSWORD is/)
})

t.test('a .env reads the same however it was saved', async (t) => {
  const clean = 'PORT=4000\nDEMO_PASSWORD=sésame ouvre\n'
  const files = {
    clean,
    windows: `\ufeff${clean.replaceAll('\n', '\r\n')}`,
    quoted: `# note\nexport PORT = "4000"\nDEMO_PASSWORD='sésame ouvre' # note`,
    powershell: Buffer.from(`\ufeff${clean}`, 'utf16le'),
  }
  const folder = t.testdir({ ...files, latin: Buffer.from(clean, 'latin1') })
  for (const name of Object.keys(files)) {
    t.same(readEnvFile(`${folder}/${name}`), { PORT: '4000', DEMO_PASSWORD: 'sésame ouvre' }, name)
  }
  t.throws(() => readEnvFile(`${folder}/latin`), /latin is not valid utf-8/)
})

t.test('a route with no access stops the boot and is named', async (t) => {
  const setup = (app) => app.register(async (scope) => scope.get('/forgotten', () => 'open'))
  await t.rejects(openDemo(t, {}, { setup }), /GET \/forgotten/)
})

t.test('the server reads .env, prints how to begin, and keeps the password it made', async (t) => {
  const DATABASE_URL = await skipSeed(await emptyDatabase(t))
  const cwd = t.testdir({ '.env': `DATABASE_URL=${DATABASE_URL}\nPORT=1\n` })
  const server = await demoProcess(t, { DEMO_PASSWORD: '', JWT_SECRET: '' }, { cwd })
  const shownPassword = async () => {
    server.output = ''
    await server.start()
    return (await waitFor(() => /Password +(\w+)\n.*GeoNames/s.exec(server.output)))[1]
  }
  const made = await shownPassword()
  for (const text of [`${server.url}/docs`, 'alice', 'curl', 'until a restart']) {
    t.match(server.output, text)
  }
  t.equal(await server.halt(), 0)
  t.equal(await shownPassword(), made)
  t.equal((await caller(server, basic('bob', made))('GET', '/auth/me')).status, 200)
})

t.test('a start that fails says which setting is at fault', async (t) => {
  const silent = `postgres://user:hunter2@127.0.0.1:${await freePort()}/none`
  const server = await demoProcess(t, { DATABASE_URL: silent })
  await t.rejects(server.start(), /cannot start\.\n.*DATABASE_URL/)
  t.notMatch(server.output, 'hunter2')
  t.equal(await server.halt(), 1)
})

t.test('what the demo says of itself', async (t) => {
  const app = await openDemo(t)

  const file = new URL('../ACCESS.md', import.meta.url)
  const matrix = `# Who may call what\n\n${matrixToMarkdown(app.accessMatrix())}`
  if (process.env.TAP_SNAPSHOT === '1') writeFileSync(file, matrix)
  t.equal(readFileSync(file, 'utf8'), matrix, 'ACCESS.md is current; TAP_SNAPSHOT=1 rewrites it')

  const document = JSON.parse((await caller(app)('GET', '/docs/openapi.json')).text)
  t.equal(document.openapi, '3.1.0')
  t.same(await new Validator().validate(structuredClone(document)), { valid: true })
  const { get: list, post: create } = document.paths['/api/cities']
  t.same([list.security.length, create.security.length], [0, 3])
  t.ok(list.parameters.some(({ name }) => name.startsWith('population')))
  const keysOf = (response) => Object.keys(response.content['application/json'].schema.properties)
  t.has(keysOf(list.responses[200]), ['success', 'data', 'meta'])
  for (const [path, operations] of Object.entries(document.paths)) {
    for (const [method, { responses, security }] of Object.entries(operations)) {
      if (!/^\/(api|auth)/.test(path)) continue
      const failure = responses[security.length > 0 ? 401 : 400] ?? responses['4XX']
      t.ok(keysOf(failure).includes('error'), `${method} ${path} documents its failures`)
    }
  }
})
