import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Row } from '../model/json.js'
import type { Model } from '../model/model.js'
import { keyOf } from '../query/keys.js'
import { idOf } from '../resource/engine/identity.js'
import type { IdInput, Resource } from '../resource/engine/types.js'
import { invalidError, preconditionError } from '../support/errors.js'
import { patchBody, recordBody } from './body.js'
import { keyParameters, type RouteName } from './endpoints.js'
import { listParameters, parseQueryString } from './query-string.js'

/** Resolves to the body, or to nothing when the reply has none. */
export type Handler = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>

/** The versions that `If-Match` allows. A weak or foreign tag matches none. */
function expectedVersions({ headers }: FastifyRequest): number[] | undefined {
  const header = headers['if-match']
  if (header === undefined || header.trim() === '*') return undefined
  const tags = header.split(',', 100).map((tag) => /^\s*"(0|[1-9]\d{0,14})"\s*$/.exec(tag)?.[1])
  return tags.filter((tag) => tag !== undefined).map(Number)
}

function isFresh({ headers }: FastifyRequest, etag: string): boolean {
  const tags = headers['if-none-match']?.split(',').map((tag) => tag.trim().replace(/^W\//, ''))
  return tags !== undefined && (tags.includes(etag) || tags.includes('*'))
}

export function createHandlers(
  resource: Resource,
  model: Model,
  ignored: readonly string[],
): Record<RouteName, Handler> {
  const reader = (parameters: string[]) => {
    const grammar = { parameters, ignored }
    return (request: FastifyRequest) => parseQueryString(request.url, grammar)
  }
  const readList = reader(listParameters)
  const readFilter = reader(['where'])
  const readSelection = reader(['fields', 'include'])
  const refuseQuery = reader([])
  const parameters = keyParameters(model.key.map(({ name }) => name))
  function idIn({ params }: FastifyRequest): IdInput {
    const values = params as Record<string, string>
    return idOf(
      model,
      parameters.map((name) => values[name] as string),
    )
  }

  function tag(reply: FastifyReply, record: Row): Row {
    if (model.version) reply.header('etag', `"${record[model.version.name] ?? 0}"`)
    return record
  }

  function writeOptions(request: FastifyRequest) {
    refuseQuery(request)
    return { request, version: expectedVersions(request) }
  }

  function bulkWhere(request: FastifyRequest) {
    // A collection has no version, and ignoring the condition would be the unsafe answer.
    if (expectedVersions(request)) throw preconditionError()
    return readFilter(request).where ?? []
  }

  return {
    find: (request) => resource.find(readList(request), { request }),
    count: async (request) => ({ count: await resource.count(readFilter(request), { request }) }),
    async get(request, reply) {
      const { fields, include } = readSelection(request)
      const record = await resource.get(idIn(request), { request, fields, include })
      // The version says nothing about included records.
      if (!model.version || include !== undefined) return record
      if (fields !== undefined && record[model.version.name] === undefined) return record
      tag(reply, record)
      if (!isFresh(request, reply.getHeader('etag') as string)) return record
      reply.code(304)
      return undefined
    },
    async create(request, reply) {
      refuseQuery(request)
      const body = recordBody(request, model)
      if (Array.isArray(body)) {
        if (body.length === 0) throw invalidError('body', 'must hold at least one record')
        const records = await resource.createMany(body, { request })
        reply.code(201)
        return records
      }
      const record = await resource.create(body as Row, { request })
      const path = (request.url.split('?', 1)[0] as string).replace(/^\/+/, '/').replace(/\/$/, '')
      const id = keyOf(model.key, record).map(encodeURIComponent).join('/')
      return tag(reply.code(201).header('location', `${path}/${id}`), record)
    },
    async replace(request, reply) {
      const body = recordBody(request, model) as Row
      return tag(reply, await resource.replace(idIn(request), body, writeOptions(request)))
    },
    async patch(request, reply) {
      const body = patchBody(request, model) as Row
      return tag(reply, await resource.patch(idIn(request), body, writeOptions(request)))
    },
    async delete(request, reply) {
      await resource.delete(idIn(request), writeOptions(request))
      reply.code(204)
    },
    patchMany: async (request) => ({
      count: await resource.patchMany(bulkWhere(request), patchBody(request, model) as Row, {
        request,
      }),
    }),
    deleteMany: async (request) => ({
      count: await resource.deleteMany(bulkWhere(request), { request }),
    }),
  }
}
