import { connectDatabase } from '@portcullis/sql-crud-resource'
import { scratchDatabase } from '@portcullis/testing'
import { CompiledQuery } from 'kysely'
import t from 'tap'
import { serve } from './serving.ts'

const database = await scratchDatabase('sqlite')
t.teardown(() => database.drop())
const db = await connectDatabase(database.url)
await db.executeQuery(CompiledQuery.raw('create table notes (id bigint primary key, title text)'))
await db.destroy()

const message = (method, params = {}) => ({ jsonrpc: '2.0', id: 1, method, params })
const use = async (api, name, input) =>
  (await api.send('POST /mcp', message('tools/call', { name, arguments: input }))).body.result
    .content[0].text

t.test('--mcp writes only with --write', async (t) => {
  const writer = await serve(t, [database.url, '--mcp', '--write'])
  const body = { id: '9007199254740993', title: 'Pack' }
  t.match(await use(writer, 'write', { method: 'POST', path: '/api/notes', body }), '"status":201')

  const reader = await serve(t, [database.url, '--mcp'])
  t.match(reader.printed.out, `${reader.base}/mcp`)
  t.notMatch(reader.printed.out, 'cannot list')
  const { tools } = (await reader.send('POST /mcp', message('tools/list'))).body.result
  t.same(
    tools.map(({ name }) => name),
    ['list_routes', 'describe_route', 'read'],
  )
  t.match(await use(reader, 'list_routes', { search: 'notes' }), '/api/notes/:id')
  t.match(await use(reader, 'read', { path: '/api/notes' }), JSON.stringify(body))
  t.equal((await reader.stranger.send('POST /mcp', message('tools/list'))).status, 401)
})

t.test('without the flag there is no endpoint', async (t) => {
  const api = await serve(t, [database.url])
  t.equal((await api.send('POST /mcp', message('tools/list'))).status, 404)
})
