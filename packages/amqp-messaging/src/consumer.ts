import { setTimeout as sleep } from 'node:timers/promises'
import type { ConfirmChannel, ConsumeMessage } from 'amqplib'
import { Delivery } from './delivery.js'
import { Link } from './link.js'
import type { Runtime } from './runtime.js'
import { declareQueues, ownQueue } from './topology.js'
import { within } from './within.js'

const consumerTag = 'handlers'
const requeuePause = 1000

/** Reads the service's queue. */
export class Consumer {
  readonly link: Link
  readonly #runtime: Runtime
  readonly #running = new Map<Delivery, Promise<void>>()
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
    await this.link.close()
  }

  async #drain(): Promise<void> {
    const { settings, log } = this.#runtime
    this.link.channel?.cancel(consumerTag).catch(() => {})
    if (await within(settings.closeTimeout, Promise.all(this.#running.values()))) return
    log.warn({ running: this.#running.size }, 'Closing with handlers that still run')
    for (const delivery of this.#running.keys()) delivery.abandon()
  }

  async #setUp(channel: ConfirmChannel): Promise<void> {
    const { settings, handlers } = this.#runtime
    // The broker cancels a consumer whose queue was deleted.
    const onCancel = () => void (this.#drained ?? this.link.restart())
    await channel.prefetch(settings.prefetch)
    const types = handlers.seal()
    if (types.length === 0 || this.#drained) return
    await declareQueues(channel, settings, types)
    const receive = (message: ConsumeMessage | null) => {
      if (!message) return onCancel()
      // Left unacknowledged, it goes back to the queue when the channel closes.
      if (this.#drained) return
      const delivery = new Delivery(this.#runtime, message)
      const work = this.#process(channel, message, delivery)
      this.#running.set(
        delivery,
        work.finally(() => this.#running.delete(delivery)),
      )
    }
    await channel.consume(ownQueue(settings), receive, { consumerTag })
  }

  async #process(
    channel: ConfirmChannel,
    message: ConsumeMessage,
    delivery: Delivery,
  ): Promise<void> {
    const { log } = this.#runtime
    let settled = true
    try {
      await delivery.settle()
    } catch (error) {
      if (delivery.abandoned) return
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
