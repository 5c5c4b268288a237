import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Engine } from '../engine.js'
import type { Fill } from '../fill.js'
import type { Entry } from '../stores/contract.js'
import { capture, forbidsStoring, listed, type ReplyHeaders } from './capture.js'
import type { Policy } from './policy.js'
import { describe, madePrivate, present } from './replay.js'

export type SendDone = (error: null, payload?: unknown) => void

/** What the cache has to do as a reply goes out. */
export interface Exchange {
  /** Runs before every other onSend hook. */
  first(reply: FastifyReply, payload: unknown, done: SendDone): void
  /** Runs after the app's onSend hooks, and gives the payload. */
  last?(reply: FastifyReply, payload: unknown): unknown
}

export const EXCHANGE = Symbol('response-cache.exchange')
export type Carrier = FastifyReply & { [EXCHANGE]?: Exchange | null }

export type Handler = (request: FastifyRequest, reply: FastifyReply) => unknown

/** A later hook failed, and its error must not go out as cacheable. */
function retract(reply: FastifyReply) {
  for (const name of ['cache-control', 'etag', 'age']) reply.removeHeader(name)
}

/** Fastify applies a Response after every hook, which would hide its status and undo `private`. */
function adopt(reply: FastifyReply, response: Response) {
  const { body, status, statusText } = response
  const headers = new Headers(response.headers)
  for (const name of ['cache-control', 'vary']) {
    if (headers.has(name)) reply.header(name, headers.get(name))
    headers.delete(name)
  }
  reply.code(status)
  return new Response(body, { status, statusText, headers })
}

function finish(reply: FastifyReply, payload: unknown) {
  if (reply.getHeader('set-cookie') !== undefined && reply.statusCode < 400) {
    const control = reply.getHeader('cache-control')
    if (!listed(control).includes('no-store')) reply.header('cache-control', madePrivate(control))
  }
  if (reply.statusCode !== 304) return payload
  reply.removeHeader('content-length').removeHeader('content-type')
  return null
}

/** A reply from the store. It has no state, so a hit allocates none. */
export const REPLAYING: Exchange = {
  first(reply, payload, done) {
    if (reply.statusCode >= 400) retract(reply)
    done(null, payload)
  },
  last: finish,
}

/** A reply from the handler, which is stored if no hook objects on its way out. */
export class Recording implements Exchange {
  seen = false
  protected entry: Entry | undefined
  private readonly before: ReplyHeaders
  private control: unknown

  constructor(
    protected readonly engine: Engine,
    private readonly policy: Policy,
    reply: FastifyReply,
    protected readonly fill: Fill | undefined,
    private readonly fallback?: Entry,
  ) {
    this.before = reply.getHeaders()
  }

  first(reply: FastifyReply, sent: unknown, done: SendDone) {
    const { policy, fallback } = this
    if (this.seen) {
      this.entry = undefined
      return REPLAYING.first(reply, sent, done)
    }
    this.seen = true
    const payload = sent instanceof Response ? adopt(reply, sent) : sent
    const now = Date.now()
    if (reply.statusCode >= 500 && fallback && now - fallback.storedAt < policy.timing.lifetime) {
      for (const name of Object.keys(reply.getHeaders())) {
        if (!(name in this.before)) reply.removeHeader(name)
      }
      return done(null, present(reply, policy, fallback, 'STALE', now) ?? '')
    }
    this.entry = capture(reply, payload, this.before, policy, this.engine.maxEntryBytes)
    if (this.entry) {
      const body = present(reply, policy, this.entry, 'MISS', now)
      this.control = reply.getHeader('cache-control')
      return done(null, body)
    }
    reply.header('x-cache', 'MISS')
    if (reply.statusCode < 300) describe(reply, policy, false)
    done(null, payload)
  }

  last(reply: FastifyReply, payload: unknown) {
    // Cookie and session plugins add their header in an onSend hook of their own.
    const control = reply.getHeader('cache-control')
    const objected = control !== this.control && forbidsStoring(reply, this.policy)
    if (objected || reply.hasHeader('set-cookie') || reply.statusCode >= 400) this.entry = undefined
    if (this.entry) void this.fill?.store(this.entry)
    else this.fill?.abandon()
    return finish(reply, payload)
  }
}
