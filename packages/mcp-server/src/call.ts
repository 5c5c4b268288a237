import type { Readable } from 'node:stream'
import type { FastifyRequest, InjectOptions } from 'fastify'
import { isReadable } from './catalogue.js'
import { Refusal } from './errors.js'
import type { Settings } from './options.js'

/** Marks a request that a tool made. It only ever closes routes, so it need not be secret. */
export const CALL_HEADER = 'x-mcp-call'

export interface Call {
  method: string
  path: string
  body?: unknown
  /** The body as JSON. */
  payload?: string
  ifMatch?: string
  idempotencyKey?: string
}

export interface Answer {
  status: number
  headers: Record<string, unknown>
  text: string
  isJson: boolean
  /** Whether there was more than `text`. */
  cut: boolean
}

/** These describe the MCP exchange, not the caller. */
const outerHeaders =
  /^(:|content-|if-|mcp-|x-http-method|x-method-override$|accept(-encoding)?$|range$|transfer-encoding$|connection$|expect$|upgrade$|te$|idempotency-key$|last-event-id$)/

const shownHeaders = ['etag', 'location', 'link', 'retry-after', 'idempotent-replayed']

function checkPath(path: string): void {
  const [pathname = ''] = path.split('?')
  const isPlain = /^\/(?!\/)[^\\]*$/.test(pathname) && !/[#\p{Cc}]/u.test(path)
  if (isPlain && !/\/(\.|%2e){1,2}(\/|$)/i.test(pathname)) return
  throw new Refusal(
    'The path must be one of this API, such as /api/things?limit=5: no host, no "." or ".." segment, and "#" written as %23.',
  )
}

function headersFor(outer: FastifyRequest, { method, body, ifMatch, idempotencyKey }: Call) {
  const own = Object.entries(outer.headers).filter(([name]) => !outerHeaders.test(name))
  const isSteps = method === 'PATCH' && Array.isArray(body) && body.every((step) => step?.op)
  return {
    ...Object.fromEntries(own),
    host: outer.headers.host ?? outer.host,
    accept: 'application/json, text/plain;q=0.5',
    'x-request-id': outer.id,
    [CALL_HEADER]: '1',
    ...(body !== undefined && {
      'content-type': isSteps ? 'application/json-patch+json' : 'application/json',
    }),
    ...(ifMatch !== undefined && { 'if-match': ifMatch }),
    ...(idempotencyKey !== undefined && { 'idempotency-key': idempotencyKey }),
  }
}

/** Runs a request through Fastify, with the caller's address and credentials. No socket is opened. */
export async function call(
  outer: FastifyRequest,
  asked: Call,
  settings: Settings,
): Promise<Answer> {
  checkPath(asked.path)
  const controller = new AbortController()
  const late = new Promise<never>((_resolve, reject) => {
    controller.signal.addEventListener('abort', () => {
      const doubt = asked.method === 'GET' ? '' : ' The write may still take effect: read to see.'
      reject(new Refusal(`The route did not answer within ${settings.timeout} ms.${doubt}`))
    })
  })
  const timer = setTimeout(() => controller.abort(), settings.timeout)
  try {
    return await Promise.race([exchange(outer, asked, settings, controller.signal), late])
  } finally {
    clearTimeout(timer)
  }
}

async function exchange(
  outer: FastifyRequest,
  asked: Call,
  { maxReplyBytes }: Settings,
  signal: AbortSignal,
): Promise<Answer> {
  const response = await outer.server.inject({
    method: asked.method as InjectOptions['method'],
    url: asked.path,
    headers: headersFor(outer, asked),
    payload: asked.payload,
    remoteAddress: outer.socket.remoteAddress,
    payloadAsStream: true,
  })
  const stream = response.stream().on('error', () => {})
  // As when a client goes away, so that a route which is still writing stops.
  const hangUp = () => {
    if (!response.raw.res.writableEnded) response.raw.res.destroy()
    stream.destroy()
  }
  signal.addEventListener('abort', hangUp)
  try {
    signal.throwIfAborted()
    const { statusCode: status, headers } = response
    const type = String(headers['content-type'] ?? 'text/plain')
    const isFile = headers['content-disposition'] || headers['accept-ranges'] === 'bytes'
    if (isFile || !isReadable(type)) {
      throw new Refusal(
        `The route answered ${status} with a stream or a file (${type}), which no tool carries.`,
      )
    }
    const shown = shownHeaders.filter((name) => headers[name] !== undefined)
    return {
      status,
      headers: Object.fromEntries(shown.map((name) => [name, headers[name]])),
      isJson: !/^text/i.test(type),
      ...(await readUpTo(stream, maxReplyBytes)),
    }
  } finally {
    hangUp()
  }
}

async function readUpTo(stream: Readable, most: number): Promise<{ text: string; cut: boolean }> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of stream) {
    chunks.push(chunk)
    size += chunk.length
    if (size > most) break
  }
  return cutAt(Buffer.concat(chunks), most)
}

export function cutAt(bytes: Buffer, most: number): { text: string; cut: boolean } {
  // As a stream, so that half a character is held back.
  const text = new TextDecoder().decode(bytes.subarray(0, most), { stream: true })
  return { text, cut: bytes.length > most }
}
