import { fork } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { amqpMessaging } from '@portcullis/amqp-messaging'
import { skipWithout, startRabbitmq, uniqueName, waitFor } from '@portcullis/testing'
import { connect } from 'amqplib'
import Fastify from 'fastify'
import t from 'tap'

const skip = skipWithout('rabbitmq-server')
const hosts = ['classic', 'quorum']
const limit = { name: 'limit', pattern: ':worker$', definition: { 'delivery-limit': 2 } }
const definitions = {
  users: [{ name: 'guest', password: 'guest', tags: [] }],
  vhosts: hosts.map((name) => ({ name, metadata: { default_queue_type: name } })),
  permissions: hosts.map((vhost) => ({
    vhost,
    user: 'guest',
    configure: '.*',
    write: '.*',
    read: '.*',
  })),
  policies: [{ ...limit, vhost: 'quorum', 'apply-to': 'queues' }],
}
const broker = skip ? undefined : await startRabbitmq({ definitions })
t.teardown(() => broker?.stop())

async function open(t, host) {
  const url = `${broker.url}/${host}`
  const namespace = uniqueName('bus')
  const connection = await waitFor(() => connect(url))
  t.teardown(() => connection.close())
  const channel = await connection.createChannel()
  async function start(service, handlers = {}) {
    const app = Fastify()
    t.teardown(() => app.close())
    await app.register(amqpMessaging, { url, namespace, service })
    for (const [type, handler] of Object.entries(handlers)) app.messaging.handle(type, handler)
    return app.ready()
  }
  return { url, namespace, channel, start, queue: `${namespace}:worker` }
}

/** Starts a worker again each time that a message kills it, until that is a dead letter. */
async function crashUntilDead({ url, namespace, channel, queue }) {
  for (let crashes = 0; crashes < 8; crashes++) {
    const worker = new URL('fixtures/worker.js', import.meta.url)
    const child = fork(worker, [url, namespace], { execArgv: [], env: {} })
    const exited = once(child, 'exit')
    const dead = () => channel.get(`${queue}:dead`, { noAck: true })
    const letter = await waitFor(() => child.signalCode ?? dead()).finally(async () => {
      // The letter comes before the worker acknowledges the message, or before its crash is known.
      await Promise.race([exited, sleep(2000)])
      child.kill('SIGTERM')
    })
    const [, signal] = await exited
    if (!letter.content) continue
    const payload = JSON.parse(letter.content).payload
    return { crashes: crashes + Number(signal === 'SIGKILL'), letter, payload }
  }
}

t.test('a new quorum queue dead-letters at its delivery limit', { skip }, async (t) => {
  const bus = await open(t, 'quorum')
  await (await bus.start('worker', { crash() {} })).close()
  await (await bus.start('sender')).messaging.send('worker', 'crash', 'precious')
  t.has(await crashUntilDead(bus), {
    crashes: 3,
    payload: 'precious',
    letter: { properties: { headers: { 'x-first-death-reason': 'delivery_limit' } } },
  })
})

for (const [kind, host, options] of [
  ['with no dead-letter exchange', 'quorum', {}],
  ['that an operator made', 'classic', { 'x-queue-type': 'quorum', 'x-delivery-limit': 1 }],
]) {
  t.test(`a quorum queue ${kind} opens, and loses nothing`, { skip }, async (t) => {
    const bus = await open(t, host)
    await bus.channel.assertQueue(bus.queue, { durable: true, arguments: options })
    await bus.channel.assertQueue(`${bus.queue}:dead`, { durable: true })
    await (await bus.start('sender')).messaging.send('worker', 'crash', 'precious')
    t.has(await crashUntilDead(bus), {
      crashes: 4,
      payload: 'precious',
      letter: { properties: { headers: { 'x-error-code': 'TOO_MANY_REDELIVERIES' } } },
    })
    t.equal((await bus.channel.checkQueue(bus.queue)).messageCount, 0)
  })
}

t.test('a call that comes back once is still answered', { skip }, async (t) => {
  const bus = await open(t, 'quorum')
  await bus.channel.assertQueue(bus.queue, { durable: true })
  const { messaging } = await bus.start('sender')
  const answer = messaging.call('worker', 'double', 21, { timeout: '1 minute' })
  bus.channel.nack(await waitFor(() => bus.channel.get(bus.queue)))
  await bus.start('worker', { double: (number) => number * 2 })
  t.equal(await answer, 42)
})

t.test('a classic queue is declared with no arguments', { skip }, async (t) => {
  const bus = await open(t, 'classic')
  await bus.start('worker', { note() {} })
  await t.resolves(bus.channel.assertQueue(bus.queue, { durable: true }))
})
