import {
  createMcpHandler,
  isLegacyRequest,
  type McpServer,
  WebStandardStreamableHTTPServerTransport,
} from '@modelcontextprotocol/server'
import type { FastifyRequest } from 'fastify'
import type { Catalogue } from './catalogue.js'
import type { Settings } from './options.js'
import { type Caller, createServer } from './tools.js'

const protocolHeaders = /^(content-type$|mcp-)/

function toWebRequest({ headers }: FastifyRequest): Request {
  const passed = Object.entries(headers).filter(([name]) => protocolHeaders.test(name))
  return new Request('http://localhost/', {
    method: 'POST',
    headers: [
      ...passed.map(([name, value]) => [name, String(value)]),
      // The answer is always JSON, so a client need not say that it would also take a stream.
      ['accept', 'application/json, text/event-stream'],
    ],
  })
}

/** The revisions of 2025, which the SDK's handler would answer with an event stream. */
async function answerLegacy(server: McpServer, request: Request, parsedBody: unknown) {
  const options = { sessionIdGenerator: undefined, enableJsonResponse: true }
  const transport = new WebStandardStreamableHTTPServerTransport(options)
  await server.connect(transport)
  try {
    return await transport.handleRequest(request, { parsedBody })
  } finally {
    await server.close()
  }
}

/** Answers one message. Nothing is kept between two, so any instance can take the next. */
export async function answer(
  caller: Caller,
  parsedBody: unknown,
  settings: Settings,
  catalogue: Catalogue,
): Promise<Response> {
  const request = toWebRequest(caller.request)
  const create = () => createServer(caller, settings, catalogue)
  if (await isLegacyRequest(request, parsedBody)) return answerLegacy(create(), request, parsedBody)
  // The tools never change, so there is nothing to hold a subscription open for.
  const handler = createMcpHandler(create, { legacy: 'reject', maxSubscriptions: 0 })
  return handler.fetch(request, { parsedBody })
}
