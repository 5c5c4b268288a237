import {
  type CallToolResult,
  fromJsonSchema,
  McpServer,
  type ServerContext,
} from '@modelcontextprotocol/server'
import type { FastifyRequest } from 'fastify'
import { type Answer, type Call, call, cutAt } from './call.js'
import { type Catalogue, writeMethods } from './catalogue.js'
import { describeRoute, findRoute, listRoutes, type Part, parts } from './describe.js'
import { Refusal } from './errors.js'
import { exactBody } from './exact-body.js'
import type { Settings } from './options.js'

export interface Caller {
  request: FastifyRequest
  /** The message as it came. */
  json: string
}

const input = <Input>(properties: Record<string, object>, required: string[] = []) =>
  fromJsonSchema<Input>({ type: 'object', properties, required, additionalProperties: false })

const path = (description: string) => ({ type: 'string', maxLength: 8192, description })
const header = (description: string) => ({ type: 'string', pattern: '^[ -~]{1,255}$', description })
const reads = { readOnlyHint: true, destructiveHint: false, openWorldHint: false }

const listing = {
  title: 'List routes',
  description: 'Lists the routes of this API that you may call. Start here.',
  annotations: reads,
  inputSchema: input<{ search?: string; offset?: number }>({
    search: { type: 'string', maxLength: 200, description: 'Words in the path or the summary' },
    offset: { type: 'integer', minimum: 0, description: 'How many routes to skip' },
  }),
}

const describing = {
  title: 'Describe a route',
  description: "Gives the JSON Schemas of a route's parameters, query, body and reply.",
  annotations: reads,
  inputSchema: input<{ path: string; method?: string; part?: Part }>(
    {
      path: path('As list_routes gives it'),
      method: { type: 'string', enum: ['GET', ...writeMethods], description: 'Default: GET' },
      part: { type: 'string', enum: parts, description: 'Gives this part alone' },
    },
    ['path'],
  ),
}

const reading = {
  title: 'Read',
  description: 'Sends a GET to this API, as you. Gives { status, headers, body }.',
  annotations: reads,
  inputSchema: input<{ path: string }>(
    { path: path('With its parameters filled in, and any query: /api/things?limit=5') },
    ['path'],
  ),
}

const writing = {
  title: 'Write',
  description:
    'Creates, changes or deletes through this API, as you. Gives { status, headers, body }.',
  annotations: { ...reads, readOnlyHint: false, destructiveHint: true, idempotentHint: false },
  inputSchema: input<Call>(
    {
      method: { type: 'string', enum: writeMethods },
      path: path('With its parameters filled in: /api/things/7'),
      body: { description: 'The JSON body, as describe_route gives it' },
      ifMatch: header('The etag of an earlier read, to write only if nothing has changed since'),
      idempotencyKey: header('Makes a repeat harmless, on a route that takes Idempotency-Key'),
    },
    ['method', 'path'],
  ),
}

const result = (isError: boolean, ...texts: string[]): CallToolResult => ({
  content: texts.map((text) => ({ type: 'text', text })),
  isError,
})

const howToPage =
  'Ask for less: a smaller limit=, or only some fields=. Then page on with cursor= and the nextCursor of each reply, or as describe_route says.'

/** The body is never parsed and written again, which would round its large numbers. */
function present({ status, headers, text, isJson, cut }: Answer, most: number): CallToolResult {
  const body = text === '' ? 'null' : isJson ? text : JSON.stringify(text)
  const start = `{"status":${status},"headers":${JSON.stringify(headers)},"body":${body}`
  if (!cut) return result(status >= 400, `${start}}`)
  return result(status >= 400, start, `The reply was cut after ${most} bytes. ${howToPage}`)
}

/** A server for one request, whose tools act as that request's caller. */
export function createServer(caller: Caller, settings: Settings, catalogue: Catalogue): McpServer {
  const { request, json } = caller
  const { name, version, instructions, maxReplyBytes } = settings
  const capabilities = { tools: { listChanged: false } }
  const server = new McpServer({ name, version }, { instructions, capabilities })

  const guarded =
    <Input>(
      run: (input: Input, context: ServerContext) => CallToolResult | Promise<CallToolResult>,
    ) =>
    async (given: Input, context: ServerContext) => {
      try {
        return await run(given, context)
      } catch (error) {
        if (error instanceof Refusal) return result(true, error.message)
        // The SDK would send the error's own message.
        request.log.error({ err: error }, 'mcp-server: a tool failed')
        return result(true, 'The call failed inside the server.')
      }
    }
  const send = async (asked: Call) => present(await call(request, asked, settings), maxReplyBytes)

  server.registerTool(
    'list_routes',
    listing,
    guarded((given) => result(false, JSON.stringify(listRoutes(catalogue.openTo(request), given)))),
  )
  server.registerTool(
    'describe_route',
    describing,
    guarded(({ path, method = 'GET', part }) => {
      const described = describeRoute(findRoute(catalogue.openTo(request), method, path), part)
      const { text, cut } = cutAt(Buffer.from(JSON.stringify(described)), maxReplyBytes)
      const note = `The description was cut after ${maxReplyBytes} bytes. Ask for one part.`
      return cut ? result(false, text, note) : result(false, text)
    }),
  )
  server.registerTool(
    'read',
    reading,
    guarded(({ path }) => send({ method: 'GET', path })),
  )
  if (!settings.write) return server
  server.registerTool(
    'write',
    writing,
    guarded((asked, { mcpReq }) => send({ ...asked, payload: exactBody(json, mcpReq.id) })),
  )
  return server
}
