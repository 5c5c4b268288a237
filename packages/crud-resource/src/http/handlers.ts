import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Row } from '../model/json.js'
import { type Key, keyOf } from '../query/keys.js'
import type { Query } from '../query/types.js'
import { Sighting } from '../resource/engine/digest.js'
import type { Engine } from '../resource/engine/engine.js'
import { idOf } from '../resource/engine/identity.js'
import type { CallOptions, IdInput, Resource, Transaction } from '../resource/engine/types.js'
import { type Upserted, upsertRecords } from '../resource/writing/upsert.js'
import { invalidError, preconditionError } from '../support/errors.js'
import { patchBody, recordBody } from './body.js'
import { keyParameters, type RouteName, type RouteOptions } from './endpoints.js'
import { isFresh, needsDigest, readIfMatch } from './etags.js'
import type { PolicyCheck } from './policies.js'
import {
  aggregateParameters,
  filterGrammar,
  listParameters,
  parseAggregateString,
  parseQueryString,
  withDeleted,
} from './query-string.js'

/** Resolves to the body, or to nothing when the reply has none. */
export type Handler = (
  request: FastifyRequest,
  reply: FastifyReply,
  transaction?: Transaction,
) => Promise<unknown>

export function createHandlers(
  resource: Resource,
  engine: Engine,
  options: RouteOptions,
  admit: Record<'patch' | 'delete', PolicyCheck>,
): Record<RouteName, Handler> {
  const { model } = engine
  const { ignoreParameters: ignored = [] } = options
  const reader = (parameters: readonly string[]) => {
    const grammar = { parameters, ignored }
    return (request: FastifyRequest) => parseQueryString(request.url, grammar)
  }
  const filters = filterGrammar(engine)
  const readList = reader(withDeleted(model, [...listParameters, ...filters]))
  const readCount = reader(withDeleted(model, filters))
  const totals = { parameters: [...filters, ...aggregateParameters, 'sort', 'limit'], ignored }
  const readCreate = reader(options.upsert ? ['onConflict'] : [])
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

  function writeOptions(request: FastifyRequest, transaction?: Transaction, sighting?: Sighting) {
    refuseQuery(request)
    return { request, transaction, sighting, precondition: readIfMatch(request, weakTags) }
  }

  function bulkWhere(request: FastifyRequest) {
    // A collection has no version, and ignoring the condition would be the unsafe answer.
    if (readIfMatch(request, 'ignore')) throw preconditionError()
    return readFilter(request).where ?? []
  }

  function read<Result>(
    query: Query,
    reply: FastifyReply,
    work: (query: Query, call: CallOptions) => Promise<Result>,
  ) {
    const { request } = reply
    if (query.deleted === undefined) return work(query, { request })
    // A cache of this route would give them to those who may only read.
    reply.header('cache-control', 'no-store')
    return admit.delete(reply).then(() => work(query, { request }))
  }

  function located(reply: FastifyReply, record: Row): FastifyReply {
    const path = (reply.request.url.split('?', 1)[0] as string)
      .replace(/^\/+/, '/')
      .replace(/\/$/, '')
    return reply
      .code(201)
      .header('location', `${path}/${keyOf(model.key, record).map(encodeURIComponent).join('/')}`)
  }

  async function upsert(body: unknown, on: string, reply: FastifyReply, transaction?: Transaction) {
    const isBatch = Array.isArray(body)
    const precondition = readIfMatch(reply.request, weakTags)
    if (precondition && isBatch) throw preconditionError()
    const sighting = watch(digested && !isBatch)
    const call = {
      request: reply.request,
      transaction,
      sighting,
      on,
      precondition,
      admitMerge: (key: Key) => admit.patch(reply, key),
    }
    const results = await upsertRecords(engine, isBatch ? body : [body], call, isBatch)
    reply.code(results.some(({ created }) => created) ? 201 : 200)
    if (isBatch) return results.map(({ record }) => record)
    const { record, created } = results[0] as Upserted
    return tag(created ? located(reply, record) : reply, record, sighting)
  }

  return {
    find: (request, reply) => read(readList(request), reply, resource.find),
    count: async (request, reply) => ({
      count: await read(readCount(request), reply, resource.count),
    }),
    aggregate: async (request) =>
      resource.aggregate(parseAggregateString(request.url, totals), { request }),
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
    async create(request, reply, transaction) {
      const { onConflict } = readCreate(request)
      const body = recordBody(request, model)
      if (Array.isArray(body) && body.length === 0)
        throw invalidError('body', 'must hold at least one record')
      if (onConflict !== undefined) return upsert(body, onConflict, reply, transaction)
      if (Array.isArray(body)) {
        const records = await resource.createMany(body, { request, transaction })
        reply.code(201)
        return records
      }
      const call = { request, transaction, sighting: watch(digested) }
      const record = await resource.create(body as Row, call)
      return tag(located(reply, record), record, call.sighting)
    },
    async replace(request, reply, transaction) {
      const body = recordBody(request, model) as Row
      const call = writeOptions(request, transaction, watch(digested))
      return tag(reply, await resource.replace(idIn(request), body, call), call.sighting)
    },
    async patch(request, reply, transaction) {
      const body = patchBody(request, model) as Row
      const call = writeOptions(request, transaction, watch(digested))
      return tag(reply, await resource.patch(idIn(request), body, call), call.sighting)
    },
    async delete(request, reply, transaction) {
      await resource.delete(idIn(request), writeOptions(request, transaction))
      reply.code(204)
    },
    async restore(request, reply, transaction) {
      const call = writeOptions(request, transaction, watch(digested))
      return tag(reply, await resource.restore(idIn(request), call), call.sighting)
    },
    patchMany: async (request, _reply, transaction) => ({
      count: await resource.patchMany(bulkWhere(request), patchBody(request, model) as Row, {
        request,
        transaction,
      }),
    }),
    deleteMany: async (request, _reply, transaction) => ({
      count: await resource.deleteMany(bulkWhere(request), { request, transaction }),
    }),
  }
}
