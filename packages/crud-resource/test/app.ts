import { crudResource, memoryStore } from '@portcullis/crud-resource'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'

export const Note = Type.Object({
  id: Type.Integer(),
  title: Type.String({ examples: ['Pack'] }),
  ownerId: Type.Optional(Type.String()),
  total: Type.Optional(Type.Integer()),
  at: Type.Optional(Type.String({ format: 'date-time' })),
  tags: Type.Array(Type.String(), { default: [] }),
  place: Type.Optional(Type.Object({ lat: Type.Number() })),
  extra: Type.Optional(Type.Unknown()),
})

export function notes(options = {}) {
  return { prefix: '/notes', schema: Note, store: memoryStore(), ...options }
}

export async function serve(t, options = {}, server = {}) {
  const app = Fastify(server)
  t.teardown(() => app.close())
  await app.register(crudResource, notes(options))
  await app.ready()
  return app
}

/** Sends `'PATCH /notes/1'`. A text or Buffer body goes as it is. */
export async function send(app, line, body?, headers = {}) {
  const [method, url] = line.split(' ')
  const payload = typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body)
  const reply = await app.inject({
    method,
    url,
    payload,
    headers: { 'content-type': 'application/json', ...headers },
  })
  return { status: reply.statusCode, body: reply.body && reply.json(), headers: reply.headers }
}

export const where = (filter) => `where=${encodeURIComponent(JSON.stringify(filter))}`
export const jsonPatch = { 'content-type': 'application/json-patch+json' }
