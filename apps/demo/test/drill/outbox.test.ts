import { randomBytes } from 'node:crypto'
import { findService, startEndpoint, startProxy, waitFor } from '@portcullis/testing'
import { Webhook } from 'standardwebhooks'
import t from 'tap'
import { caller, demoProcess, emptyDatabase, openBus, signedIn, skipSeed } from '../support.ts'

const skip = (await findService('postgres')).skip || (await findService('rabbitmq')).skip
const WEBHOOK_SECRET = `whsec_${randomBytes(24).toString('base64')}`

t.test('trips outlast an absent broker and endpoint', { skip, timeout: 300_000 }, async (t) => {
  const { url, namespace, channel } = await openBus(t, ['travel-guide'])
  const [broker, endpoint] = [await startProxy(url), await startEndpoint()]
  t.teardown(() => Promise.all([broker.stop(), endpoint.stop()]))
  const variables = {
    DATABASE_URL: await skipSeed(await emptyDatabase(t, 'postgres')),
    AMQP_URL: broker.url,
    AMQP_NAMESPACE: namespace,
    WEBHOOK_URL: endpoint.url,
    WEBHOOK_SECRET,
  }
  // The first to start runs both consumers.
  const [first, second] = [await demoProcess(t, variables), await demoProcess(t, variables)]
  await first.start()
  await second.start()

  const published = []
  const { queue } = await channel.assertQueue('', { exclusive: true })
  await channel.bindQueue(queue, `${namespace}:events`, 'trip.created')
  const hear = ({ content }) => published.push(JSON.parse(content).payload.id)
  await channel.consume(queue, hear, { noAck: true })
  const posted = () =>
    endpoint.deliveries.map(
      ({ body, headers }) => new Webhook(WEBHOOK_SECRET).verify(body, headers).data.id,
    )

  const acknowledged = []
  async function write(instance) {
    const call = await signedIn(instance, 'alice')
    for (let count = 0; count < 10; count++) {
      const { data } = await call('POST', '/api/trips', { title: crypto.randomUUID() })
      acknowledged.push(data.id)
    }
  }
  const arrived = (ids) => acknowledged.every((id) => ids.includes(id))

  await write(second)
  await waitFor(() => arrived(published) && arrived(posted()), { timeout: 60_000 })

  await Promise.all([broker.stop(), endpoint.stop()])
  await write(first)
  await first.halt('SIGKILL')
  await write(second)
  const admin = await signedIn(second, 'admin')
  const { text } = await admin('GET', '/metrics')
  t.match(text, /^change_feed_consumer_behind\{consumer="webhook"\} [1-3]\d$/m, 'the lag shows')
  t.equal((await caller(second)('GET', '/health/ready')).status, 200)

  await Promise.all([broker.resume(), endpoint.start()])
  await waitFor(() => arrived(published) && arrived(posted()), { timeout: 120_000 })
  t.same([...new Set(published)], acknowledged, 'each reaches RabbitMQ, in order')
  t.same([...new Set(posted())], acknowledged, 'and the webhook')
  t.equal(await second.halt(), 0)
})
