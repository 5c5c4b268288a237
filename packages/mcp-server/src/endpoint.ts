import { isIP } from 'node:net'
import type { FastifyInstance, FastifyRequest, onRequestHookHandler } from 'fastify'
import { CALL_HEADER } from './call.js'
import type { Catalogue } from './catalogue.js'
import { requestError } from './errors.js'
import type { Settings } from './options.js'

const MAX_BATCH = 20
const badBatch = `A batch has at most ${MAX_BATCH} messages, each with an id of its own`

function isSoundBatch(messages: { id?: unknown }[]): boolean {
  const ids = messages.flatMap((message) => message?.id ?? [])
  return messages.length <= MAX_BATCH && new Set(ids).size === ids.length
}

/**
 * A page of the API's own origin may call only where that is an address or localhost. Any other
 * name could be an attacker's, pointed at this server, and then `Host` would agree with it too.
 */
function isWelcome({ headers: { origin }, host }: FastifyRequest, { origins }: Settings): boolean {
  if (origin === undefined || origins.has(origin)) return true
  if (!URL.canParse(origin)) return false
  const url = new URL(origin)
  const name = url.hostname.replace(/^\[|\]$/g, '')
  return url.host === host && (name === 'localhost' || isIP(name) !== 0)
}

export function addEndpoint(scope: FastifyInstance, settings: Settings, catalogue: Catalogue) {
  const onRequest: onRequestHookHandler = (request, _reply, done) => {
    if (request.headers[CALL_HEADER] !== undefined) {
      done(requestError(403, 'NOT_OVER_MCP', 'A tool cannot call the MCP endpoint'))
    } else if (isWelcome(request, settings)) done()
    else done(requestError(403, 'ORIGIN_REFUSED', 'Pages of this origin may not call MCP'))
  }
  const shared = {
    url: settings.path,
    config: { ...settings.config, envelope: false, mcp: false },
    schema: { hide: true } as object,
    onRequest,
  }

  // As text, so that a write's numbers reach its route with every digit.
  scope.removeAllContentTypeParsers()
  scope.addContentTypeParser('application/json', { parseAs: 'string' }, (_request, text, done) =>
    done(null, text),
  )

  scope.route({
    ...shared,
    method: 'POST',
    async handler(request, reply) {
      const text = String(request.body ?? '')
      reply.header('cache-control', 'no-store')
      let message: unknown
      try {
        message = JSON.parse(text)
      } catch {
        return reply.code(400).send(protocolError(-32700, 'The body is not JSON'))
      }
      if (Array.isArray(message) && !isSoundBatch(message)) {
        return reply.code(400).send(protocolError(-32600, badBatch))
      }
      // The SDK is large, and an app should not wait for it to start.
      const { answer } = await import('./protocol.js')
      const caller = { request, json: text }
      const response = await answer(caller, message, settings, catalogue)
      const body = await response.text()
      reply.code(response.status)
      return body === '' ? reply.send() : reply.type('application/json').send(body)
    },
  })

  // Clients ask for a stream with GET and end a session with DELETE. This tells them there is neither.
  scope.route({
    ...shared,
    method: ['GET', 'DELETE'],
    handler: async (_request, reply) =>
      reply.code(405).header('allow', 'POST').send(protocolError(-32000, 'Use POST')),
  })
}

const protocolError = (code: number, message: string) => ({
  jsonrpc: '2.0',
  id: null,
  error: { code, message },
})
