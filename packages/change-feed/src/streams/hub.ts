import type { FastifyInstance, FastifyRequest } from 'fastify'
import { requestError } from '../errors.js'
import { userOf } from '../log/journal.js'
import type { StreamSettings } from '../options.js'
import { Stream, type Subscription } from './stream.js'

const tickInterval = 100
const headers = { 'retry-after': '5' }

/** The open streams of this instance: their limits, their one timer, and their end. */
export class Hub {
  readonly #streams = new Set<Stream>()
  readonly #counts = new Map<string, number>()
  #total = 0
  #timer?: NodeJS.Timeout
  #hasListened = false
  #isClosed = false

  constructor(
    private readonly server: FastifyInstance['server'],
    private readonly settings: StreamSettings,
  ) {}

  get size(): number {
    return this.#streams.size
  }

  /** A graceful shutdown closes the listener first, and would then wait for the streams. */
  get isClosing(): boolean {
    this.#hasListened ||= this.server.listening
    return this.#isClosed || (this.#hasListened && !this.server.listening)
  }

  /** Takes one of the caller's streams, and gives the function that returns it. */
  reserve(request: FastifyRequest): () => void {
    const { perCaller, total } = this.settings
    const user = userOf(request)
    const caller = user === null ? `address ${request.ip}` : `user ${user}`
    const count = this.#counts.get(caller) ?? 0
    if (count >= perCaller) {
      const message = `One caller may have ${perCaller} streams open`
      throw requestError(429, 'TOO_MANY_STREAMS', message, { headers })
    }
    if (this.#total >= total) {
      const message = 'This instance has no room for another stream'
      throw requestError(503, 'UNAVAILABLE', message, { headers, expose: true })
    }
    this.#counts.set(caller, count + 1)
    this.#total++
    return () => {
      const left = (this.#counts.get(caller) as number) - 1
      if (left > 0) this.#counts.set(caller, left)
      else this.#counts.delete(caller)
      this.#total--
    }
  }

  open(subscription: Subscription): Stream {
    const stream = new Stream(subscription, this.settings)
    this.#streams.add(stream)
    this.#timer ??= setInterval(this.#tick, tickInterval).unref()
    stream.once('close', () => {
      this.#streams.delete(stream)
      if (this.#streams.size > 0) return
      clearInterval(this.#timer)
      this.#timer = undefined
    })
    return stream
  }

  close(): void {
    this.#isClosed = true
    this.#tick()
  }

  readonly #tick = (): void => {
    const { isClosing } = this
    const now = performance.now()
    for (const stream of this.#streams) {
      if (isClosing) stream.finish()
      else stream.tick(now)
    }
  }
}
