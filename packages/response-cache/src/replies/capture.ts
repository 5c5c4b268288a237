import type { FastifyReply } from 'fastify'
import { digest } from '../dependencies.js'
import type { Entry, Headers } from '../stores/contract.js'
import type { Policy } from './policy.js'

export type ReplyHeaders = ReturnType<FastifyReply['getHeaders']>

const STORED_STATUSES = new Set([200, 203, 204])
const PER_REQUEST =
  /^(access-control-.*|(x-)?rate-?limit.*|.*(request|correlation|trace)-?id|trace(parent|state)|server-timing|x-response-time|retry-after|date|age|vary|x-cache|connection|keep-alive|transfer-encoding|trailer|upgrade)$/

export const listed = (header: unknown) =>
  String(header ?? '')
    .toLowerCase()
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean)

/** Whether the headers, as they stand now, keep the reply out of the cache. */
export function forbidsStoring(reply: FastifyReply, policy: Policy) {
  if (reply.hasHeader('set-cookie')) return true
  const control = listed(reply.getHeader('cache-control'))
  return control.includes('no-store') || (policy.shared && control.some(isPrivate))
}

export const isPrivate = (directive: string) => directive.startsWith('private')

/** Makes an entry of a reply, if it may be stored. `before` are the headers ahead of the handler. */
export function capture(
  reply: FastifyReply,
  payload: unknown,
  before: ReplyHeaders,
  policy: Policy,
  maxBytes: number,
): Entry | undefined {
  if (!STORED_STATUSES.has(reply.statusCode) || forbidsStoring(reply, policy)) return
  if (payload !== undefined && typeof payload !== 'string' && !Buffer.isBuffer(payload)) return
  if (Buffer.byteLength(payload ?? '') > maxBytes) return

  const now = reply.getHeaders()
  // The key does not hold these, so the next caller might need another reply.
  const known = [...policy.varies, ...listed(before.vary)]
  if (listed(now.vary).some((name) => !known.includes(name))) return
  if (now['content-encoding'] && !policy.varies.includes('accept-encoding')) return

  const headers: Headers = {}
  for (const [name, value] of Object.entries(now)) {
    // What hooks set before the handler, they set again for each request.
    const inherited = value === before[name] && name !== 'content-type'
    const measured = name === 'content-length' && payload !== undefined
    if (value === undefined || inherited || measured || PER_REQUEST.test(name)) continue
    headers[name] = Array.isArray(value) ? [...value] : String(value)
  }
  // Weak, because compression changes the bytes and not the meaning.
  if (payload !== undefined) headers.etag ??= `W/"${digest(payload).slice(0, 27)}"`
  const body = Buffer.isBuffer(payload) ? copyOf(payload) : payload
  return { status: reply.statusCode, headers, body, storedAt: Date.now() }
}

/** The handler may reuse its Buffer, and a pooled one would keep its whole slab alive. */
function copyOf(bytes: Buffer) {
  const copy = Buffer.allocUnsafeSlow(bytes.length)
  bytes.copy(copy)
  return copy
}
