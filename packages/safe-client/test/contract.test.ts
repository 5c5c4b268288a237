import { fileURLToPath } from 'node:url'
import { attachContract, ContractError, createClient, HttpError } from '@portcullis/safe-client'
import { launchBrowser, openTab, skipWithout, typeCheck } from '@portcullis/testing'
import { Type } from '@sinclair/typebox'
import axios from 'axios'
import { build } from 'esbuild'
import t from 'tap'
import * as valibot from 'valibot'
import { z } from 'zod'
import { enveloped, serve } from './helpers.js'

const City = Type.Object({ id: Type.Integer(), name: Type.String() })
const Moment = Type.Transform(Type.String({ format: 'date-time' }))
  .Decode((text) => new Date(text))
  .Encode((date) => date.toISOString())

const cities = {
  'GET /cities/:id': { params: Type.Object({ id: Type.Integer() }), response: City },
  'GET /cities/count': { query: Type.Object({ min: Type.Optional(Type.Integer()) }) },
  'POST /cities': { body: z.object({ name: z.string().trim() }) },
}

function answerCities({ url, body }, reply) {
  if (url.endsWith('/404')) {
    const error = { code: 'NOT_FOUND', details: [{ field: 'id', message: 'is unknown' }] }
    return reply
      .code(404)
      .send({ success: false, message: 'No such city', error, requestId: 'abc' })
  }
  return enveloped(body ?? { id: 1, name: url.endsWith('/13') ? 13 : 'Paris' }, { limit: 1 })
}

t.test('every kind of validator checks and transforms, alone or chained', async (t) => {
  const { baseUrl, seen } = await serve(t, ({ body }) => enveloped(body))
  const Dated = Type.Object({ at: Moment, n: Type.Optional(Type.Integer()) })
  const api = createClient({
    baseUrl,
    contract: {
      'POST /typebox': { body: Dated, response: Dated },
      'POST /zod': { body: z.object({ tags: z.array(z.string().trim()) }) },
      'POST /valibot': {
        response: valibot.object({ deep: valibot.object({ n: valibot.number() }) }),
      },
      'POST /chain': {
        response: [City, ({ id }) => id > 0, async ({ name }) => name, z.string().max(5)],
      },
    },
  })
  const at = new Date(0)
  t.strictSame(await api.post('/typebox', { body: { at } }), { at })
  t.same(await api.post('/zod', { body: { tags: [' a '] } }), { tags: ['a'] })
  t.equal(await api.post('/chain', { body: { id: 1, name: 'Paris' } }), 'Paris')

  const failures = [
    ['/typebox', { at, n: 'x' }, 'request', 'body.n'],
    ['/zod', { tags: ['a', 1] }, 'request', 'body.tags.1'],
    ['/valibot', { deep: { n: 'x' } }, 'response', 'response.deep.n'],
    ['/chain', { id: 1 }, 'response', 'response.name'],
    ['/chain', { id: 0, name: 'Paris' }, 'response', 'response'],
    ['/chain', { id: 1, name: 'Marseille' }, 'response', 'response'],
  ]
  for (const [path, body, direction, field] of failures) {
    const before = seen.length
    const error = await api.post(path, { body }).catch((thrown) => thrown)
    t.type(error, ContractError)
    t.same([error.direction, error.field], [direction, field])
    t.equal(seen.length - before, direction === 'request' ? 0 : 1, 'a bad request is not sent')
  }
})

