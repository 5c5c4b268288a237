import { defineOperation, operations } from '@portcullis/operations'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'

/** An operation that answers with the input that its handler got. */
export function echo(properties, extra = {}) {
  return defineOperation({
    name: 'echo',
    input: Type.Object(properties),
    output: Type.Unknown(),
    handler: (input) => input,
    http: true,
    ...extra,
  })
}

/** An app whose errors keep their details, which Fastify's own handler drops. */
export async function appWith(list, options = {}, app = Fastify()) {
  app.setErrorHandler(({ statusCode = 500, code, message, details }, _request, reply) => {
    reply.code(statusCode).send({ code, message, details })
  })
  await app.register(operations, { operations: [list].flat(), ...options })
  return app
}
