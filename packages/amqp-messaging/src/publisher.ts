import type { ConfirmChannel, Message, Options } from 'amqplib'
import type { FastifyBaseLogger } from 'fastify'
import { codedError, unavailable } from './errors.js'
import { Link } from './link.js'
import type { Settings } from './options.js'
import { declareExchange } from './topology.js'
import { within } from './within.js'

export interface Outgoing {
  exchange: string
  routingKey: string
  body: Buffer
  properties: Options.Publish
}

interface Pending extends Outgoing {
  /** Handed to the current channel, and not yet confirmed. */
  written: boolean
  returned: boolean
  settle(error?: Error): void
}

const tagHeader = 'x-publish-tag'

/** Publishes with confirms. It has its own connection, so a blocked publish holds up no ack. */
export class Publisher {
  readonly link: Link
  readonly #settings: Settings
  readonly #pending = new Map<number, Pending>()
  /** Includes those that timed out: a silent broker leaves them in the socket's buffer. */
  #unconfirmed = 0
  #nextTag = 0
  #closed = false
  #onIdle: (() => void) | undefined

  constructor(settings: Settings, log: FastifyBaseLogger) {
    this.#settings = settings
    const setUp = (channel: ConfirmChannel) => {
      // The broker returns an unroutable message first, and confirms it afterwards.
      channel.on('return', ({ properties }: Message) => {
        const pending = this.#pending.get(properties.headers?.[tagHeader])
        if (pending) pending.returned = true
      })
      return declareExchange(channel, settings)
    }
    const onOpen = (channel: ConfirmChannel) => {
      for (const [tag, pending] of this.#pending) {
        if (!pending.written) this.#write(channel, tag, pending)
      }
    }
    this.link = new Link({ name: 'publisher', setUp, onOpen }, settings, log)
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
        if (this.#pending.size === 0) this.#onIdle?.()
        if (error) reject(error)
        else resolve()
      }
      const pending = { ...message, written: false, returned: false, settle }
      this.#pending.set(tag, pending)
      if (this.link.channel) this.#write(this.link.channel, tag, pending)
    })
  }

  /** Lets pending messages be confirmed, then disconnects. */
  async close(): Promise<void> {
    this.#closed = true
    if (this.#pending.size > 0) {
      const idle = new Promise<void>((resolve) => {
        this.#onIdle = resolve
      })
      await within(this.#settings.publishTimeout, idle)
    }
    await this.link.close()
  }

  #write(channel: ConfirmChannel, tag: number, pending: Pending): void {
    const { exchange, routingKey, body, properties } = pending
    const headers = { ...properties.headers, [tagHeader]: tag }
    const confirmed = (error: unknown) => {
      this.#unconfirmed--
      pending.written = false
      // The connection went, and it is unknown what arrived. The next one sends it again.
      if (error && this.link.channel !== channel) return
      if (error) return pending.settle(unavailable('The message broker refused a message', error))
      if (!pending.returned) return pending.settle()
      pending.settle(codedError(502, 'UNROUTABLE', `There is no queue named ${routingKey}`))
    }
    try {
      channel.publish(exchange, routingKey, body, { ...properties, headers }, confirmed)
      pending.written = true
      this.#unconfirmed++
    } catch (error) {
      // A channel that is closing will be replaced. Anything else is this message's fault.
      if ((error as Error).name !== 'IllegalOperationError') pending.settle(error as Error)
    }
  }
}
