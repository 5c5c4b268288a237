import type { FastifyInstance, FastifyPluginAsync, FastifyRequest } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { Consumer } from './consumer.js'
import { bootError, unavailable } from './errors.js'
import { type AmqpMessagingOptions, resolveOptions } from './options.js'
import { createRuntime } from './runtime.js'
import { createSender } from './sender.js'
import type { Messaging, Sender } from './types.js'
import { within } from './within.js'

declare module 'fastify' {
  interface FastifyInstance {
    messaging: Messaging
  }
  interface FastifyRequest {
    /** Sends with this request's id. */
    readonly messaging: Sender
  }
}

async function plugin(app: FastifyInstance, options: AmqpMessagingOptions): Promise<void> {
  const settings = resolveOptions(options)
  const runtime = createRuntime(settings, app.log)
  const { publisher, handlers } = runtime
  const consumer = new Consumer(runtime)
  const links = [publisher.link, consumer.link]

  app.decorate('messaging', {
    ...createSender(runtime),
    handle(type: string, second: unknown, third?: unknown) {
      if (third === undefined) handlers.add(type, {}, second)
      else handlers.add(type, Object(second), third)
    },
    async check() {
      const down = links.find((link) => !link.channel || link.blocked)
      if (down) throw unavailable('The message broker is away or blocked', down.lastError)
      await publisher.ping()
    },
  })
  app.decorateRequest('messaging', {
    getter(this: FastifyRequest) {
      return createSender(runtime, this.id)
    },
  })

  let closed: Promise<void> | undefined
  function close(): Promise<void> {
    closed ??= consumer.close().then(() => publisher.close())
    return closed
  }

  // Fastify fails an onReady or preClose hook that reaches its pluginTimeout.
  const hookLimit = (app.initialConfig.pluginTimeout || 2 ** 31) * 0.9

  app.addHook('onReady', async () => {
    handlers.seal()
    const opened = Promise.all(links.map((link) => link.opened()))
    opened.catch(() => {})
    const limit = Math.min(settings.publishTimeout, hookLimit)
    if (!settings.requireBroker || (await within(limit, opened))) return
    const cause = links.find((link) => link.lastError)?.lastError
    await close()
    const why = cause instanceof Error ? cause.message : 'no answer'
    throw bootError(`the broker in option "url" cannot be used: ${why}`, 'UNAVAILABLE', cause)
  })
  // Before any onClose hook, which may take away the database that a handler is using.
  app.addHook('preClose', async () => {
    await within(hookLimit, consumer.drain())
  })
  app.addHook('onClose', close)
}

export const amqpMessaging: FastifyPluginAsync<AmqpMessagingOptions> = fastifyPlugin(plugin, {
  name: '@portcullis/amqp-messaging',
  fastify: '^5.11.0',
})
