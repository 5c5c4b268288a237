import { setTimeout as sleep } from 'node:timers/promises'
import type { ChannelModel, ConfirmChannel, ConsumeMessage } from 'amqplib'
import { Delivery } from './delivery.js'
import { Link } from './link.js'
import { countsTowardsLimit, replaceRedelivered } from './redelivery.js'
import type { Runtime } from './runtime.js'
import { brokerDeadLetters, declareQueues, ownQueue } from './topology.js'
import { within } from './within.js'

const consumerTag = 'handlers'
const requeuePause = 1000

/** Reads the service's queue. */
export class Consumer {
  readonly link: Link
  readonly #runtime: Runtime
  readonly #running = new Map<Delivery, Promise<void>>()
  /** Redelivered messages that are being replaced. */
  readonly #replacing = new Set<Promise<unknown>>()
  #drained: Promise<void> | undefined

  constructor(runtime: Runtime) {
    const { settings, log } = runtime
    this.#runtime = runtime
    this.link = new Link(
      { name: 'consumer', setUp: (channel, model) => this.#setUp(channel, model) },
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
    if (
      await within(
        settings.closeTimeout,
        Promise.all([...this.#running.values(), ...this.#replacing]),
      )
    )
      return
    log.warn({ running: this.#running.size }, 'Closing with handlers that still run')
    for (const delivery of this.#running.keys()) delivery.abandon()
  }

  async #setUp(channel: ConfirmChannel, model: ChannelModel): Promise<void> {
    const { settings, handlers } = this.#runtime
    // The broker cancels a consumer whose queue was deleted.
    const onCancel = () => void (this.#drained ?? this.link.restart())
    await channel.prefetch(settings.prefetch)
    const types = handlers.seal()
    if (types.length === 0 || this.#drained) return
    await declareQueues(model, channel, settings, types)
    let isOpen = true
    channel.once('close', () => {
      isOpen = false
    })
    let leftToBroker: Promise<boolean> | undefined

    const receive = (message: ConsumeMessage | null) => {
      if (!message) return onCancel()
      if (!countsTowardsLimit(message)) return handle(message)
      leftToBroker ??= brokerDeadLetters(model, settings).catch(() => false)
      const work = leftToBroker.then(async (left) => {
        if (!left) await this.#replace(channel, message, () => isOpen)
        this.#replacing.delete(work)
        if (left) handle(message)
      })
      this.#replacing.add(work)
    }

    const handle = (message: ConsumeMessage): void => {
      // A handler that crashed now would bring those messages nearer to the broker's limit.
      if (this.#replacing.size > 0) {
        return void Promise.all(this.#replacing).then(() => isOpen && handle(message))
      }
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

  /** Keeps the message until that works: to give it back would count towards the limit too. */
  async #replace(channel: ConfirmChannel, message: ConsumeMessage, isOpen: () => boolean) {
    const { log, report } = this.#runtime
    const start = performance.now()
    while (isOpen()) {
      try {
        const isDead = await replaceRedelivered(this.#runtime, message)
        channel.ack(message)
        // An ack has no answer. A crash before it arrives would leave both the message and its copy.
        await channel.checkQueue(ownQueue(this.#runtime.settings)).catch(() => {})
        if (!isDead) return
        const outcome = 'dead-lettered'
        log.error(
          { messageId: message.properties.messageId, outcome },
          'A message kept coming back',
        )
        return report({ direction: 'in', type: 'unknown', outcome }, start)
      } catch (error) {
        log.error({ err: error }, 'A redelivered message could not be queued again')
        await sleep(requeuePause)
        if (Reflect.get(error as Error, 'code') === 'UNROUTABLE') return this.link.restart()
      }
    }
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
