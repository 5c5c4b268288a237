import { amqpMessaging } from '@portcullis/amqp-messaging'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'

/** Other services are trusted: these run with no access check. */
const served = ['reports.country', 'reports.totals']

export const messaging = fastifyPlugin(async (app: FastifyInstance) => {
  const { AMQP_URL: url, AMQP_NAMESPACE: namespace } = app.settings
  if (!url) return
  await app.register(amqpMessaging, {
    url,
    namespace,
    service: 'travel-guide',
    onMessage: app.observe.onMessage,
  })
  app.health.add('messaging', app.messaging.check, { critical: false })
  for (const name of served) {
    app.messaging.handle(name, (input, { requestId }) => app.call(name, input, { requestId }))
  }
})
