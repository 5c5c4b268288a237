import { ownSerializer } from '@portcullis/common/serializer'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { runBatch } from '../http/batch/run.js'
import { targetsOf } from '../http/batch/targets.js'
import { addBodyParsers } from '../http/body.js'
import { parseQueryString } from '../http/query-string.js'
import { validatorCompiler } from '../http/routes.js'
import { checkTransactions } from '../resource/engine/engine.js'
import { checkKeys, checkType } from '../support/check.js'
import { optionError } from '../support/errors.js'
import { hasGate, isOpen } from './access.js'
import type { AccessPolicy } from './options.js'

export interface CrudBatchOptions {
  /** Default: `'/api/batch'`. */
  url?: string
  /** Who may send a batch. Each step passes its own route's policy as well. Default: none. */
  access?: AccessPolicy
  /** The route's `config`. Default: none. */
  config?: Record<string, unknown>
  /** Default: 50. */
  maxSteps?: number
  /** In bytes, and as much again for the values of `$ref`. Default: the server's. */
  bodyLimit?: number
}

function schemaFor(maxItems: number) {
  const text = (description: string) => ({ type: 'string', description })
  const object = (properties: object, required: string[]) => ({
    type: 'object',
    properties,
    required,
  })
  const operation = object(
    {
      name: text('For later steps to refer to, as in { "$ref": "order.id" }'),
      method: { type: 'string', enum: ['POST', 'PUT', 'PATCH', 'DELETE'] },
      path: text("A resource's write route"),
      body: { description: 'A list in a PATCH is a JSON Patch' },
      ifMatch: { type: ['string', 'integer'], description: 'An ETag, or a version' },
    },
    ['method', 'path'],
  )
  const results = {
    type: 'array',
    items: object({ status: { type: 'integer' }, data: {} }, ['status']),
  }
  // Fastify's own error reply has only what a schema names.
  const details = {
    type: 'array',
    items: object(
      { field: { type: 'string' }, message: { type: 'string' }, step: { type: 'integer' } },
      [],
    ),
  }
  const failure = (description: string) => ({
    ...object(
      {
        statusCode: { type: 'integer' },
        code: { type: 'string' },
        error: { type: 'string' },
        message: { type: 'string' },
        details,
      },
      [],
    ),
    description,
  })
  return {
    tags: ['batch'],
    summary: 'Run several writes in one transaction',
    operationId: 'runBatch',
    body: object({ operations: { type: 'array', minItems: 1, maxItems, items: operation } }, [
      'operations',
    ]),
    response: {
      200: { ...object({ results }, ['results']), description: 'The reply of each step' },
      '4xx': failure('Nothing was stored; details name the step, from 0'),
      '5xx': failure('The server failed'),
    },
  }
}

async function addBatchRoute(app: FastifyInstance, options: CrudBatchOptions): Promise<void> {
  checkKeys(options, ['url', 'access', 'config', 'maxSteps', 'bodyLimit', 'logLevel'], 'crudBatch')
  const { url = '/api/batch', access, maxSteps = 50, bodyLimit } = options
  checkType(url, 'string', 'crudBatch.url')
  checkType(options.config, 'object', 'crudBatch.config')
  if (!Number.isSafeInteger(maxSteps) || maxSteps < 1)
    throw optionError('crudBatch.maxSteps must be a positive whole number')
  // A run of the Postman collection has no sample that would be a batch.
  const config = {
    postman: { run: false },
    ...options.config,
    ...(access !== undefined && { access }),
  }

  app.addHook('onReady', async () => {
    if (access !== undefined && !isOpen(access) && !hasGate(app)) {
      throw optionError(
        'crudBatch.access restricts the route, but no gate covers it',
        'GATE_MISSING',
      )
    }
    // A single table that has none, such as a MyISAM one, is refused only as a step.
    const stores = targetsOf(app).map(({ engine }) => engine.gateway.store)
    const [store] = stores
    if (store && stores.every((each) => each.hasTransactions === false))
      checkTransactions(store, 'crudBatch')
  })
  await app.register(async (scope) => {
    addBodyParsers(scope)
    scope.post(
      url,
      {
        config,
        bodyLimit,
        schema: schemaFor(maxSteps),
        validatorCompiler,
        ...ownSerializer(scope),
      },
      (request, reply) => {
        parseQueryString(request.url, { parameters: [], ignored: [] })
        return runBatch(reply, maxSteps)
      },
    )
  })
}

/** `POST /api/batch`: several writes to the app's resources in one transaction. */
export const crudBatch = fastifyPlugin(addBatchRoute, {
  name: '@portcullis/crud-resource/batch',
  fastify: '^5.11.0',
})
