import { randomUUID } from 'node:crypto'
import type { ConsumeMessage, MessageProperties } from 'amqplib'
import type { FastifyBaseLogger } from 'fastify'
import { type Contents, decode, type Envelope, encode, plainId } from './envelope.js'
import { codedError, describeFailure, type Failure, unavailable } from './errors.js'
import type { MessagingEvent } from './options.js'
import {
  attemptsHeader,
  copyableHeaders,
  newProperties,
  requestIdHeader,
  writableProperties,
} from './properties.js'
import type { Runtime } from './runtime.js'
import { createSender } from './sender.js'
import { deadLetterQueue, retryQueue } from './topology.js'
import { within } from './within.js'

type Outcome = MessagingEvent['outcome']

/** One run of one message: handled, answered, or moved to a retry or the dead-letter queue. */
export class Delivery {
  /** The app closed before the handler finished, so the broker keeps the message. */
  abandoned = false
  readonly #runtime: Runtime
  readonly #body: Buffer
  readonly #properties: Partial<MessageProperties>
  readonly #controller = new AbortController()
  readonly #requestId: string
  readonly #attempt: number
  readonly #log: FastifyBaseLogger

  constructor(runtime: Runtime, message: ConsumeMessage) {
    const { headers = {}, messageId } = message.properties
    const earlier = headers[attemptsHeader]
    this.#runtime = runtime
    this.#body = message.content
    this.#properties = writableProperties(message.properties)
    this.#requestId = plainId(headers[requestIdHeader]) ?? plainId(messageId) ?? randomUUID()
    this.#attempt = Number.isSafeInteger(earlier) && earlier > 0 ? earlier + 1 : 1
    this.#log = runtime.log.child({ reqId: this.#requestId })
  }

  abandon(): void {
    this.abandoned = true
    this.#controller.abort(unavailable('Messaging has closed'))
  }

  /** Resolves when the message may be acknowledged. Rejects when the broker must keep it. */
  async settle(): Promise<void> {
    const { settings, handlers, report } = this.#runtime
    const start = performance.now()
    let envelope: Envelope | undefined
    let answer: Buffer | undefined
    let outcome: Outcome = 'handled'
    try {
      envelope = decode(settings, this.#body)
      const payload = await this.#run(envelope)
      answer = this.#encodeAnswer(envelope, { payload })
    } catch (error) {
      if (this.abandoned) throw error
      const failure = describeFailure(error)
      const { code, message: content } = failure
      answer =
        envelope &&
        this.#encodeAnswer(envelope, { payload: null, error: { requeued: false, code, content } })
      // A caller has been told and decides for itself whether to try again.
      outcome = answer ? 'failed' : await this.#move(failure)
      const level = outcome === 'retried' || (answer && failure.permanent) ? 'warn' : 'error'
      const type = plainId(envelope?.operation_type)
      this.#log[level]({ err: error, type, attempt: this.#attempt, outcome }, 'A message failed')
    }
    if (answer) await this.#answer(answer)
    const type =
      envelope && handlers.has(envelope.operation_type) ? envelope.operation_type : 'unknown'
    report({ direction: 'in', type, outcome }, start)
  }

  async #run(envelope: Envelope): Promise<unknown> {
    const { settings, handlers } = this.#runtime
    const { signal } = this.#controller
    // Listens first, so that a handler that returns early on the signal does not count as done.
    const aborted = new Promise((_resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason))
    })
    const result = handlers.run(envelope.payload, {
      type: envelope.operation_type,
      origin: envelope.origin_ms_name,
      messageId: this.#properties.messageId,
      requestId: this.#requestId,
      attempt: this.#attempt,
      log: this.#log,
      signal,
      messaging: createSender(this.#runtime, this.#requestId),
    })
    if (await within(settings.handlerTimeout, Promise.race([aborted, result]))) return result
    const text = `The handler did not finish in ${settings.handlerTimeout} ms`
    this.#controller.abort(codedError(504, 'HANDLER_TIMEOUT', text, { expose: true }))
    throw signal.reason
  }

  /** Undefined unless the message is a call. */
  #encodeAnswer(call: Envelope, result: Pick<Contents, 'payload' | 'error'>): Buffer | undefined {
    const { replyTo, correlationId } = this.#properties
    if (!replyTo) return undefined
    // An error's own size is bounded, and it must get through even when it is about size.
    const limit = result.error && { maxMessageBytes: Number.POSITIVE_INFINITY }
    return encode(
      { ...this.#runtime.settings, ...limit },
      {
        recipient: call.origin_ms_name,
        operation_type: call.operation_type,
        correlation_id: plainId(call.correlation_id) ?? correlationId,
        ...result,
      },
    )
  }

  #answer(body: Buffer): Promise<void> {
    const { replyTo, correlationId } = this.#properties
    const properties = { ...newProperties(this.#requestId), persistent: false, correlationId }
    return this.#runtime.publisher.publish({ exchange: '', routingKey: replyTo, body, properties })
  }

  async #move({ code, reason, permanent }: Failure): Promise<Outcome> {
    const { settings, publisher } = this.#runtime
    const delay = permanent ? undefined : settings.retryDelays[this.#attempt - 1]
    const headers = {
      ...copyableHeaders(this.#properties.headers),
      [requestIdHeader]: this.#requestId,
      [attemptsHeader]: this.#attempt,
      'x-error-code': code,
      'x-error-reason': reason,
    }
    await publisher.publish({
      exchange: '',
      routingKey: delay === undefined ? deadLetterQueue(settings) : retryQueue(settings, delay),
      body: this.#body,
      properties: {
        ...this.#properties,
        headers,
        expiration: undefined,
        userId: undefined,
        persistent: true,
        mandatory: true,
      },
    })
    return delay === undefined ? 'dead-lettered' : 'retried'
  }
}
