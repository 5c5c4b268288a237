import type { FastifySchema } from 'fastify'
import type { Row } from '../model/json.js'
import type { JsonSchema } from '../model/schema.js'
import type { Engine } from '../resource/engine/engine.js'
import { aggregateQuerySchema, aggregateReplySchema } from './aggregate-schemas.js'
import { jsonPatchType, mergePatchType } from './body.js'
import { type Endpoint, type RouteOptions, takesIdempotencyKey } from './endpoints.js'
import { referenceMarks, withReferences } from './marks.js'
import { ONE_OR_MANY, REQUIRED } from './openapi.js'
import {
  filterParameters,
  pagingParameters,
  searchParameters,
  selectionParameters,
} from './query-schemas.js'
import { bodySchema, jsonPatchSchema, mergePatchSchema, replySchema } from './record-schemas.js'
import { resourceMark } from './resource-mark.js'
import { keySchema, object, routeLabels } from './route-parts.js'

const integer = { type: 'integer' }

const openPage = { ...object({ data: {}, meta: {} }), additionalProperties: true }

const metaSchema = object({ limit: integer, nextCursor: { type: ['string', 'null'] } }, [
  'limit',
  'nextCursor',
])

/** The full schema of a route. Only `response` is run by Fastify; the resource checks the input. */
export function routeSchema(
  endpoint: Endpoint,
  engine: Engine,
  options: RouteOptions,
  related: Record<string, JsonSchema>,
): FastifySchema {
  const { model, limits } = engine
  const { name } = model
  const relations = Object.keys(related)
  const record = replySchema(engine)
  const withRelations = { ...record, properties: { ...record.properties, ...related } }
  const counted = object({ count: integer }, ['count'])
  const references = referenceMarks(model, options)
  const body = (replacing: boolean) =>
    withReferences(bodySchema(engine, replacing, options.parent?.field), references)
  const params = keySchema(engine, options)
  const filters = () => object(filterParameters(engine))
  const versioned = (header: string, description: string) =>
    model.version && { headers: object({ [header]: { type: 'string', description } }) }
  const ifMatch = versioned('if-match', 'An ETag; the write gives 412 if the record has changed')

  // What a reply hook returns is not known, so no schema may strip it.
  const reshaped = options.hooks?.reply !== undefined
  const answer = (description: string, schema: JsonSchema) =>
    reshaped ? { description } : { ...schema, description }
  const empty = (description: string) => ({ type: 'null', description })

  const deleted = model.deletedAt && {
    deleted: {
      type: 'string',
      enum: ['only'],
      description: 'The deleted records, for those who may delete',
    },
  }
  const onConflict = {
    type: 'string',
    description: 'The id or unique fields by which to find a record to merge into',
  }

  function patchBody() {
    const schema = mergePatchSchema(body(true))
    const steps = { schema: jsonPatchSchema(limits.patchOperations) }
    return {
      content: {
        'application/json': { schema },
        [mergePatchType]: { schema },
        [jsonPatchType]: steps,
      },
    }
  }

  function describe(): Record<string, unknown> {
    switch (endpoint.name) {
      case 'find': {
        const paging = { total: integer, page: integer, pages: integer }
        const meta = { ...metaSchema, properties: { ...metaSchema.properties, ...paging } }
        const sent = ['data', 'meta']
        const page = reshaped
          ? openPage
          : {
              ...object({ data: { type: 'array', items: withRelations }, meta }, sent),
              [REQUIRED]: sent,
            }
        const parameters = {
          ...pagingParameters(engine),
          ...selectionParameters(engine, relations),
          ...searchParameters(engine),
        }
        return {
          summary: `List ${name}`,
          querystring: object({ ...parameters, ...filterParameters(engine), ...deleted }),
          response: { 200: { ...page, description: 'A page of records' } },
          'x-resource': resourceMark(engine, options),
        }
      }
      case 'count':
        return {
          summary: `Count ${name}`,
          querystring: object({
            ...searchParameters(engine),
            ...filterParameters(engine),
            ...deleted,
          }),
          response: { 200: answer('How many records match', counted) },
        }
      case 'aggregate':
        return {
          summary: `Aggregate ${name}`,
          querystring: aggregateQuerySchema(engine),
          response: {
            200: {
              ...(reshaped ? openPage : aggregateReplySchema()),
              description: 'A row for each group',
            },
          },
        }
      case 'get':
        return {
          summary: `Get ${name} by id`,
          params,
          querystring: object(selectionParameters(engine, relations)),
          ...versioned('if-none-match', 'An ETag; the answer is 304 if the record has not changed'),
          response: {
            200: answer('The record', withRelations),
            ...(model.version && { 304: empty('Not changed') }),
          },
        }
      case 'create': {
        const one = body(false)
        const list = { type: 'array', minItems: 1, maxItems: limits.batchSize, items: one }
        // A list of types is told apart by a look, where anyOf would validate every reply.
        const created = { ...record, type: ['array', 'object'], items: replySchema(engine) }
        return {
          summary: `Create ${name}`,
          body: { anyOf: [one, list], [ONE_OR_MANY]: true },
          ...(options.upsert && { querystring: object({ onConflict }) }),
          response: {
            201: answer('The record, or the list of records', created),
            ...(options.upsert && { 200: answer('The same, where all were merged', created) }),
          },
        }
      }
      case 'replace':
      case 'patch':
        return {
          summary: `${endpoint.name === 'patch' ? 'Change' : 'Replace'} ${name} by id`,
          params,
          ...ifMatch,
          body: endpoint.name === 'patch' ? patchBody() : body(true),
          response: { 200: answer('The record as stored', record) },
        }
      case 'delete':
        return {
          summary: `Delete ${name} by id`,
          params,
          ...ifMatch,
          response: { 204: empty('Deleted') },
        }
      case 'restore':
        return {
          summary: `Restore ${name} by id`,
          params,
          ...ifMatch,
          response: { 200: answer('The record', record) },
        }
      case 'patchMany':
      case 'deleteMany':
        return {
          summary: `${endpoint.name === 'patchMany' ? 'Change' : 'Delete'} ${name} by query`,
          description: 'Needs at least one filter.',
          querystring: filters(),
          ...(endpoint.name === 'patchMany' && { body: patchBody() }),
          response: { 200: answer('How many records matched', counted) },
        }
    }
  }

  const alias = endpoint.method === 'PUT' && endpoint.name !== 'replace' ? 'ByPut' : ''
  const { tags, operationId } = routeLabels(endpoint.name, model, options)
  const generated: Row & { headers?: JsonSchema } = {
    tags,
    operationId: operationId + alias,
    ...describe(),
  }
  if (options.idempotency && takesIdempotencyKey(endpoint)) {
    const description = 'A request that is sent again with the same key is applied once'
    const key = { 'idempotency-key': { type: 'string', maxLength: 255, description } }
    generated.headers = object({ ...generated.headers?.properties, ...key })
  }
  // Other plugins rewrite route schemas, so no two routes may share a part.
  return { ...JSON.parse(JSON.stringify(generated)), ...endpoint.schema }
}
