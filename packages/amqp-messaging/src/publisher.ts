import type { ConfirmChannel, Message, Options } from 'amqplib'
import type { FastifyBaseLogger } from 'fastify'
import type { Calls } from './calls.js'
import { codedError, unavailable } from './errors.js'
import { Link } from './link.js'
import type { Settings } from './options.js'
import { declareExchange, eventExchange } from './topology.js'
import { within } from './within.js'

export interface Outgoing {
  exchange: string
  routingKey: string
  body: Buffer
  properties: Options.Publish
}

interface Pending extends Outgoing {
  tag: number
  returned: boolean
  settle(error?: Error): void
}

const tagHeader = 'x-publish-tag'

/**
 * Publishes with confirms, and reads the answers to calls. It has its own connection, so a blocked
 * publish holds up no handler's acknowledgement.
 */
export class Publisher {
  readonly link: Link
  readonly #settings: Settings
  readonly #calls: Calls
  readonly #pending = new Map<number, Pending>()
  /** Pending, and not with the channel: there is none, or it is blocked or full. */
  readonly #unwritten = new Set<Pending>()
  /** Includes those that timed out: a silent broker leaves them in the socket's buffer. */
  #unconfirmed = 0
  #nextTag = 0
  #isFull = false
  #closed = false
  #probe: Promise<unknown> | undefined
  #onIdle: (() => void) | undefined

  constructor(settings: Settings, calls: Calls, log: FastifyBaseLogger) {
    this.#settings = settings
    this.#calls = calls
    this.link = new Link(
      {
        name: 'publisher',
        setUp: (channel) => this.#setUp(channel),
        onWritable: () => this.#flush(),
      },
      settings,
      log,
    )
  }

  publish(message: Outgoing, timeout = this.#settings.publishTimeout): Promise<void> {
    const { maxPending } = this.#settings
    if (this.#closed) return Promise.reject(unavailable('Messaging has closed'))
    if (Math.max(this.#pending.size, this.#unconfirmed) >= maxPending) {
      return Promise.reject(unavailable(`${maxPending} messages already wait for the broker`))
    }
    this.link.start()
    return new Promise((resolve, reject) => {
      const tag = this.#nextTag++
      const timer = setTimeout(() => {
        const text = `The message broker did not confirm within ${timeout} ms`
        settle(unavailable(text, this.link.lastError))
      }, timeout)
      const settle = (error?: Error) => {
        clearTimeout(timer)
        this.#pending.delete(tag)
        this.#unwritten.delete(pending)
        if (this.#pending.size === 0) this.#onIdle?.()
        if (error) reject(error)
        else resolve()
      }
      const pending = { ...message, tag, returned: false, settle }
      this.#pending.set(tag, pending)
      this.#unwritten.add(pending)
      this.#flush()
    })
  }

  /** A round trip, since a frozen broker leaves its connections open. */
  async ping(): Promise<void> {
    // Shared, as amqplib queues such requests without a limit.
    this.#probe ??= this.link.channel?.checkExchange(eventExchange(this.#settings)).finally(() => {
      this.#probe = undefined
    })
    let cause: unknown
    try {
      if (this.#probe && (await within(this.#settings.publishTimeout, this.#probe))) return
    } catch (error) {
      cause = error
    }
    throw unavailable('The message broker does not answer', cause)
  }

  /** Lets pending messages be confirmed, then disconnects. */
  async close(): Promise<void> {
    this.#closed = true
    this.#calls.close()
    if (this.#pending.size > 0) {
      const idle = new Promise<void>((resolve) => {
        this.#onIdle = resolve
      })
      await within(this.#settings.publishTimeout, idle)
    }
    const deleted = this.link.channel?.deleteQueue(this.#calls.replyQueue)
    // If this fails, the queue expires by itself.
    await within(1000, Promise.resolve(deleted)).catch(() => {})
    await this.link.close()
  }

  async #setUp(channel: ConfirmChannel): Promise<void> {
    this.#isFull = false
    channel.on('drain', () => {
      this.#isFull = false
      this.#flush()
    })
    // The broker returns an unroutable message first, and confirms it afterwards.
    channel.on('return', ({ properties }: Message) => {
      const pending = this.#pending.get(properties.headers?.[tagHeader])
      if (pending) pending.returned = true
    })
    await declareExchange(channel, this.#settings)
    // On this channel, so that no call can go out before the queue for its answer exists.
    await this.#calls.listen(channel, () => this.#closed || this.link.restart())
  }

  /** What waits here can still be dropped at its timeout; what amqplib has buffered cannot. */
  #flush(): void {
    const { channel, blocked } = this.link
    if (!channel || blocked) return
    for (const pending of this.#unwritten) {
      if (this.#isFull) return
      this.#write(channel, pending)
    }
  }

  #write(channel: ConfirmChannel, pending: Pending): void {
    const { exchange, routingKey, body, properties, tag } = pending
    const headers = { ...properties.headers, [tagHeader]: tag }
    const confirmed = (error: unknown) => {
      this.#unconfirmed--
      // The connection went, and it is unknown what arrived. The next one sends it again.
      if (error && this.link.channel !== channel) {
        if (this.#pending.has(tag)) this.#unwritten.add(pending)
        return
      }
      if (error) return pending.settle(unavailable('The message broker refused a message', error))
      if (!pending.returned) return pending.settle()
      pending.settle(codedError(502, 'UNROUTABLE', `There is no queue named ${routingKey}`))
    }
    try {
      const options = { ...properties, headers }
      this.#isFull = !channel.publish(exchange, routingKey, body, options, confirmed)
      this.#unwritten.delete(pending)
      this.#unconfirmed++
    } catch (error) {
      // A channel that is closing will be replaced. Anything else is this message's fault.
      if ((error as Error).name !== 'IllegalOperationError') pending.settle(error as Error)
    }
  }
}
