import { gunzipSync } from 'node:zlib'
import helmet from '@fastify/helmet'
import { apiConsole } from '@portcullis/api-console'
import { captureLogs } from '@portcullis/testing'
import Fastify from 'fastify'
import t from 'tap'
import { build, matrixOf, openToAll, trafficOf } from './helpers.js'

const matrix = () => matrixOf()
const report = () => trafficOf()

async function assetsOf(app, path) {
  const page = await app.inject(path)
  const links = [...page.body.matchAll(/(?:href|src)="([^"]+)"/g)]
  return links.map(([, link]) => new URL(link, `http://localhost${path}`).pathname)
}

t.test('the page finds its files under any prefix, with or without a slash', async (t) => {
  for (const ignoreTrailingSlash of [false, true]) {
    for (const [prefix, ...paths] of [
      [undefined, '/docs', '/docs/', '/docs?next=/a/b'],
      ['/', '/'],
      ['/a/b/', '/a/b', '/a/b/'],
      ['/docs/:tenant', '/docs/blue', '/docs/a:b'],
    ]) {
      const app = await build(t, { prefix }, { server: { routerOptions: { ignoreTrailingSlash } } })
      for (const path of paths) {
        const replies = await Promise.all((await assetsOf(app, path)).map((url) => app.inject(url)))
        t.same(
          replies.map((reply) => reply.statusCode),
          [200, 200, 200],
          path,
        )
      }
    }
  }
})

t.test(
  'the page has its own policy, whatever the app sets, and other routes keep theirs',
  async (t) => {
    const setups = {
      hook: (app) =>
        app.addHook('onRequest', async (_request, reply) => {
          reply.header('content-security-policy', "default-src 'none'")
        }),
      helmet: (app) => app.register(helmet),
    }
    for (const [name, protect] of Object.entries(setups)) {
      const setup = async (app) => {
        await protect(app)
        app.get('/other', () => 'other')
      }
      const app = await build(t, {}, { setup })
      const policy = (await app.inject('/docs')).headers['content-security-policy']
      t.match(policy, /^default-src 'none';script-src 'self';.*connect-src 'self';/, name)
      t.notMatch(policy, /upgrade-insecure|https:/)
      t.notMatch((await app.inject('/other')).headers['content-security-policy'], /connect-src/)
    }
    const plain = await build(t, {}, { setup: (app) => app.get('/other', () => 'other') })
    t.notOk((await plain.inject('/other')).headers['content-security-policy'])
  },
)

t.test('options and the address stay text in the page', async (t) => {
  const markup = '"></title><b>bold</b>'
  const options = { prefix: '/:tenant', title: markup, login: { url: '/in', hint: markup } }
  const { body } = await (await build(t, options)).inject("/it's&more")
  t.notMatch(body, '<b>')
  t.match(body, './it&#39;s&#38;more/assets/')
})

t.test('files are compressed, kept for good, and only those that are listed', async (t) => {
  const app = await build(t)
  const url = (await assetsOf(app, '/docs')).find((path) => path.endsWith('main.js'))
  const plain = await app.inject({ url, headers: { 'accept-encoding': 'gzip;q=0, br' } })
  const zipped = await app.inject({ url, headers: { 'accept-encoding': 'br, gzip;q=0.5' } })
  t.equal(gunzipSync(zipped.rawPayload).toString(), plain.body)
  t.match(plain.headers, { 'cache-control': /immutable/, vary: 'accept-encoding' })
  const older = await app.inject('/docs/assets/older/main.js')
  t.match(older, { statusCode: 200, headers: { 'cache-control': 'no-store' } })
  for (const name of ['main.d.ts', '..%2Fplugin.js', 'constructor']) {
    t.equal((await app.inject(url.replace('main.js', name))).statusCode, 404, name)
  }
})

t.test(
  'a page without a source has no route, and the console is not in the document',
  async (t) => {
    const app = await build(t, {}, { setup: (app) => app.get('/notes', () => []) })
    t.same(Object.keys((await app.inject('/docs/openapi.json')).json().paths), ['/notes'])
    t.equal((await app.inject('/docs/access.json')).statusCode, 404)
    t.equal((await app.inject('/docs/traffic.json')).statusCode, 404)
    const bare = await build(t, { openapi: undefined, access: { matrix } })
    t.equal((await bare.inject('/docs/openapi.json')).statusCode, 404)
  },
)

t.test('data is closed without a policy of its own, and its source is not called', async (t) => {
  const source = () => t.fail('the source was called')
  const logs = captureLogs()
  const options = {
    config: { access: 'public' },
    access: { matrix: source },
    traffic: { report: source, health: source, config: { access: undefined } },
  }
  const app = await build(t, options, { server: { logger: logs.logger } })
  for (const name of ['access', 'traffic']) {
    const reply = await app.inject(`/docs/${name}.json`)
    t.match(reply.json(), { statusCode: 403, code: 'FORBIDDEN', message: `"${name}.authorize"` })
    t.equal((await app.inject({ method: 'HEAD', url: `/docs/${name}.json` })).statusCode, 403)
    t.ok(logs.lines.some((line) => line.msg.includes(`The ${name} data is closed`)))
  }
})

