import { isRecord } from '@portcullis/common/values'
import type { FastifyReply } from 'fastify'
import { failureJson, failureType, toFailure } from './errors/failure.js'
import { reportFailure } from './events.js'
import type { Exchange } from './exchange.js'
import type { Plan } from './plan.js'
import { keyFor, schemaFor } from './schemas/responses.js'
import { envelop, settleStatus } from './success.js'
import { type Fields, isPlainJson, JSON_TYPE } from './support.js'

const errorKeys = new Set(['statusCode', 'error', 'message', 'code', 'details'])

/**
 * For replies that the route's compiled envelope cannot write. The app's own schema serialises
 * the payload, so that it strips what it always did, and the envelope goes around the result.
 */
export function serializeApart(
  exchange: Exchange,
  plan: Plan,
  reply: FastifyReply,
  empty = false,
): void {
  exchange.serializing = true
  reply.serializer((payload: unknown) => {
    exchange.dropSerializer(reply)
    return writeApart(exchange, plan, reply, payload, empty)
  })
}

/** The body that a reply would have with this payload. */
export function writeApart(
  exchange: Exchange,
  plan: Plan,
  reply: FastifyReply,
  payload: unknown,
  empty = false,
): string {
  if (!reply.hasHeader('content-type')) reply.type(JSON_TYPE)
  const plain = isPlainJson(reply.getHeader('content-type'))
  const status = plain ? settleStatus(exchange, plan, reply) : reply.statusCode
  const text = typeof payload === 'string'
  // An error handler of the app's own has chosen its shape.
  if (!plain || (status >= 300 && (status < 400 || exchange.failed))) {
    return byOwnSchema(exchange, plan, reply, payload)
  }
  if (status >= 400) {
    const sent = text ? payload : JSON.parse(byOwnSchema(exchange, plan, reply, payload))
    return handSentFailure(exchange, reply, sent)
  }
  const json = empty ? 'null' : byOwnSchema(exchange, plan, reply, payload)
  if (plan.page) {
    return JSON.stringify(envelop(exchange, plan, reply, empty ? { data: null } : JSON.parse(json)))
  }
  const { success, data } = exchange.settings.keys
  const envelope = envelop(exchange, plan, reply, empty ? null : payload)
  const rest = JSON.stringify({ ...envelope, [success]: undefined, [data]: undefined })
  return `{"${success}":true,"${data}":${json}${rest === '{}' ? '}' : `,${rest.slice(1)}`}`
}

function byOwnSchema(exchange: Exchange, plan: Plan, reply: FastifyReply, payload: unknown) {
  const { declared } = plan
  // `created` changes the status, which must not get round a schema that was declared for 200.
  const helped = exchange.options !== undefined && reply.statusCode === 201
  const key = keyFor(declared, reply.statusCode) ?? (helped ? keyFor(declared, 200) : undefined)
  const entry = key === undefined ? undefined : declared[key]
  const mediaType = String(reply.getHeader('content-type'))
    .replace(/\s*;.*/, '')
    .toLowerCase()
  const schema = entry && schemaFor(entry, mediaType)
  if (schema === undefined) return JSON.stringify(payload) ?? 'null'
  return reply.compileSerializationSchema(schema, key, mediaType)(payload as Fields)
}

/** `reply.code(409).send({ message })`. What has no place in the envelope goes in `data`. */
function handSentFailure(exchange: Exchange, reply: FastifyReply, sent: unknown): string {
  const { settings } = exchange
  const { statusCode, request } = reply
  const body = isRecord(sent) ? sent : { message: sent }
  if (body[settings.keys.success] === false && isRecord(body[settings.keys.error])) {
    return JSON.stringify({ [settings.keys.requestId]: request.id, ...body })
  }
  const message = body.message ?? body.error
  const fields = { statusCode, code: body.code, message, details: body.details, expose: true }
  const failure = toFailure(settings, fields, statusCode)
  const fits = (key: string) => errorKeys.has(key) && !isRecord(body[key])
  const spare = isRecord(sent) ? !Object.keys(sent).every(fits) : typeof sent !== 'string'
  if (spare && sent !== null) failure.data = sent
  reply.type(failureType(settings))
  reportFailure(exchange, request, failure, sent)
  return failureJson(settings, failure, request.id)
}
