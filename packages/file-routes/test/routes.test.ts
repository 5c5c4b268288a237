import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import fileRoutes from '@portcullis/file-routes'
import { runRoute } from '@portcullis/file-routes/testing'
import Fastify from 'fastify'
import t from 'tap'
import { appWith, echo, writeTree } from './helpers.js'

const broken = 'throw new Error("must not load")'

t.test('paths become URLs', async (t) => {
  const app = await appWith(
    t,
    {
      'index.js': echo,
      'cities/index.js': echo,
      'cities/[id].js': echo,
      'cities/[id]/photos/[name].png.js': echo,
      'files/[...path].js': echo,
      'docs/[...page]/index.js': echo,
      '(inner)/(deeper)/about.js': echo,
      'trips/[from]-[to].js': echo,
      'my folder/a b.js': echo,
      'jobs:run.js': echo,
      '_helper.js': broken,
      '_private/index.js': broken,
      '.hidden.js': broken,
      'cities/index.test.js': broken,
      'cities/index.spec.ts': broken,
      'cities/index.d.ts': broken,
      'cities/index.js.map': broken,
      'notes.md': broken,
    },
    { prefix: '/v1/' },
  )
  const answers = {
    '/v1': {},
    '/v1/cities': {},
    '/v1/cities/': {},
    '/v1/cities/7': { id: '7' },
    '/v1/cities/7/photos/gate.png': { id: '7', name: 'gate' },
    '/v1/files/a/b.txt': { path: 'a/b.txt' },
    '/v1/docs/x/y': { page: 'x/y' },
    '/v1/about': {},
    '/v1/trips/a-b': { from: 'a', to: 'b' },
    '/v1/my%20folder/a%20b': {},
    '/v1/jobs:run': {},
  }
  for (const [url, params] of Object.entries(answers)) {
    t.same((await app.inject(url)).json(), params, url)
  }
  t.equal((await app.inject('/v1/jobs-run')).statusCode, 404)
  t.equal(app.fileRoutes.list().length, 10)
  t.same(app.fileRoutes.list().slice(1, 4), [
    { method: 'GET', url: '/v1/about', file: '(inner)/(deeper)/about.js' },
    { method: 'GET', url: '/v1/cities', file: 'cities/index.js' },
    { method: 'GET', url: '/v1/cities/:id', file: 'cities/[id].js' },
  ])
})

t.test('TypeScript, ESM and CommonJS load, from a folder with an awkward name', async (t) => {
  const root = writeTree(t, {
    'a #1 %20/typed.ts': 'export const GET = (): string => "typed"',
    'a #1 %20/module.mjs': 'export function GET() { return "module" }',
    'a #1 %20/bag.cjs': 'module.exports = { GET: () => "bag" }',
    'a #1 %20/named.cjs': 'exports.GET = () => "named"',
    'a #1 %20/compiled.cjs': `Object.defineProperty(exports, '__esModule', { value: true })
      exports.default = class { get() { return 'compiled' } }`,
    'a #1 %20/whole.cjs': 'module.exports = class { GET() { return "whole" } }',
  })
  const folder = join(root, 'a #1 %20')
  for (const directory of [folder, pathToFileURL(folder), pathToFileURL(folder).href]) {
    const app = Fastify().register(fileRoutes, { directory })
    for (const name of ['typed', 'module', 'bag', 'named', 'compiled', 'whole']) {
      t.equal((await app.inject(`/${name}`)).body, name)
    }
  }
})

t.test("a file's options are defaults, and its hooks run before a method's", async (t) => {
  const app = await appWith(t, {
    'notes.js': `
      const mark = (name) => async (request) => { (request.marks ??= []).push(name) }
      export const options = {
        config: { access: 'authenticated', quota: 'daily' },
        schema: { querystring: { type: 'object', properties: { n: { type: 'integer' } } } },
        preValidation: mark('file validation'),
        preHandler: mark('file handler'),
        postHandler: (result) => ({ ...result, after: ['file'] }),
      }
      const handler = (request) => {
        const { access, quota } = request.routeOptions.config
        return { marks: request.marks, access, quota, n: request.query.n }
      }
      export const GET = {
        config: { access: 'public' },
        preHandler: [mark('own handler')],
        postHandler: async (result) => { result.after.push('own') },
        handler,
      }
      export const POST = { schema: { body: { type: 'object', required: ['text'] } }, handler }
      export const PUT = async (request, reply) => reply.code(202).send('sent')
      export const HEAD = (request, reply) => { reply.header('x-own', 'yes').send() }`,
  })
  t.same((await app.inject('/notes?n=3')).json(), {
    marks: ['file validation', 'file handler', 'own handler'],
    access: 'public',
    quota: 'daily',
    n: 3,
    after: ['file', 'own'],
  })
  const post = (url, body) => app.inject({ method: 'POST', url, body })
  t.match((await post('/notes', { text: 'a' })).json(), { access: 'authenticated' })
  t.equal((await post('/notes', {})).statusCode, 400)
  t.equal((await post('/notes?n=x', { text: 'a' })).statusCode, 400)
  t.match(await app.inject({ method: 'PUT', url: '/notes' }), { statusCode: 202, body: 'sent' })
  t.equal((await app.inject({ method: 'HEAD', url: '/notes' })).headers['x-own'], 'yes')
})

