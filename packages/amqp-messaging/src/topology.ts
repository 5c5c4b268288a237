import type { Channel, ChannelModel } from 'amqplib'
import type { Settings } from './options.js'

// A name cannot hold a colon, so no service's queue can be another's retry or dead-letter queue.
export const eventExchange = ({ namespace }: Settings) => `${namespace}:events`
export const serviceQueue = ({ namespace }: Settings, service: string) => `${namespace}:${service}`
export const ownQueue = (settings: Settings) => serviceQueue(settings, settings.service)
export const deadLetterQueue = (settings: Settings) => `${ownQueue(settings)}:dead`
export const retryQueue = (settings: Settings, delay: number) =>
  `${ownQueue(settings)}:retry:${delay}`

const quorum = { durable: true, arguments: { 'x-queue-type': 'quorum' } }
const notFound = 404
const declaredOtherwise = 406

export async function declareExchange(channel: Channel, settings: Settings): Promise<void> {
  await channel.assertExchange(eventExchange(settings), 'topic', { durable: true })
}

/** AMQP answers a question about a queue with "no" by closing the channel, so each gets its own. */
async function accepts(model: ChannelModel, ask: (channel: Channel) => Promise<unknown>) {
  const channel = await model.createChannel()
  channel.on('error', () => {})
  try {
    await ask(channel)
  } catch (error) {
    const { code } = error as { code?: number }
    if (code === notFound || code === declaredOtherwise) return false
    throw error
  }
  await channel.close()
  return true
}

const guardedQuorum = (settings: Settings) => ({
  ...quorum,
  deadLetterExchange: '',
  deadLetterRoutingKey: deadLetterQueue(settings),
})

/** Whether the broker itself moves a message that reaches its delivery limit to the dead letters. */
export const brokerDeadLetters = (model: ChannelModel, settings: Settings) =>
  accepts(model, (spare) => spare.assertQueue(ownQueue(settings), guardedQuorum(settings)))

export async function declareQueues(
  model: ChannelModel,
  channel: Channel,
  settings: Settings,
  types: string[],
) {
  const queue = ownQueue(settings)
  await declareExchange(channel, settings)
  const dead = deadLetterQueue(settings)
  // A queue's arguments are fixed when it is made, so one that exists is taken as it is.
  const exists = (name: string) => accepts(model, (spare) => spare.checkQueue(name))
  if (!(await exists(dead))) await channel.assertQueue(dead, { durable: true })
  if (!(await exists(queue))) {
    // The dead letters' queue shows the broker's default type. Only quorum has a delivery limit.
    const isQuorum = await accepts(model, (spare) => spare.assertQueue(dead, quorum))
    await channel.assertQueue(queue, isQuorum ? guardedQuorum(settings) : { durable: true })
  }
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
