import { amqpMessaging } from '@portcullis/amqp-messaging'
import { captureLogs, findService, uniqueName, waitFor } from '@portcullis/testing'
import { connect } from 'amqplib'
import Fastify from 'fastify'
import type { Test } from 'tap'

export const { url, skip } = await findService('rabbitmq')

/** A namespace of the test's own, with a plain channel to look at it. Removed afterwards. */
export async function createBus(t: Test) {
  const namespace = uniqueName('bus')
  const connection = await connect(url)
  const channel = await connection.createConfirmChannel()
  const apps = []
  const services = new Set()
  t.teardown(async () => {
    await Promise.all(apps.map((app) => app.close()))
    for (const service of services) {
      for (const suffix of ['', ':dead', ':retry:20', ':retry:40']) {
        await channel.deleteQueue(`${namespace}:${service}${suffix}`)
      }
    }
    await channel.deleteExchange(`${namespace}:events`)
    await connection.close()
  })

  async function start(service: string, handlers = {}, options = {}, setUp = (_app) => {}) {
    const logs = captureLogs('info')
    const app = Fastify({ logger: logs.logger })
    apps.push(app)
    services.add(service)
    const retry = { attempts: 3, delay: 20 }
    await app.register(amqpMessaging, { url, service, namespace, retry, ...options })
    for (const [type, handler] of Object.entries(handlers)) {
      app.messaging.handle(type, ...[handler].flat())
    }
    setUp(app)
    await app.ready()
    return Object.assign(app, { logs })
  }

  const take = (queue: string) =>
    waitFor(() => channel.get(`${namespace}:${queue}`, { noAck: true }))
  const depth = async (queue: string) =>
    (await channel.checkQueue(`${namespace}:${queue}`)).messageCount
  return { namespace, channel, start, take, depth }
}

export function gate() {
  let open
  const opened = new Promise((resolve) => {
    open = resolve
  })
  return { open, opened }
}

export const healthy = (app) => waitFor(() => app.messaging.check().then(() => true))