for (const [open, guarded] of [
  ['(a)', '(b)'],
  ['(b)', '(a)'],
]) {
  t.test(`a guard in ${guarded} stays out of ${open}`, async (t) => {
    const app = await appWith(t, {
      [`${open}/welcome.js`]: echo,
      [`${guarded}/_scope.js`]: `export default async (scope) => {
        scope.addHook('onRequest', async () => { throw { statusCode: 401 } })
      }`,
      [`${guarded}/reports/index.js`]: echo,
    })
    t.equal((await app.inject('/welcome')).statusCode, 200)
    t.equal((await app.inject('/reports')).statusCode, 401)
  })
}

t.test('a scope file sets access, hooks and an error handler for its folder', async (t) => {
  const policies = []
  const gate = Fastify().decorate('access', function (policy) {
    policies.push([this.prefix, policy])
  })
  const fails = 'export const GET = () => { throw new Error("no") }'
  const app = await appWith(
    t,
    {
      'admin/_scope.js': `
        export const access = { roles: ['admin'] }
        export const onRequest = async (request, reply) => { reply.header('x-admin', '1') }
        export const errorHandler = (error, request, reply) => { reply.code(418).send('handled') }
        export default (scope, { services }, done) => {
          scope.get('/extra', () => services.greeting)
          setTimeout(done, 5)
        }`,
      'admin/deep/fail.js': fails,
      'fail.js': fails,
    },
    { services: { greeting: 'hello' } },
    gate,
  )
  t.same(policies, [['/admin', { roles: ['admin'] }]])
  t.match(await app.inject('/admin/deep/fail'), { statusCode: 418, headers: { 'x-admin': '1' } })
  t.equal((await app.inject('/admin/extra')).body, 'hello')
  const outside = await app.inject('/fail')
  t.same([outside.statusCode, outside.headers['x-admin']], [500, undefined])
})

t.test('a loader runs once, after validation, and can answer 404', async (t) => {
  const loads = []
  const app = await appWith(
    t,
    {
      'cities/_scope.js': `
        export const params = { id: async (id, { services }) => {
          services.loads.push(id)
          if (id === 3) throw undefined
          return id === 1 ? { name: 'Paris' } : null
        } }
        export const preHandler = async (request, reply) => {
          reply.header('x-city', request.loaded?.id.name ?? 'none')
        }`,
      'cities/index.js': echo,
      'cities/[id]/photos/_scope.js': 'export const params = { photo: (photo) => "#" + photo }',
      'cities/[id]/photos/[photo].js': `export const GET = {
        schema: { params: { type: 'object', properties: { id: { type: 'integer' } } } },
        handler: (request) => request.loaded,
      }`,
    },
    { services: { loads } },
  )
  const found = await app.inject('/cities/1/photos/9')
  t.same(found.json(), { id: { name: 'Paris' }, photo: '#9' })
  t.equal(found.headers['x-city'], 'Paris')
  t.match((await app.inject('/cities/2/photos/9')).json(), { statusCode: 404, code: 'NOT_FOUND' })
  t.equal((await app.inject('/cities/3/photos/9')).statusCode, 500)
  t.equal((await app.inject('/cities/x/photos/9')).statusCode, 400)
  t.equal((await app.inject('/cities')).statusCode, 200)
  t.same(loads, [1, 2, 3])
})

