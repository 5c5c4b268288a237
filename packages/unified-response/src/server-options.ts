import { randomUUID } from 'node:crypto'
import type { IncomingHttpHeaders } from 'node:http'
import type { Socket } from 'node:net'
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { phraseOf } from './errors/classes.js'
import { plainFailure } from './errors/handler.js'
import { reportFailure } from './events.js'
import { Exchange } from './exchange.js'
import { checkHeaders } from './headers.js'
import { resolveOptions, type Settings } from './options.js'
import { REQUEST_ID, rejectUnknownKeys } from './support.js'

type ClientError = Error & { code: string }

/** Where the plugin leaves its settings on the instance. */
export const settingsKey = Symbol.for('portcullis.unified-response')

const defaults = resolveOptions({})
const plainId = /^[\w.:-]{1,64}$/

const routerMessages: Record<string, string> = {
  FST_ERR_BAD_URL: 'The URL is not validly encoded',
  FST_ERR_MAX_PARAM_LENGTH: 'A part of the path is too long',
}
const malformed = { statusCode: 400, message: 'The request is not valid HTTP' }
const clientErrors: Record<string, typeof malformed> = {
  ERR_HTTP_REQUEST_TIMEOUT: { statusCode: 408, message: 'The request took too long to arrive' },
  HPE_HEADER_OVERFLOW: { statusCode: 431, message: 'The URL and headers are too large' },
}

export interface ServerOptions {
  /** Sent with those errors, which miss the hook that sets your security headers. Default: none. */
  headers?: Record<string, string>
}

/** Options for `Fastify()` that cover request ids and the errors that no hook can reach. */
export function serverOptions(options: ServerOptions = {}) {
  rejectUnknownKeys(options, ['headers'], 'serverOptions')
  const headers = { ...options.headers }
  const headerLines = checkHeaders(headers, 'serverOptions.headers').map((pair) => pair.join(': '))
  return {
    requestIdHeader: false as const,
    genReqId,
    frameworkErrors(error: FastifyError, request: FastifyRequest, reply: FastifyReply): void {
      answerUnrouted(error, request, reply.headers(headers))
    },
    clientErrorHandler(this: FastifyInstance, error: ClientError, socket: Socket): void {
      answerClientError(this, error, socket, headerLines)
    },
  }
}

/** Two more replies that pass every hook, and that only the server's own events can reach. */
export function coverServerReplies(app: FastifyInstance, settings: Settings): void {
  // Node's answer to an `Expect` header that it does not know, unless the app has its own.
  app.server.on('checkExpectation', (request, response) => {
    if (app.server.listenerCount('checkExpectation') > 1) return
    const id = genReqId(request)
    const { type, body } = plainFailure(settings, { statusCode: 417 }, id)
    response.statusCode = 417
    response.setHeader('content-type', type).setHeader(REQUEST_ID, id).end(body)
  })
  // Fastify's 503 for a closing server.
  app.addHook('preClose', (done) => {
    app.server.prependListener('request', (request, response) => {
      const id = genReqId(request)
      request.headers[REQUEST_ID] = id
      if (!response.headersSent) response.setHeader(REQUEST_ID, id)
    })
    done()
  })
}

function genReqId(request: { headers: IncomingHttpHeaders }): string {
  const given = request.headers[REQUEST_ID]
  return typeof given === 'string' && plainId.test(given) ? given : randomUUID()
}

function answerUnrouted(error: FastifyError, request: FastifyRequest, reply: FastifyReply): void {
  const settings = settingsOf(request.server)
  const fields = { statusCode: error.statusCode, message: routerMessages[error.code] }
  const { failure, type, body } = plainFailure(settings, fields, request.id)
  request.log[failure.statusCode < 500 ? 'info' : 'error']({ err: error }, 'request not routed')
  reportFailure(new Exchange(settings, reply.send), request, failure, error)
  reply.code(failure.statusCode).header(REQUEST_ID, request.id).type(type).send(body)
}

function answerClientError(
  app: FastifyInstance,
  error: ClientError,
  socket: Socket,
  headerLines: string[],
): void {
  if (error.code === 'ECONNRESET' || socket.destroyed) return
  const id = randomUUID()
  const fields = clientErrors[error.code] ?? malformed
  // Only the code: the error holds the raw packet, credentials included.
  app.log.debug({ reqId: id, code: error.code }, 'client error')
  // Writing into a reply that has begun would corrupt it. Node's own handler checks the same.
  const begun = (socket as { _httpMessage?: { headersSent: boolean } })._httpMessage?.headersSent
  if (socket.writable && !begun) {
    const { type, body } = plainFailure(settingsOf(app), fields, id)
    const head = [
      `HTTP/1.1 ${fields.statusCode} ${phraseOf(fields.statusCode)}`,
      `content-type: ${type}`,
      `content-length: ${Buffer.byteLength(body)}`,
      `${REQUEST_ID}: ${id}`,
      'connection: close',
      ...headerLines,
    ]
    socket.write(`${head.join('\r\n')}\r\n\r\n${body}`)
  }
  socket.destroy()
}

function settingsOf(app: FastifyInstance): Settings {
  return (app as { [settingsKey]?: Settings })[settingsKey] ?? defaults
}
