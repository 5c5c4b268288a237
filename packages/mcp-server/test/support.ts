import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client'
import { mcpServer } from '@portcullis/mcp-server'
import { rbacBouncers } from '@portcullis/rbac-bouncers'
import { serverOptions, unifiedResponse } from '@portcullis/unified-response'
import Fastify from 'fastify'

const users = { alice: ['reader'], bob: ['reader', 'writer'] }

/** A guarded app that listens, with whatever `declare` adds. The token is the user's name. */
export async function serve(t, options, declare, { gate = {}, server = {} } = {}) {
  const app = Fastify({ ...serverOptions(), forceCloseConnections: true, ...server })
  t.teardown(() => app.close())
  await app.register(unifiedResponse, { jsonBodies: true })
  await app.register(mcpServer, options)
  await app.register(rbacBouncers, {
    authenticate({ headers }) {
      const id = headers.authorization?.slice('Bearer '.length)
      return users[id] && { id, roles: users[id] }
    },
    roles: { reader: { can: ['notes:read'] }, writer: { can: ['notes:write'] } },
    ...gate,
  })
  await app.register(async (scope) => {
    scope.access('authenticated')
    await declare(scope)
  })
  return { app, url: `${await app.listen({ port: 0, host: '127.0.0.1' })}/mcp` }
}

export async function connect(t, url, user, { headers = {}, ...options } = {}) {
  const client = new Client({ name: 'test', version: '1.0.0' }, options)
  const requestInit = { headers: { authorization: `Bearer ${user}`, ...headers } }
  await client.connect(new StreamableHTTPClientTransport(new URL(url), { requestInit }))
  t.teardown(() => client.close())
  async function use(name, input = {}) {
    const { content, isError } = await client.callTool({ name, arguments: input })
    const [text, note] = content.map((part) => part.text)
    return { isError, text, note, json: () => JSON.parse(text) }
  }
  return { client, use }
}

export const rpc = (app, payload, headers = {}, rest = {}) =>
  app.inject({
    method: 'POST',
    url: '/mcp',
    headers: { authorization: 'Bearer bob', 'content-type': 'application/json', ...headers },
    payload,
    ...rest,
  })
