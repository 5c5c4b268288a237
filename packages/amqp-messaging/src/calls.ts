import { randomUUID } from 'node:crypto'
import type { Channel, ConsumeMessage } from 'amqplib'
import { decode, type Envelope } from './envelope.js'
import { codedError, unavailable } from './errors.js'
import type { Settings } from './options.js'
import { ownQueue } from './topology.js'

interface Waiting {
  resolve(answer: unknown): void
  reject(error: unknown): void
  timer: NodeJS.Timeout
}

// Not an exclusive queue: an answer must outlive a reconnect of its caller.
const replyQueueLifetime = 60_000

function remoteError({ origin_ms_name: service, error }: Envelope): Error {
  const message = typeof error?.content === 'string' ? error.content : `${service} failed`
  const code = ['string', 'number'].includes(typeof error?.code)
    ? `${error?.code}`
    : 'INTERNAL_ERROR'
  // A 502, because what another service refused is not our own caller's fault.
  return codedError(502, code, message, { service, content: error?.content })
}

/** The calls that wait for an answer. */
export class Calls {
  readonly replyQueue: string
  readonly #settings: Settings
  readonly #waiting = new Map<string, Waiting>()

  constructor(settings: Settings) {
    this.#settings = settings
    this.replyQueue = `${ownQueue(settings)}:reply:${randomUUID()}`
  }

  async listen(channel: Channel, onCancel: () => void): Promise<void> {
    await channel.assertQueue(this.replyQueue, { durable: true, expires: replyQueueLifetime })
    await channel.consume(this.replyQueue, (message) => {
      if (!message) return onCancel()
      this.#receive(message)
      // Acknowledged, so that an answer that was on its way at a cut comes again.
      channel.ack(message)
    })
  }

  /** `send` must put the id into the message. */
  call(what: string, timeout: number, send: (id: string) => Promise<void>): Promise<unknown> {
    const { maxPending } = this.#settings
    if (this.#waiting.size >= maxPending) {
      return Promise.reject(unavailable(`${maxPending} calls already wait for an answer`))
    }
    const id = randomUUID()
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        const error = codedError(504, 'CALL_TIMEOUT', `${what} was not answered in ${timeout} ms`)
        this.#take(id)?.reject(error)
      }, timeout)
      this.#waiting.set(id, { resolve, reject, timer })
      send(id).catch((error) => this.#take(id)?.reject(error))
    })
  }

  close(): void {
    for (const id of this.#waiting.keys())
      this.#take(id)?.reject(unavailable('Messaging has closed'))
  }

  #take(id: string): Waiting | undefined {
    const waiting = this.#waiting.get(id)
    this.#waiting.delete(id)
    clearTimeout(waiting?.timer)
    return waiting
  }

  #receive({ content, properties }: ConsumeMessage): void {
    let envelope: Envelope
    try {
      envelope = decode(this.#settings, content)
    } catch (cause) {
      const error = codedError(502, 'MALFORMED_MESSAGE', 'The answer is malformed', { cause })
      this.#take(properties.correlationId)?.reject(error)
      return
    }
    // The other service will try again, so its real answer is still to come.
    if (envelope.error?.requeued) return
    const waiting = this.#take(envelope.correlation_id ?? properties.correlationId)
    if (envelope.error) waiting?.reject(remoteError(envelope))
    else waiting?.resolve(envelope.payload)
  }
}
