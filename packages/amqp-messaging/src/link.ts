import { getEventListeners } from 'node:events'
import type { Duplex } from 'node:stream'
import {
  type ChannelModel,
  type ConfirmChannel,
  connect,
  type RecoveringChannelModel,
} from 'amqplib'
import type { FastifyBaseLogger } from 'fastify'
import type { Settings } from './options.js'
import { within } from './within.js'

export interface LinkOwner {
  name: string
  /** Declares and subscribes, on each new connection. */
  setUp(channel: ConfirmChannel, model: ChannelModel): Promise<void>
  /** The channel has opened, or the broker reads from it again. */
  onWritable?(): void
}

const ignore = () => {}
// In frames of up to 128 KiB. amqplib's 1,024 would let a silent broker hold 256 MiB of ours.
const highWaterMark = 64

/** A connection with one channel, which comes back by itself. */
export class Link {
  /** Undefined while the broker is away. */
  channel: ConfirmChannel | undefined
  /** The broker has stopped reading, for lack of memory or disk. */
  blocked = false
  lastError: unknown
  readonly #owner: LinkOwner
  readonly #settings: Settings
  readonly #log: FastifyBaseLogger
  readonly #sockets = new AbortController()
  #connection: Promise<RecoveringChannelModel> | undefined
  #current: ChannelModel | undefined

  constructor(owner: LinkOwner, settings: Settings, log: FastifyBaseLogger) {
    this.#owner = owner
    this.#settings = settings
    this.#log = log.child({ connection: owner.name })
  }

  /** Begins to connect, if it has not yet. */
  start(): Promise<RecoveringChannelModel> {
    this.#connection ??= this.#connect()
    return this.#connection
  }

  /** Resolves when it has connected for the first time. */
  async opened(): Promise<void> {
    await (await this.start()).waitForConnect()
  }

  /** Drops the connection, so that the next one declares everything again. */
  restart(): void {
    this.channel = undefined
    this.#current?.close().catch(ignore)
  }

  async close(): Promise<void> {
    const { channel } = this
    this.channel = undefined
    const connection = await this.#connection
    this.#current = undefined
    // The channel first: a connection's close overtakes acknowledgements that are still queued.
    await within(1000, Promise.resolve(channel?.close()).catch(ignore))
    await within(1000, Promise.resolve(connection?.close()))
    // A frozen broker never answers the close.
    this.#sockets.abort()
  }

  async #connect(): Promise<RecoveringChannelModel> {
    const { url, login, tls, service, socketOptions } = this.#settings
    const connection = await connect(url, {
      noDelay: true,
      timeout: 10_000,
      clientProperties: { connection_name: `${service} ${this.#owner.name}` },
      ...login,
      ...tls,
      ...socketOptions,
      ...{ signal: this.#sockets.signal },
      recovery: {
        waitForConnect: false,
        maxDelay: 5000,
        setup: (model: ChannelModel) => this.#setUp(model),
      },
    })
    const report = (error: unknown) => {
      if (!this.lastError) this.#log.warn({ err: error }, 'The message broker is away')
      this.lastError = error
    }
    connection.on('error', report).on('disconnect', report).on('connect-failed', report)
    connection.on('reconnect-scheduled', () => this.#forgetSockets())
    connection.on('blocked', () => this.#setBlocked(true))
    connection.on('unblocked', () => this.#setBlocked(false))
    return connection
  }

  /** Every try gets the same signal, and Node leaves a closed socket's listener on it. */
  #forgetSockets(): void {
    const { signal } = this.#sockets
    for (const listener of getEventListeners(signal, 'abort')) {
      signal.removeEventListener('abort', listener as () => void)
    }
  }

  #setBlocked(blocked: boolean): void {
    this.blocked = blocked
    this.#log.warn(`The message broker has ${blocked ? 'blocked' : 'unblocked'} publishing`)
    if (!blocked) this.#owner.onWritable?.()
  }

  async #setUp(model: ChannelModel): Promise<void> {
    this.#current = model
    // amqplib only half-closes a socket that it gives up on, so a frozen broker would keep it open,
    // and the messages that wait in it would go out when the broker wakes.
    model.once('close', () => (model.connection as { stream?: Duplex }).stream?.destroy())
    const channel = await model.createConfirmChannel({ highWaterMark })
    channel.on('error', (error) => this.#log.warn({ err: error }, 'The broker closed a channel'))
    await this.#owner.setUp(channel, model)
    // First in line, so that a publish that the close fails does not try this channel again.
    channel.prependListener('close', () => {
      if (this.channel !== channel) return
      this.channel = undefined
      // amqplib recovers connections, but not a channel that the broker closed on its own.
      setImmediate(() => model.close().catch(ignore))
    })
    if (this.lastError) this.#log.info('The message broker is back')
    this.lastError = undefined
    this.blocked = false
    this.channel = channel
    this.#owner.onWritable?.()
  }
}
