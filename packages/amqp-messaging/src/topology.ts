import type { Channel } from 'amqplib'
import type { Settings } from './options.js'

// A name cannot hold a colon, so no service's queue can be another's retry or dead-letter queue.
export const eventExchange = ({ namespace }: Settings) => `${namespace}:events`
export const serviceQueue = ({ namespace }: Settings, service: string) => `${namespace}:${service}`
export const ownQueue = (settings: Settings) => serviceQueue(settings, settings.service)
export const deadLetterQueue = (settings: Settings) => `${ownQueue(settings)}:dead`
export const retryQueue = (settings: Settings, delay: number) =>
  `${ownQueue(settings)}:retry:${delay}`

export async function declareExchange(channel: Channel, settings: Settings): Promise<void> {
  await channel.assertExchange(eventExchange(settings), 'topic', { durable: true })
}

export async function declareQueues(channel: Channel, settings: Settings, types: string[]) {
  const queue = ownQueue(settings)
  await declareExchange(channel, settings)
  await channel.assertQueue(queue, { durable: true })
  await channel.assertQueue(deadLetterQueue(settings), { durable: true })
  // A queue for each delay, since RabbitMQ expires messages only at a queue's head.
  for (const delay of new Set(settings.retryDelays)) {
    await channel.assertQueue(retryQueue(settings, delay), {
      durable: true,
      messageTtl: delay,
      deadLetterExchange: '',
      deadLetterRoutingKey: queue,
    })
  }
  for (const type of types) await channel.bindQueue(queue, eventExchange(settings), type)
}
