import type { Options } from 'amqplib'
import { toMilliseconds } from './duration.js'
import { type Contents, encode } from './envelope.js'
import { bootError } from './errors.js'
import { isType } from './handlers.js'
import { isName } from './options.js'
import { newProperties } from './properties.js'
import type { Runtime } from './runtime.js'
import { eventExchange, serviceQueue } from './topology.js'
import type { Sender, SendOptions } from './types.js'

/** Sends on behalf of one request or message, whose id then travels with what is sent. */
export function createSender(runtime: Runtime, ownRequestId?: string): Sender {
  const { settings, publisher, calls, report } = runtime

  async function post(
    contents: Contents,
    { requestId = ownRequestId }: SendOptions = {},
    extra: Options.Publish = {},
    timeout = settings.publishTimeout,
  ): Promise<void> {
    const { recipient, operation_type: type } = contents
    const isEvent = !extra.mandatory
    if (!isType(type)) throw bootError(`${JSON.stringify(type)} is not an operation type`)
    if (!isEvent && !isName(recipient)) {
      throw bootError(`${JSON.stringify(recipient)} is not a service name`)
    }
    const start = performance.now()
    try {
      const message = {
        exchange: isEvent ? eventExchange(settings) : '',
        routingKey: isEvent ? type : serviceQueue(settings, recipient),
        body: encode(settings, contents),
        properties: { ...newProperties(requestId), type, ...extra },
      }
      await publisher.publish(message, timeout)
    } catch (error) {
      report({ direction: 'out', type, outcome: 'failed' }, start)
      throw error
    }
    report({ direction: 'out', type, outcome: 'confirmed' }, start)
  }

  return {
    publish: (type, payload, options) =>
      post({ recipient: '*', operation_type: type, payload }, options),

    send: (recipient, type, payload, options) =>
      post({ recipient, operation_type: type, payload }, options, { mandatory: true }),

    async call(recipient, type, payload, options) {
      const timeout = toMilliseconds('timeout', options?.timeout ?? settings.callTimeout)
      const answer = calls.call(`${type} of ${recipient}`, timeout, (id) =>
        post(
          { recipient, operation_type: type, correlation_id: id, payload },
          options,
          // It expires in the queue, so that nobody works for a caller who has given up.
          { mandatory: true, correlationId: id, replyTo: calls.replyQueue, expiration: timeout },
          Math.min(timeout, settings.publishTimeout),
        ),
      )
      return answer as never
    },
  }
}
