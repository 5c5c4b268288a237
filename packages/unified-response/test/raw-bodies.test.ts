import { gzipSync } from 'node:zlib'
import proxy from '@fastify/http-proxy'
import Fastify from 'fastify'
import rawBody from 'fastify-raw-body'
import t from 'tap'
import { enveloped } from './support.js'

const json = 'application/json'
const marked = Buffer.from('\ufeff{"a":"é"}')
const bodies = [
  [json, marked],
  [json, Buffer.from('1')],
  [json, Buffer.from('\ufeff{"a":"é"}', 'utf16le')],
  [`${json}; charset=iso-8859-1`, Buffer.from('{"a":"é"}', 'latin1')],
]
const tooDeep = Buffer.from('[[[[]]]]')
const describe = ({ headers, body }) => [headers['content-type'], body.toString('hex')]
const asBuffer = [{ parseAs: 'buffer' }, async (_request, bytes) => bytes]

async function listen(t, app) {
  t.teardown(() => app.close())
  const address = await app.listen({ host: '127.0.0.1', port: 0 })
  return async (path, type, body, others = {}) => {
    const headers = { 'content-type': type, ...others }
    return (await fetch(address + path, { method: 'POST', headers, body })).json()
  }
}

t.test('a parser of bytes gets them as they were sent, and one of text gets text', async (t) => {
  const app = await enveloped({ jsonBodies: { maxDepth: 3 } })
  const parsers = {
    buffer: asBuffer,
    stream: [async (_request, stream) => Buffer.concat(await stream.toArray())],
    text: [{ parseAs: 'string' }, async (_request, text) => JSON.parse(text)],
  }
  for (const [name, parser] of Object.entries(parsers)) {
    app.register(async (scope) => {
      scope.addContentTypeParser(json, ...parser)
      scope.post(`/${name}`, name === 'text' ? ({ body }) => body : describe)
    })
  }
  app.register(async (scope) => {
    scope.addContentTypeParser([json, 'application/merge-patch+json'], ...asBuffer)
    scope.post('/resource', ({ body }) => JSON.parse(body))
  })
  app.register(async (scope) => {
    await scope.register(rawBody, { runFirst: false, encoding: false })
    scope.post('/plugin', ({ body, rawBody }) => [body, Buffer.from(rawBody).toString('hex')])
  })
  const post = await listen(t, app)
  for (const path of ['/buffer', '/stream']) {
    for (const [type, body] of bodies) {
      t.same((await post(path, type, body)).data, [type, body.toString('hex')], path)
    }
    t.equal((await post(path, json, tooDeep)).error.code, 'JSON_TOO_DEEP')
  }
  t.same((await post('/text', json, marked)).data, { a: 'é' })
  t.same((await post('/resource', ...bodies[2])).data, { a: 'é' })
  t.same((await post('/plugin', json, marked)).data, [{ a: 'é' }, marked.toString('hex')])
})

t.test('@fastify/http-proxy passes every body on as it is', async (t) => {
  const behind = Fastify()
  behind.addContentTypeParser(json, ...asBuffer)
  behind.post('/', describe)
  await listen(t, behind)
  const app = await enveloped({ jsonBodies: { maxDepth: 3 } })
  await app.register(proxy, { upstream: behind.listeningOrigin, prefix: '/behind' })
  const post = await listen(t, app)
  const gzipped = [json, gzipSync(marked), { 'content-encoding': 'gzip' }]
  for (const [type, body, headers] of [...bodies, [json, tooDeep], gzipped]) {
    t.same(await post('/behind', type, body, headers), [type, body.toString('hex')])
  }
})
