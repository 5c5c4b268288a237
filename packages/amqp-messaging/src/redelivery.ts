import type { ConsumeMessage } from 'amqplib'
import { copyableHeaders, writableProperties } from './properties.js'
import type { Runtime } from './runtime.js'
import { deadLetterQueue, ownQueue } from './topology.js'

const redeliveriesHeader = 'x-redeliveries'

const countIn = ({ properties }: ConsumeMessage, header: string): number => {
  const count = properties.headers?.[header]
  return Number.isSafeInteger(count) && count > 0 ? count : 0
}

/** Only a quorum queue counts deliveries. */
export const countsTowardsLimit = (message: ConsumeMessage) =>
  message.fields.redelivered && countIn(message, 'x-delivery-count') > 0

/**
 * A quorum queue with no dead-letter exchange drops a message at its delivery limit, which a
 * client cannot read. So a message that has come back is replaced by a copy, for which the broker's
 * count starts anew, and the count is kept here. Resolves to whether it was dead-lettered.
 */
export async function replaceRedelivered(runtime: Runtime, message: ConsumeMessage) {
  const { settings, publisher } = runtime
  const count = countIn(message, redeliveriesHeader) + countIn(message, 'x-delivery-count')
  const isSpent = count > settings.maxRedeliveries
  const properties = writableProperties(message.properties)
  const headers = {
    ...copyableHeaders(properties.headers),
    // A dead letter that is sent back starts from nothing.
    [redeliveriesHeader]: isSpent ? undefined : count,
    ...(isSpent && {
      'x-error-code': 'TOO_MANY_REDELIVERIES',
      'x-error-reason': `It was taken ${count} times and never acknowledged`,
    }),
  }
  await publisher.publish({
    exchange: '',
    routingKey: isSpent ? deadLetterQueue(settings) : ownQueue(settings),
    body: message.content,
    properties: {
      ...properties,
      headers,
      expiration: isSpent ? undefined : properties.expiration,
      userId: undefined,
      persistent: true,
      mandatory: true,
    },
  })
  return isSpent
}