t.test('patterns, plain paths and full URLs find the same entry', async (t) => {
  const { baseUrl, seen } = await serve(t, answerCities)
  const other = await serve(t, answerCities)
  const api = createClient({
    baseUrl: `${baseUrl}/v1/`,
    contract: cities,
    headers: async () => ({ authorization: 'secret' }),
  })
  t.match(await api.request('GET /cities/:id', { params: { id: 1 } }), {
    data: { name: 'Paris' },
    meta: { limit: 1 },
    status: 200,
    requestId: 'r1',
  })
  for (const path of ['/cities/13', 'cities/13', `${baseUrl}/v1/cities/13`]) {
    await t.rejects(api.get(path), { route: 'GET /cities/:id', field: 'response.name' })
  }
  await t.rejects(api.get('/cities/nope'), { field: 'params.id' })
  await t.rejects(api.get('/cities/count?min=x'), { field: 'query.min' })
  await t.resolves(api.get('/cities/count?min=5'))
  await t.resolves(api.get('/unknown/13'))

  await t.resolves(api.get(`${other.baseUrl}/v1/cities/13`))
  t.same(
    [seen[0].headers.authorization, other.seen[0].headers.authorization],
    ['secret', undefined],
  )
  api.contract.add({ [`GET ${other.baseUrl}/v1/cities/:id`]: { response: City } })
  await t.rejects(api.get(`${other.baseUrl}/v1/cities/13`), { field: 'response.name' })
  t.equal(api.contract.list().length, 4)

  const strict = createClient({ baseUrl, contract: cities, strict: true })
  await t.rejects(strict.get('/unknown'), { code: 'NOT_IN_CONTRACT' })
  await t.rejects(strict.delete('/cities/1'), { code: 'NOT_IN_CONTRACT' })
})

t.test("a caller's text stays in its segment or parameter", async (t) => {
  const { baseUrl, seen } = await serve(t, () => enveloped(null))
  const api = createClient({ baseUrl })
  await api.get('/a/:name/b', {
    params: { name: '../x?y#é' },
    query: {
      q: 'a&b',
      n: { gte: 1 },
      id: { in: ['1,2'] },
      tag: ['a', 'b'],
      at: new Date(0),
      where: { or: [] },
      no: undefined,
    },
  })
  const url = new URL(seen[0].url, baseUrl)
  t.equal(url.pathname, '/a/..%2Fx%3Fy%23%C3%A9/b')
  t.same(
    [...url.searchParams].map((pair) => pair.join('=')),
    [
      'q=a&b',
      'n[gte]=1',
      'id[in][]=1,2',
      'tag=a',
      'tag=b',
      'at=1970-01-01T00:00:00.000Z',
      'where={"or":[]}',
    ],
  )
  for (const name of ['..', '.', '', undefined, '\ud800']) {
    await t.rejects(api.delete('/a/:name', { params: { name } }), { field: 'params.name' })
  }
  await t.rejects(api.delete('/a', { query: { id: { in: [] } } }), { field: 'query.id[in]' })
  await api.get('//127.0.0.1:1/path')
  t.equal(seen.length, 2, 'a path cannot name another host')
})

t.test('in report mode the call goes on', async (t) => {
  const { baseUrl } = await serve(t, answerCities)
  const reports = []
  const api = createClient({ baseUrl, contract: cities, report: (error) => reports.push(error) })
  t.same(await api.post('/cities', { body: { name: 1 } }), { name: 1 })
  t.same(await api.get('/cities/13'), { id: 1, name: 13 })
  t.match(reports, [{ field: 'body.name' }, { field: 'response.name' }])
})

t.test("a failure carries the server's code and request id", async (t) => {
  const { baseUrl } = await serve(t, answerCities)
  const error = await createClient({ baseUrl })
    .get('/cities/404')
    .catch((thrown) => thrown)
  t.type(error, HttpError)
  t.match(error, {
    code: 'NOT_FOUND',
    message: 'No such city',
    requestId: 'abc',
    details: [{ field: 'id' }],
    response: { status: 404 },
  })
  const relay = await serve(t, () => Promise.reject(error))
  t.equal((await fetch(relay.baseUrl)).status, 502, 'a server that lets it through answers 502')
})

t.test('pages are walked lazily by their cursors', async (t) => {
  const { baseUrl, seen } = await serve(t, ({ url, query: { cursor = '0' } }) => {
    const nextCursor = url.startsWith('/loop') ? 'same' : cursor < 4 ? `${+cursor + 2}` : null
    return enveloped([+cursor, +cursor + 1], { nextCursor })
  })
  const query = Type.Object({ limit: Type.Integer() }, { additionalProperties: false })
  const api = createClient({ baseUrl, contract: { 'GET /numbers': { query } } })
  const walk = async (path, last?) => {
    const items = []
    for await (const item of api.paginate(path, { query: { limit: 2 } })) {
      if (items.push(item) === last) break
    }
    return items
  }
  t.same(await walk('/numbers'), [0, 1, 2, 3, 4, 5])
  t.equal(seen.splice(0)[2].url, '/numbers?limit=2&cursor=4')
  await walk('/numbers', 2)
  t.equal(seen.length, 1)
  await t.rejects(walk('/loop'), { code: 'INVALID_RESPONSE' })
})

