import { setTimeout as sleep } from 'node:timers/promises'
import type { ConfirmChannel, ConsumeMessage } from 'amqplib'
import { Delivery } from './delivery.js'
import { Link } from './link.js'
import type { Runtime } from './runtime.js'
import { declareQueues, ownQueue } from './topology.js'
import { within } from './within.js'

const consumerTag = 'handlers'
const requeuePause = 1000

/** Reads the service's queue and the answers to its calls. */
export class Consumer {
  readonly link: Link
  readonly #runtime: Runtime
  readonly #running = new Set<Promise<void>>()
  #drained: Promise<void> | undefined

  constructor(runtime: Runtime) {
    const { settings, log } = runtime
    this.#runtime = runtime
    this.link = new Link(
      { name: 'consumer', setUp: (channel) => this.#setUp(channel) },
      settings,
      log,
    )
  }

  /** Takes no more messages, and waits for the running handlers. */
  drain(): Promise<void> {
    this.#drained ??= this.#drain()
    return this.#drained
  }

  async close(): Promise<void> {
    await this.drain()
    const { calls } = this.#runtime
    calls.close()
    const deleted = this.link.channel?.deleteQueue(calls.replyQueue)
    // If this fails, the queue expires by itself.
    await within(1000, Promise.resolve(deleted)).catch(() => {})
    await this.link.close()
  }

  async #drain(): Promise<void> {
    const { settings, log } = this.#runtime
    this.link.channel?.cancel(consumerTag).catch(() => {})
    if (await within(settings.closeTimeout, Promise.all(this.#running))) return
    log.warn({ running: this.#running.size }, 'Closing with handlers that still run')
  }

  async #setUp(channel: ConfirmChannel): Promise<void> {
    const { settings, calls, handlers } = this.#runtime
    // The broker cancels a consumer whose queue was deleted.
    const onCancel = () => void (this.#drained ?? this.link.restart())
    await channel.prefetch(settings.prefetch)
    await calls.listen(channel, onCancel)

    const types = handlers.seal()
    if (types.length === 0 || this.#drained) return
    await declareQueues(channel, settings, types)
    const receive = (message: ConsumeMessage | null) => {
      if (!message) return onCancel()
      // Left unacknowledged, it goes back to the queue when the channel closes.
      if (this.#drained) return
      const work = this.#process(channel, message).finally(() => this.#running.delete(work))
      this.#running.add(work)
    }
    await channel.consume(ownQueue(settings), receive, { consumerTag })
  }

  async #process(channel: ConfirmChannel, message: ConsumeMessage): Promise<void> {
    const { log } = this.#runtime
    let settled = true
    try {
      await new Delivery(this.#runtime, message).settle()
    } catch (error) {
      settled = false
      log.error({ err: error }, 'A message could not be answered or moved, and will come again')
      await sleep(requeuePause)
      if (Reflect.get(error as Error, 'code') === 'UNROUTABLE') this.link.restart()
    }
    try {
      // Only on the channel that delivered it: on another, the tag would mean another message.
      if (settled) channel.ack(message)
      else channel.nack(message)
    } catch {
      log.debug('The channel closed while a handler ran, so its message will come again')
    }
  }
}
