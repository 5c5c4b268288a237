import { Readable } from 'node:stream'
import { attachContract, createClient } from '@portcullis/safe-client'
import { FormatRegistry, Type } from '@sinclair/typebox'
import axios from 'axios'
import t from 'tap'
import { enveloped, serve } from './helpers.js'

t.test('formats are checked in both directions', async (t) => {
  const { baseUrl } = await serve(t, ({ body }) => enveloped(body.value))
  const call = (part, format, value) => {
    const text = Type.String({ format })
    const entry = { [part]: part === 'body' ? Type.Object({ value: text }) : text }
    return createClient({ baseUrl, contract: { 'POST /': entry } }).post('/', { body: { value } })
  }
  FormatRegistry.Set('airport', (text) => text.length === 3)
  FormatRegistry.Set('hostname', (text) => text === 'only this')
  const cases = [
    ['email', 'a@example.com', 'a@'],
    ['date-time', '2024-02-29T10:00:00+01:00', '2023-02-29T10:00:00Z'],
    ['uri', 'urn:a', 'no scheme'],
    ['airport', 'LYS', 'Lyon'],
    ['hostname', 'only this', 'example.com'],
  ]
  for (const part of ['body', 'response']) {
    for (const [format, good, bad] of cases) {
      t.equal(await call(part, format, good), good)
      await t.rejects(call(part, format, bad), { code: 'CONTRACT_VIOLATION', message: format })
    }
  }
  t.equal(await call('body', 'password', 'anything'), 'anything')
  await t.rejects(call('body', 'emial', 'a@example.com'), { message: "Unknown format 'emial'" })
  t.notOk(FormatRegistry.Has('email'), "the app's own names are left alone")
})

t.test('a redirect takes no header to another origin', async (t) => {
  const other = await serve(t, () => enveloped('there'))
  const { baseUrl, seen } = await serve(t, ({ query: { status, to }, url }, reply) => {
    if (url === '/loop') return reply.redirect('/loop')
    return to ? reply.redirect(to, +status) : enveloped('here')
  })
  const api = createClient({ baseUrl, headers: { 'x-api-key': 'secret' } })
  const post = (status, to) => api.post('/', { query: { status, to }, body: { a: 1 } })
  t.equal(await post(307, other.baseUrl), 'there')
  t.has(other.seen[0], { method: 'POST', body: { a: 1 } })
  t.equal(other.seen[0].headers['x-api-key'], undefined)
  t.equal(await post(303, '/next'), 'here')
  t.has(seen.at(-1), { method: 'GET', url: '/next', headers: { 'x-api-key': 'secret' } })
  await t.rejects(post(302, 'data:,text'), { code: 'INVALID_RESPONSE' })
  await t.rejects(api.get('/loop'), { code: 'INVALID_RESPONSE' })
})

t.test('what cannot be sent as it was meant is refused', async (t) => {
  const { baseUrl, seen } = await serve(t, () => enveloped([], null))
  const api = createClient({ baseUrl })
  await t.rejects(api.get('/', { body: {} }), { code: 'INVALID_OPTION' })
  for (const body of [Readable.from(['a']), new Blob(['a']).stream()]) {
    await t.rejects(api.post('/', { body }), { code: 'INVALID_OPTION' })
  }
  t.throws(() => api.contract.add({ 'GET /photos/:name.png': {} }), { message: '":name.png"' })
  t.same(seen, [])

  await api.post('/', { body: 'a "b"', headers: { 'Content-Type': 'text/plain' } })
  t.equal(seen[0].body, 'a "b"')
  const id = { bytes: [1], toJSON: () => 'abc' }
  const { meta } = await api.request('GET /:id', { params: { id }, query: { id: { in: [id] } } })
  t.equal(decodeURI(seen[1].url), '/abc?id[in][]=abc')
  t.strictSame(meta, {})
})

t.test("an Axios interceptor's retry is checked once", async (t) => {
  const { baseUrl } = await serve(t, ({ body }, reply, count) =>
    count === 1 ? reply.code(503).send() : enveloped(body.nights),
  )
  const http = axios.create({ baseURL: baseUrl, proxy: false })
  http.interceptors.response.use(undefined, (error) =>
    error.response ? http(error.config) : Promise.reject(error),
  )
  const entry = { body: Type.Object({ nights: Type.Integer() }), response: (count) => count * 80 }
  attachContract(http, { contract: { 'PUT /stay': entry } })
  t.equal((await http.put('/stay', { nights: 3 })).data, 240)
})
