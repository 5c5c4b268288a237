import type { FastifyReply } from 'fastify'
import type { Settings } from './options.js'
import type { ReplyOptions } from './types.js'

export type Send = (this: FastifyReply, payload?: unknown) => FastifyReply

/** What the plugin knows about one reply. */
export class Exchange {
  readonly #startedAt: number
  /** Given to a helper. */
  options: ReplyOptions | undefined = undefined
  /** A success has been handed to Fastify, and anything sent after it is not ours to touch. */
  sending = false
  /** We have set a serialiser on the reply. */
  serializing = false
  /** The reply is on Fastify's error path, because of `error`. */
  failed = false
  error: unknown = undefined
  /** We have written the failure. */
  answered = false

  constructor(
    readonly settings: Settings,
    /** The `send` that ours stands in front of. */
    readonly send: Send,
  ) {
    this.#startedAt = settings.timed ? performance.now() : 0
  }

  elapsed(): number {
    return Math.round((performance.now() - this.#startedAt) * 1000) / 1000
  }

  fail(reply: FastifyReply, error: unknown): void {
    this.failed = true
    this.error = error
    this.dropSerializer(reply)
  }

  dropSerializer(reply: FastifyReply): void {
    if (this.serializing) reply.serializer(null as never)
    this.serializing = false
  }
}
