import multipart from '@fastify/multipart'
import { fileInput } from '@portcullis/operations'
import { FormatRegistry, Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import t from 'tap'
import { appWith, echo } from './helpers.js'

t.test("a format is checked, the app's own too, or it stops the boot", async (t) => {
  FormatRegistry.Set('airport', (text) => /^[A-Z]{3}$/.test(text))
  const app = await appWith(echo({ code: Type.String({ format: 'airport' }) }))
  t.same(await app.call('echo', { code: 'LYS' }), { code: 'LYS' })
  await t.rejects(app.call('echo', { code: 'Lyon' }), { code: 'VALIDATION_FAILED' })
  await t.rejects(appWith(echo({ to: Type.String({ format: 'emial' }) })), {
    code: 'INVALID_OPTION',
    message: 'unknown format "emial"',
  })
})

t.test('null is an empty input, and an empty prefix is none', async (t) => {
  const app = await appWith(echo({ nights: Type.Integer({ default: 1 }) }), { prefix: '' })
  t.same(await app.call('echo', null), { nights: 1 })
  t.same((await app.inject({ method: 'POST', url: '/echo' })).json(), { nights: 1 })
})

t.test('a GET varies by its required headers', async (t) => {
  const app = Fastify()
  app.addHook('onRequest', async (_request, reply) => void reply.header('vary', 'Origin'))
  await appWith(echo({}, { http: { method: 'GET' }, requiredHeaders: ['x-tenant'] }), {}, app)
  const reply = await app.inject({ url: '/echo', headers: { 'x-tenant': 'a' } })
  t.equal(reply.headers.vary, 'Origin, x-tenant')
})

t.test("a browser's form may leave a file out, and its text is bounded", async (t) => {
  const app = Fastify({ bodyLimit: 1000 })
  await app.register(multipart)
  const photo = Type.Optional(fileInput({ maxBytes: 5000, types: ['image/*'] }))
  const handler = (input) => Object.keys(input)
  await appWith(echo({ notes: Type.Array(Type.String()), photo }, { handler }), {}, app)
  const note = (text) => `name="notes"\r\n\r\n${text}`
  const file = (name, bytes, type = 'application/octet-stream') =>
    `name="photo"; filename="${name}"\r\nContent-Type: ${type}\r\n\r\n${bytes}`
  const post = (...parts) =>
    app.inject({
      method: 'POST',
      url: '/echo',
      headers: { 'content-type': 'multipart/form-data; boundary=b' },
      body: `${parts.map((part) => `--b\r\nContent-Disposition: form-data; ${part}\r\n`).join('')}--b--\r\n`,
    })
  const text = 'x'.repeat(600)
  t.same((await post(note('a'), file('', ''))).json(), ['notes'])
  t.equal((await post(note('a'), file('a.bin', ''))).statusCode, 415)
  t.equal((await post(note(text), file('a.png', text.repeat(3), 'image/png'))).statusCode, 200)
  t.has((await post(note(text), note(text))).json(), { code: 'PAYLOAD_TOO_LARGE' })
})