t.test('authorize allows on true alone', async (t) => {
  let answer
  const app = await build(t, { access: { matrix, authorize: async () => answer() } })
  const unknown = Object.assign(new Error('Who are you?'), { statusCode: 401 })
  for (const [given, status] of [
    [() => true, 200],
    [() => false, 403],
    [() => 'yes', 403],
    [() => undefined, 403],
    [() => Promise.reject(unknown), 401],
  ]) {
    answer = given
    const reply = await app.inject('/docs/access.json')
    t.match(reply, { statusCode: status, headers: { 'cache-control': 'no-store' } })
  }
})

t.test('a policy that no gate enforces stops the boot', async (t) => {
  const config = { access: { roles: ['admin'] } }
  for (const [name, options] of [
    ['access.config.access', { access: { matrix, config } }],
    ['traffic.config.access', { traffic: { report, config } }],
    ['config.access', { config }],
  ]) {
    await t.rejects(build(t, options), { code: 'INVALID_OPTION', message: `"${name}" has no gate` })
  }
  const open = await build(t, { access: { matrix, config: { access: 'public' } } })
  t.same((await open.inject('/docs/access.json')).json(), { ...matrixOf(), captions: {} })
})

t.test('traffic is served when the health source fails', async (t) => {
  const health = () => Promise.reject(new Error('a private detail'))
  const app = await build(t, { traffic: { report, health, instance: 'web-1', ...openToAll } })
  const expected = { instance: 'web-1', health: null, traffic: trafficOf() }
  t.strictSame((await app.inject('/docs/traffic.json')).json(), expected)
})

t.test('bad options stop the boot and are named', async (t) => {
  for (const [name, options] of [
    ['titel', { titel: 'Notes' }],
    ['prefix', { prefix: 'docs' }],
    ['openapi', { openapi: {} }],
    ['openapi', { openapi: undefined }],
    ['access', { access: matrix }],
    ['access.matrix', { access: {} }],
    ['access.captions.reader', { access: { matrix, captions: { reader: 1 } } }],
    ['traffic.authorize', { traffic: { report, authorize: true } }],
    ['traffic.interval', { traffic: { report, interval: 10 } }],
    ['traffic.interval', { traffic: { report, interval: 'often' } }],
    ['login.url', { login: { url: 'https://example.invalid/login' } }],
    ['login.url', { login: { url: '//example.invalid' } }],
    ['publicRoot', { publicRoot: '/\\example.invalid' }],
    ['downloads.0.label', { downloads: [{ url: '/file' }] }],
    ['downloads', { openapi: undefined, access: { matrix }, downloads: [] }],
  ]) {
    await t.rejects(build(t, options), { code: 'INVALID_OPTION', message: `option "${name}"` })
  }
})

t.test('two consoles in one app keep their own data', async (t) => {
  const app = Fastify()
  t.teardown(() => app.close())
  app.register(apiConsole, { prefix: '/one', openapi: () => ({ name: 'one' }) })
  app.register(async (scope) => scope.register(apiConsole, { openapi: () => ({ name: 'two' }) }), {
    prefix: '/two',
  })
  t.same((await app.inject('/one/openapi.json')).json(), { name: 'one' })
  t.same((await app.inject('/two/docs/openapi.json')).json(), { name: 'two' })
})

t.test('the Data page is opt-in, and its modules import only what is served', async (t) => {
  const [plain, app] = [await build(t), await build(t, { data: true, firstPage: 'data' })]
  const [icon] = await assetsOf(app, '/docs')
  const start = new URL('data/page.js', `http://localhost${icon}`).href
  for (const url of [start, '/docs/caller.json']) t.equal((await plain.inject(url)).statusCode, 404)
  t.same((await app.inject('/docs/caller.json')).json(), {}, 'there is no gate to ask')

  const modules = new Set([start])
  for (const url of modules) {
    const { statusCode, body } = await app.inject(url)
    t.equal(statusCode, 200, url)
    for (const [, name] of body.matchAll(/\bfrom ?['"]([\w./-]+)['"]/g))
      modules.add(new URL(name, url).href)
  }
  t.ok([...modules].some((url) => url.endsWith('/preact.js')))

  for (const [name, options] of [
    ['data', { data: 'yes' }],
    ['data', { data: true, openapi: undefined, access: { matrix } }],
    ['firstPage', { firstPage: 'data' }],
  ]) {
    await t.rejects(build(t, options), { code: 'INVALID_OPTION', message: `option "${name}"` })
  }
})
