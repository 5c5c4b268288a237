import { type ConsumerStatus, changeFeed } from '@portcullis/change-feed'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { feedFailures } from './feed-failures.js'

const resources = ['trips']

/** The log of changes to trips, and those who are told of them. */
export const feed = fastifyPlugin(async (app: FastifyInstance) => {
  const { AMQP_URL, WEBHOOK_URL: url, WEBHOOK_SECRET: secret } = app.settings
  if (!app.database.hasTransactions) {
    if (url) app.log.warn('WEBHOOK_URL is left out: the change feed needs transactions')
    return
  }
  await app.register(changeFeed)
  await app.register(feedFailures)

  if (AMQP_URL) {
    app.changeFeed.consume(
      'announce-trips',
      { resources, retry: { maxDelay: '5s' } },
      ({ operation, record, requestId }) =>
        operation === 'create' &&
        app.messaging.publish('trip.created', record, { requestId: requestId ?? undefined }),
    )
  }
  if (url && secret) {
    // A change is tried for about an hour, and then kept as a failure.
    const retry = { attempts: 360, maxDelay: '10s' }
    app.changeFeed.webhook('webhook', { resources, url, secret, retry })
  }
  measure(app)
})

function measure(app: FastifyInstance): void {
  const figures: [string, string, (consumer: ConsumerStatus) => number][] = [
    ['behind', 'Entries of the log that a consumer has yet to pass.', ({ behind }) => behind],
    ['lag_seconds', 'The age of the oldest of them.', ({ lagMs }) => lagMs / 1000],
    ['failures', 'Changes that a consumer gave up on.', ({ failures }) => failures],
  ]
  for (const [name, help, read] of figures) {
    const gauge = app.metrics.gauge({
      name: `change_feed_consumer_${name}`,
      help,
      labelNames: ['consumer'],
      async collect() {
        for (const consumer of (await app.changeFeed.status()).consumers) {
          gauge.set({ consumer: consumer.name }, read(consumer))
        }
      },
    })
  }
}
