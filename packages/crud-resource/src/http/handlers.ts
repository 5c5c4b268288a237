import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Row } from '../model/json.js'
import { keyOf } from '../query/keys.js'
import { Sighting } from '../resource/engine/digest.js'
import type { Engine } from '../resource/engine/engine.js'
import { idOf } from '../resource/engine/identity.js'
import type { IdInput, Resource } from '../resource/engine/types.js'
import { invalidError, preconditionError } from '../support/errors.js'
import { patchBody, recordBody } from './body.js'
import { keyParameters, type RouteName, type RouteOptions } from './endpoints.js'
import { isFresh, needsDigest, readIfMatch } from './etags.js'
import { listParameters, parseQueryString } from './query-string.js'

/** Resolves to the body, or to nothing when the reply has none. */
export type Handler = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>

export function createHandlers(
  resource: Resource,
  engine: Engine,
  options: RouteOptions,
): Record<RouteName, Handler> {
  const { model } = engine
  const { ignoreParameters: ignored = [] } = options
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

  const digested = model.version !== undefined && needsDigest(engine)
  // An after hook may redact, and is then a read rule by other means.
  const watchesReads = digested || (model.version !== undefined && engine.after.get !== undefined)
  const watch = (wanted: boolean) => (wanted ? new Sighting(model) : undefined)
  const weakTags = options.acceptWeakEtags ? 'accept' : model.version ? 'explain' : 'ignore'

  function tag(reply: FastifyReply, record: Row, sighting: Sighting | undefined): Row {
    if (!model.version) return record
    const digest = sighting && (digested || sighting.changedByHooks) ? `-${sighting.digest()}` : ''
    reply.header('etag', `"${record[model.version.name] ?? 0}${digest}"`)
    return record
  }

  function writeOptions(request: FastifyRequest, sighting?: Sighting) {
    refuseQuery(request)
    return { request, sighting, precondition: readIfMatch(request, weakTags) }
  }

  function bulkWhere(request: FastifyRequest) {
    // A collection has no version, and ignoring the condition would be the unsafe answer.
    if (readIfMatch(request, 'ignore')) throw preconditionError()
    return readFilter(request).where ?? []
  }

  return {
    find: (request) => resource.find(readList(request), { request }),
    count: async (request) => ({ count: await resource.count(readFilter(request), { request }) }),
    async get(request, reply) {
      const { fields, include } = readSelection(request)
      const sighting = watch(watchesReads && include === undefined)
      const call = { request, fields, include, sighting }
      const record = await resource.get(idIn(request), call)
      // The version says nothing about included records.
      if (!model.version || include !== undefined) return record
      if (fields !== undefined && record[model.version.name] === undefined) return record
      tag(reply, record, sighting)
      // The tag does not cover what a reply hook would make of the record for this caller.
      if (options.hooks?.reply) return record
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
      const call = { request, sighting: watch(digested) }
      const record = await resource.create(body as Row, call)
      const path = (request.url.split('?', 1)[0] as string).replace(/^\/+/, '/').replace(/\/$/, '')
      const id = keyOf(model.key, record).map(encodeURIComponent).join('/')
      return tag(reply.code(201).header('location', `${path}/${id}`), record, call.sighting)
    },
    async replace(request, reply) {
      const body = recordBody(request, model) as Row
      const call = writeOptions(request, watch(digested))
      return tag(reply, await resource.replace(idIn(request), body, call), call.sighting)
    },
    async patch(request, reply) {
      const body = patchBody(request, model) as Row
      const call = writeOptions(request, watch(digested))
      return tag(reply, await resource.patch(idIn(request), body, call), call.sighting)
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
