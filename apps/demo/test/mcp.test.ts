import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client'
import t from 'tap'
import { bearer, logIn, openDemo } from './support.ts'

const app = await openDemo(t)
const url = new URL('/mcp', await app.listen({ port: 0, host: '127.0.0.1' }))

async function agentOf(headers) {
  const client = new Client({ name: 'test', version: '1.0.0' })
  await client.connect(new StreamableHTTPClientTransport(url, { requestInit: { headers } }))
  t.teardown(() => client.close())
  return async (name, input = {}) => {
    const { content } = await client.callTool({ name, arguments: input })
    return content[0].text[0] === '{' ? JSON.parse(content[0].text) : content[0].text
  }
}

const alice = await agentOf(bearer((await logIn(app, 'alice')).accessToken))
const bob = await agentOf(bearer((await logIn(app, 'bob')).accessToken))

t.test("alice reads her own trips, and cannot reach bob's", async (t) => {
  await t.rejects(agentOf({}))
  const plan = async (agent, title) => {
    const body = { title }
    const created = await agent('write', { method: 'POST', path: '/api/trips', body })
    t.equal(created.status, 201)
    return created.headers.location
  }
  const [hers, his] = [await plan(alice, 'Hers'), await plan(bob, 'His')]
  const titles = async (agent, path) =>
    (await agent('read', { path })).body.data.map(({ title }) => title)
  t.same(await titles(alice, '/api/trips'), ['Hers'])
  t.same(await titles(alice, '/api/trips?ownerId=bob'), [])
  t.equal((await alice('read', { path: his })).status, 404)
  t.equal((await alice('write', { method: 'PATCH', path: his, body: { title: 'x' } })).status, 404)
  t.equal((await alice('write', { method: 'DELETE', path: his })).status, 404)
  const operations = [{ method: 'DELETE', path: his }]
  t.equal(
    (await alice('write', { method: 'POST', path: '/api/batch', body: { operations } })).status,
    404,
  )
  t.same(await titles(bob, '/api/trips'), ['His'])

  const { etag } = (await alice('read', { path: hers })).headers
  const patch = {
    method: 'PATCH',
    path: hers,
    body: [{ op: 'replace', path: '/title', value: 'Mine' }],
    ifMatch: etag,
  }
  t.match(await alice('write', patch), { status: 200, body: { data: { title: 'Mine' } } })
  t.equal((await alice('write', patch)).status, 412)
})

t.test('she is shown what she may call, and each description fits', async (t) => {
  const { routes } = await alice('list_routes')
  const listed = routes.map(({ method, path }) => `${method} ${path}`)
  t.ok(listed.includes('POST /api/trips') && listed.includes('GET /api/cities'))
  t.notMatch(listed.join('\n'), /POST \/api\/cities|\/metrics|\/mcp|\/changes|\/export/)
  for (const { method, path } of routes) {
    t.equal((await alice('describe_route', { method, path })).path, path)
  }
  t.match(JSON.stringify(await alice('read', { path: '/api/trips/changes' })), 'a stream or a file')
})
