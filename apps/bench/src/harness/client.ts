import { once } from 'node:events'
import { Agent, type IncomingHttpHeaders, type IncomingMessage, request } from 'node:http'
import { text } from 'node:stream/consumers'
import type { Server } from './server.js'

export interface Call {
  path: string
  /** Default: POST with a body, else GET. */
  method?: string
  headers?: Record<string, string>
  body?: object
}

export interface Answer {
  status: number
  headers: IncomingHttpHeaders
  text: string
  /** Empty unless the answer is JSON. */
  json: Record<string, unknown>
}

function spell({ path, body, method = body ? 'POST' : 'GET', headers }: Call) {
  const payload = body ? JSON.stringify(body) : ''
  const described = body && {
    'content-type': 'application/json',
    'content-length': String(Buffer.byteLength(payload)),
  }
  return { path, method, payload, headers: { host: 'localhost', ...headers, ...described } }
}

/** The same request that `send` makes, as text for wrk. */
export function onTheWire(call: Call): string {
  const { method, path, headers, payload } = spell(call)
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`)
  return `${method} ${path} HTTP/1.1\r\n${lines.join('')}\r\n${payload}`
}

export async function send({ port }: Server, call: Call, agent?: Agent): Promise<Answer> {
  const { payload, ...options } = spell(call)
  const signal = AbortSignal.timeout(30_000)
  const sent = request({ ...options, host: '127.0.0.1', port, agent: agent ?? false, signal })
  const [response] = (await once(sent.end(payload), 'response')) as [IncomingMessage]
  const { statusCode: status = 0, headers } = response
  const body = await text(response)
  const json = headers['content-type']?.includes('json') ? JSON.parse(body) : {}
  return { status, headers, text: body, json }
}

/** Sends calls 64 at a time, so that answers which got mixed up would show. */
export async function sendAll(server: Server, calls: Call[]): Promise<Answer[]> {
  const agent = new Agent({ keepAlive: true, maxSockets: 64 })
  try {
    return await Promise.all(calls.map((call) => send(server, call, agent)))
  } finally {
    agent.destroy()
  }
}
