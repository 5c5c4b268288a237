import { validateHeaderName, validateHeaderValue } from 'node:http'
import { isRecord } from '@portcullis/common/values'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { reportFailure } from '../events.js'
import type { Exchange } from '../exchange.js'
import type { Settings } from '../options.js'
import { type Fields, REQUEST_ID } from '../support.js'
import type { ErrorMapper } from '../types.js'
import { failureJson, failureType, toFailure } from './failure.js'
import { fromLibrary } from './libraries.js'

/** Mappers by the scope that added them. */
export type Mappers = WeakMap<object, ErrorMapper[]>

const framing = /^(content-(length|type|encoding)|transfer-encoding)$/i
// Set for a success that then failed to be written.
const stale = ['etag', 'expires', 'last-modified', 'link', 'location']
const cacheable = /public|max-?age/i

/** Sets the status and headers for an error, reports it, and returns the body. */
export function answerError(
  exchange: Exchange,
  mappers: Mappers,
  error: unknown,
  reply: FastifyReply,
): string {
  const { settings } = exchange
  const { request } = reply
  const own = isRecord(error) ? error : {}
  const fields = fromMappers(mappers, error, request) ?? fromLibrary(own) ?? own
  // `reply.code(404).send(new Error(…))` is common Fastify, so a status already set counts.
  const failure = toFailure(settings, fields as Fields, reply.statusCode)
  if (settings.stack && typeof own.stack === 'string') failure.stack = own.stack

  const { statusCode, code, message } = failure
  if (statusCode >= 500) {
    request.log.error({ err: error, statusCode, code }, 'request failed')
    for (const name of stale) reply.removeHeader(name)
    if (cacheable.test(String(reply.getHeader('cache-control')))) {
      reply.header('cache-control', 'no-store')
    }
  } else request.log.info({ statusCode, code, reason: message }, 'request rejected')

  reply.removeHeader('content-encoding').removeHeader('content-disposition')
  copyHeaders(fields.headers, reply)
  reply.code(statusCode).type(failureType(settings))
  exchange.answered = true
  reportFailure(exchange, request, failure, error)
  return failureJson(settings, failure, request.id)
}

/** For errors that arise before any hook or route. */
export function plainFailure(settings: Settings, fields: Fields, requestId: string) {
  const failure = toFailure(settings, fields, 500)
  return { failure, type: failureType(settings), body: failureJson(settings, failure, requestId) }
}

/** The last resort, where Fastify would send the failing hook's own message. */
export function answerPastHooks(settings: Settings, reply: FastifyReply): FastifyReply {
  const { id } = reply.request
  const { type, body } = plainFailure(settings, {}, id)
  reply
    .hijack()
    .raw.writeHead(500, { 'content-type': type, [REQUEST_ID]: id })
    .end(body)
  return reply
}

function fromMappers(mappers: Mappers, error: unknown, request: FastifyRequest) {
  try {
    // Fastify makes each scope an object whose prototype is the scope around it.
    for (let at: object | null = request.server; at !== null; at = Object.getPrototypeOf(at)) {
      for (const mapper of mappers.get(at) ?? []) {
        const mapped = mapper(error, request)
        if (mapped instanceof Promise) {
          mapped.catch(() => {})
          throw new TypeError('an error mapper must not be async')
        }
        if (isRecord(mapped)) return mapped
      }
    }
  } catch (failure) {
    request.log.error({ err: failure }, 'unified-response: an error mapper failed')
  }
  return undefined
}

function copyHeaders(headers: unknown, reply: FastifyReply): void {
  if (!isRecord(headers)) return
  for (const [name, value] of Object.entries(headers)) {
    if (framing.test(name)) continue
    try {
      validateHeaderName(name)
      validateHeaderValue(name, value as string)
      reply.header(name, value)
    } catch (error) {
      reply.log.warn({ err: error }, 'unified-response: left out a bad header of an error')
    }
  }
}
