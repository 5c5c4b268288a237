import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { defineService, fileRoutes } from '@portcullis/file-routes'
import { captureLogs, typeCheck } from '@portcullis/testing'
import Fastify from 'fastify'
import t from 'tap'
import { appWith, writeTree } from './helpers.js'

function tracked(events: string[], name: string, needs: string[], extra = {}) {
  return defineService({
    create: (services) => ({ name, needs: needs.map((need) => services[need]) }),
    async start() {
      await new Promise(setImmediate)
      events.push(`start ${name}`)
    },
    close: () => events.push(`close ${name}`),
    ...extra,
  })
}

t.test('services from a folder and an object reach routes three ways', async (t) => {
  const root = writeTree(t, {
    'services/city-reports.js': `export default class {
      constructor({ greeter }) { this.text = greeter.text + ' reports' }
    }`,
    'services/greeter.cjs': 'module.exports = ({ settings }) => ({ text: settings.greeting })',
    'services/_shared.js': 'throw new Error("must not load")',
    'routes/request.js': 'export const GET = (request) => request.services.cityReports.text',
    'routes/class.js': `export default class {
      static options = { config: { mark: '!' } }
      constructor({ cityReports }) { this.reports = cityReports }
      GET(request) { return this.reports.text + request.routeOptions.config.mark }
    }`,
    'routes/built.js': `import { withServices } from '${new URL('../dist/index.js', import.meta.url)}'
      export const GET = withServices(({ cityReports }) => () => cityReports.text)`,
  })
  const app = Fastify().register(fileRoutes, {
    directory: join(root, 'routes'),
    services: [join(root, 'services'), { settings: { greeting: 'fine' } }],
  })
  t.equal((await app.inject('/request')).body, 'fine reports')
  t.equal((await app.inject('/class')).body, 'fine reports!')
  t.equal((await app.inject('/built')).body, 'fine reports')
})

t.test('services start in dependency order and close in reverse, past a failure', async (t) => {
  const events = []
  const { logger, text } = captureLogs()
  const app = Fastify({ logger })
  await app.register(fileRoutes, {
    services: {
      reports: tracked(events, 'reports', ['cache', 'database'], {
        close: () => Promise.reject(new Error('stuck')),
      }),
      cache: tracked(events, 'cache', ['database']),
      database: tracked(events, 'database', [], {
        check: ({ name }, { signal }) => [name, signal.aborted],
      }),
    },
  })
  t.equal(app.services.reports.needs[1], app.services.database)
  t.same(Object.keys(app.fileRoutes.checks), ['database'])
  t.same(app.fileRoutes.checks.database({ signal: AbortSignal.abort() }), ['database', true])
  await app.close()
  t.same(events, [
    'start database',
    'start cache',
    'start reports',
    'close cache',
    'close database',
  ])
  t.match(text(), 'stuck')
})

t.test('a failed boot closes what had started, once', async (t) => {
  const events = []
  const first = tracked(events, 'first', [])
  const second = tracked(events, 'second', ['first'], {
    start: () => Promise.reject(Error('away')),
  })
  await t.rejects(Fastify().register(fileRoutes, { services: { first, second } }).ready(), {
    message: 'services.second failed to start: away',
  })
  t.same(events.splice(0), ['start first', 'close first'])

  const app = Fastify()
  await t.rejects(appWith(t, { 'a.js': '' }, { services: { first } }, app))
  await app.close()
  t.same(events, ['start first', 'close first'])
})

t.test('mistakes stop the boot and name the files', async (t) => {
  const cases = [
    [
      {
        'services/a.js': 'export default ({ b }) => b',
        'services/b.js': 'export default ({ a }) => a',
      },
      'SERVICE_CYCLE',
      'services/a.js -> services/b.js -> services/a.js',
    ],
    [
      { 'services/a.js': 'export default ({ database }) => database' },
      'MISSING_SERVICE',
      'services/a.js needs the service "database"',
    ],
    [
      { 'routes/x.js': 'export default class { constructor({ mailer }) {} get() {} }' },
      'MISSING_SERVICE',
      'x.js needs the service "mailer"',
    ],
    [
      { 'services/a-b.js': 'export default 1', 'services/aB.js': 'export default 2' },
      'INVALID_SERVICE',
      'services/a-b.js and services/aB.js both define "aB"',
    ],
    [{ 'services/a.js': 'export default async () => 1' }, 'INVALID_SERVICE', 'returned a promise'],
    [
      { 'services/a.js': 'export const a = 1' },
      'INVALID_SERVICE',
      'services/a.js gives no service',
    ],
  ] as const
  for (const [index, [files, code, message]] of cases.entries()) {
    await t.test(`mistake ${index}`, async (t) => {
      const root = writeTree(t, { 'services/.keep': '', 'routes/.keep': '', ...files })
      const options = { directory: join(root, 'routes'), services: join(root, 'services') }
      await t.rejects(Fastify().register(fileRoutes, options).ready(), { code, message })
    })
  }
  const services = { a: defineService({ create: () => 1, stop() {} }) }
  await t.rejects(Fastify().register(fileRoutes, { services }).ready(), {
    message: '"stop" is wrong',
  })
})

t.test('an inner scope sees outer services, and keeps its own to itself', async (t) => {
  const app = Fastify()
  await app.register(fileRoutes, { services: { outer: 1 } })
  await app.register(fileRoutes, {
    services: { again: defineService({ create: ({ outer }) => outer + 1 }) },
  })
  app.register(async (scope) => {
    await scope.register(fileRoutes, { services: { inner: 3 } })
    scope.get('/inner', (request) => request.services)
  })
  app.get('/outer', (request) => request.services)
  t.same((await app.inject('/inner')).json(), { outer: 1, again: 2, inner: 3 })
  t.same((await app.inject('/outer')).json(), { outer: 1, again: 2 })
})

t.test('services and loaded values are typed by declaration merging', async (t) => {
  t.equal(await typeCheck([fileURLToPath(new URL('fixtures/typed.ts', import.meta.url))]), '')
})

t.test('a failed boot closes a service that opened as it was created', async (t) => {
  const fail = () => {
    throw new Error('no')
  }
  for (const broken of [{ create: fail }, { create: () => 1, start: fail }]) {
    const closed = []
    const pool = defineService({ create: () => 'pool', close: (name) => closed.push(name) })
    const first = 'start' in broken ? {} : { pool }
    const services = { ...first, broken: defineService(broken), pool }
    await t.rejects(Fastify().register(fileRoutes, { services }).ready(), {
      code: 'INVALID_SERVICE',
    })
    t.same(closed, ['pool'])
  }
})