t.test('mistakes stop the boot and name the files', async (t) => {
  const loader = 'export const params = { id: () => 1 }'
  const cases = [
    [{ 'a.js': echo, 'a/index.js': echo }, 'a.js and a/index.js both declare GET /a'],
    [{ '[id].js': echo, '(g)/[slug].js': echo }, '[id].js and (g)/[slug].js both declare'],
    [{ 'a.js': 'export {}' }, 'a.js: it has no handler'],
    [{ 'a.js': 'export const GET = { schema: {} }' }, 'a.js: GET has no handler'],
    [{ 'a.js': 'export const get = () => 1' }, 'a.js: unknown export "get"'],
    [{ 'a.js': 'export default () => 1' }, 'a.js: the default export must be a class'],
    [{ 'a.js': `${echo}; export const options = { access: 'public' }` }, 'inside "config"'],
    [{ 'a.js': 'export const GET = { prehandler() {}, handler() {} }' }, 'be "preHandler"'],
    [{ 'a.js': 'export const GET = (' }, 'a.js could not be loaded'],
    [{ '[a]b.js': echo }, '[a]b.js: "[a]b" is not'],
    [{ '[id]/[id].js': echo }, '[id]/[id].js: the parameter "id" is in the path twice'],
    [{ '[...all]/more.js': echo }, 'nothing can follow [...all]'],
    [{ '_scope.js': 'export const acess = 1', 'a.js': echo }, '_scope.js: unknown export "acess"'],
    [{ '_scope.js': 'export const access = {}' }, 'register rbac-bouncers before'],
    [{ '_scope.js': '', '_scope.mjs': '' }, '_scope.js and _scope.mjs are both scopes'],
    [{ '_scope.js': loader, 'a.js': echo }, 'no route in this folder has the parameter "id"'],
    [
      { '_scope.js': loader, '[id]/_scope.js': loader, '[id]/index.js': echo },
      '_scope.js and [id]/_scope.js both load "id"',
    ],
  ] as const
  for (const [index, [files, message]] of cases.entries()) {
    await t.test(`mistake ${index}`, (t) => t.rejects(appWith(t, files), { message }, message))
  }
  const options = [
    [{}, '"directory" is required'],
    [{ directory: './routes' }, '"directory" must be an absolute path'],
    [{ directory: join(t.testdirName, 'absent') }, 'option "directory": ENOENT'],
    [{ dir: '/' }, 'unknown option "dir"'],
  ] as const
  for (const [given, message] of options) {
    await t.rejects(Fastify().register(fileRoutes, given).ready(), {
      code: 'INVALID_OPTION',
      message,
    })
  }
})

t.test('runRoute runs one file with stand-ins', async (t) => {
  const root = writeTree(t, {
    '_scope.js': broken,
    'cities/[id]/[...path].js': `export default class {
      constructor({ cities }) { this.cities = cities }
      post({ params, body, user, loaded }) { return { name: this.cities.name(params.id), params, body, user, loaded } }
    }`,
  })
  const file = join(root, 'cities/[id]/[...path].js')
  const call = {
    method: 'POST',
    params: { id: 7, path: 'a/b c' },
    body: { n: 1 },
    user: { id: 'alice' },
    loaded: { id: 'row' },
  }
  const reply = await runRoute(file, { ...call, services: { cities: { name: (id) => `#${id}` } } })
  t.same(reply.json(), {
    name: '#7',
    params: { id: '7', path: 'a/b c' },
    body: { n: 1 },
    user: { id: 'alice' },
    loaded: { id: 'row' },
  })
  await t.rejects(runRoute(file, call), { code: 'MISSING_SERVICE' })
  await t.rejects(runRoute(file), { message: '"params" lacks "id"' })
})

t.test('Windows paths load, however they are written', async (t) => {
  const DRIVE = writeTree(t, {
    'My App #1/routes/(open)/cities/[city]/[id].mjs':
      'export const GET = ({ params, services }) => ({ ...params, site: services.siteName })',
    'My App #1/services/site-name.mjs': "export default () => 'Guide'",
  })
  const script = fileURLToPath(new URL('fixtures/on-windows.js', import.meta.url))
  const { stdout } = await promisify(execFile)(process.execPath, [script], { env: { DRIVE } })
  const expected = {
    list: [{ method: 'GET', url: '/cities/:city/:id', file: '(open)/cities/[city]/[id].mjs' }],
    served: { city: 'Lyon', id: '7', site: 'Guide' },
    alone: { city: 'Nice', id: '8', site: 'Fake' },
  }
  t.strictSame(JSON.parse(stdout), [expected, expected, expected])
})

t.test('a URL that is not a file is a bad option', async (t) => {
  await t.rejects(appWith(t, {}, { directory: new URL('data:,routes') }), {
    code: 'INVALID_OPTION',
    message: '"directory" must be',
  })
})

t.test("a file's request schema cannot be left unchecked by an operation", async (t) => {
  const file = `
    export const options = { schema: { headers: { type: 'object', required: ['x-tenant'] } } }
    export const GET = {
      [Symbol.for('portcullis.mount')]: (scope, place) => place.route('GET', { handler: () => 1 }),
    }`
  await t.rejects(appWith(t, { 'a.js': file }), { message: /a\.js: "options.schema.headers"/ })
})