t.test('the same contract holds on an Axios instance', async (t) => {
  const { baseUrl, seen } = await serve(t, answerCities)
  const http = axios.create({ baseURL: `${baseUrl}/v1`, proxy: false })
  const { detach } = attachContract(http, { contract: cities, strict: true })
  t.match(await http.get('/cities/1'), { data: { name: 'Paris' }, meta: { limit: 1 } })
  await http.post('/cities', { name: ' Lyon ' })
  t.same(seen[1].body, { name: 'Lyon' })
  await http.get('/cities/count', { params: { min: 5 } })
  t.equal(seen[2].url, '/v1/cities/count?min=5')
  await t.rejects(http.get('/cities/13'), { direction: 'response', field: 'response.name' })
  await t.rejects(http.post('/cities', {}), { direction: 'request', field: 'body.name' })
  for (const params of [{ min: 'x' }, new URLSearchParams('min=x')]) {
    await t.rejects(http.get('/cities/count', { params }), { field: 'query.min' })
  }
  await t.rejects(http.get('/unknown'), { code: 'NOT_IN_CONTRACT' })
  await t.rejects(http.get('/cities/404'), {
    isAxiosError: true,
    code: 'NOT_FOUND',
    requestId: 'abc',
  })
  detach()
  t.equal((await http.get('/cities/13')).data.success, true)
})

t.test('bad options are named', async (t) => {
  const cases = [
    [{ baseURL: 'x' }, 'unknown option "baseURL"'],
    [{ baseUrl: 'ftp://127.0.0.1' }, '"baseUrl" must be'],
    [{ timeout: '5' }, '"timeout" must be'],
    [{ retry: { attempts: 0 } }, '"retry.attempts" must be'],
    [{ strict: 'yes' }, '"strict" must be'],
    [{ contract: { '/cities': {} } }, 'the contract key "/cities"'],
    [{ contract: { 'GET /a': { respons: City } } }, 'unknown option "respons"'],
    [{ contract: { 'GET /a': { response: { type: 'string' } } } }, '"response" of "GET /a"'],
  ] as const
  for (const [options, message] of cases) {
    t.throws(() => createClient(options), { code: 'INVALID_OPTION', message })
  }
  await t.rejects(createClient().get('/a'), { message: '"baseUrl" is needed' })
})

t.test('calls are typed from the contract', async (t) => {
  t.equal(await typeCheck([fileURLToPath(new URL('fixtures/typed.ts', import.meta.url))]), '')
})

t.test('it runs in a browser that forbids eval', { skip: skipWithout('chromium') }, async (t) => {
  const contents = `
    import { createClient } from '@portcullis/safe-client'
    import { Type } from '@sinclair/typebox'
    const response = Type.Object({ name: Type.String() })
    const api = createClient({ contract: { 'GET /cities/:id': { response } }, breaker: {} })
    const calls = [1, 13, 404].map((id) => api.get('/cities/:id', { params: { id } }))
    const results = await Promise.allSettled(calls)
    document.title = results.map(({ value, reason }) => value?.name ?? reason.code).join()`
  const resolveDir = fileURLToPath(new URL('.', import.meta.url))
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    format: 'esm',
    write: false,
  })
  const { baseUrl } = await serve(t, (request, reply) => {
    if (request.url === '/main.js') return reply.type('text/javascript').send(outputFiles[0].text)
    if (request.url !== '/') return answerCities(request, reply)
    reply.type('text/html').header('content-security-policy', "default-src 'self'")
    return '<script type="module" src="/main.js"></script>'
  })
  const { page } = await openTab(t, await launchBrowser(t), baseUrl)
  await page.goto(baseUrl)
  await page.locator('title').waitFor({ state: 'attached' })
  t.equal(await page.title(), 'Paris,CONTRACT_VIOLATION,NOT_FOUND')
})
