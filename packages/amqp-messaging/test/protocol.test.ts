import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { amqpMessaging } from '@portcullis/amqp-messaging'
import { freePort, startProxy, waitFor } from '@portcullis/testing'
import { connect as connectToBroker } from 'amqplib'
import Fastify from 'fastify'
import t, { type Test } from 'tap'
import { createBus, gate, healthy, skip, url } from './helpers.js'

/** Passes bytes to the broker through `filter`, and can speak to the clients in its name. */
async function startRelay(t: Test, filter = (chunk) => chunk) {
  const address = new URL(url)
  const target = { host: address.hostname, port: Number(address.port) }
  const clients = []
  const server = createServer((client) => {
    const broker = connect(target)
    clients.push(client)
    client.on('data', (chunk) => broker.write(filter(chunk)))
    broker.pipe(client)
    client.on('error', () => {}).on('close', () => broker.destroy())
    broker.on('error', () => client.destroy())
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  t.teardown(() => void server.close())
  address.host = `127.0.0.1:${server.address().port}`
  const say = (hex) => clients.map((client) => client.write(Buffer.from(hex, 'hex')))
  return { address, say }
}

// Method frames on channel 0. A real alarm would block everyone who uses this broker.
const connectionBlocked = '01000000000005000a003c00ce'
const connectionUnblocked = '01000000000004000a003dce'

t.test('while the broker blocks, publishes wait and a late one is dropped', { skip }, async (t) => {
  const bus = await createBus(t)
  const { address, say } = await startRelay(t)
  const seen = []
  await bus.start('worker', { note: (text) => seen.push(text) })
  const options = { url: address.href, publishTimeout: '1s', requireBroker: false }
  const app = await bus.start('producer', {}, options)
  await healthy(app)
  say(connectionBlocked)
  await waitFor(() => app.logs.lines.filter(({ msg }) => msg.includes('has blocked')).length === 2)
  await t.rejects(app.messaging.check(), { code: 'UNAVAILABLE' })
  await t.rejects(app.messaging.publish('note', 'late'), { code: 'UNAVAILABLE' })
  const waiting = app.messaging.publish('note', 'kept')
  say(connectionUnblocked)
  await waiting
  await waitFor(() => seen.includes('kept'))
  t.same(seen, ['kept'])
})

t.test('a frozen broker is not buffered for without end', { skip }, async (t) => {
  const bus = await createBus(t)
  const proxy = await startProxy(url)
  t.teardown(() => proxy.stop())
  const seen = []
  await bus.start('worker', { note: ({ number }) => seen.push(number) })
  const options = { url: proxy.url, publishTimeout: '1s', requireBroker: false }
  const app = await bus.start('producer', {}, options)
  await healthy(app)
  proxy.freeze()
  const text = 'x'.repeat(3000)
  const results = await Promise.allSettled(
    Array.from({ length: 200 }, (_, number) => {
      // The first few are large, to fill the operating system's buffers.
      return app.messaging.publish('note', { number, text: number < 30 ? text.repeat(300) : text })
    }),
  )
  t.ok(results.every(({ reason }) => reason?.code === 'UNAVAILABLE'))
  await proxy.resume()
  await waitFor(() => app.messaging.publish('note', { number: -1 }).then(() => true))
  await waitFor(() => seen.includes(-1))
  t.notOk(seen.includes(199), 'what did not fit was dropped at its timeout')
})

t.test('the heartbeat ends a frozen connection, and another takes over', { skip }, async (t) => {
  const bus = await createBus(t)
  const proxy = await startProxy(url)
  t.teardown(() => proxy.stop())
  const options = { url: `${proxy.url}?heartbeat=1`, publishTimeout: '30s' }
  const app = await bus.start('worker', { echo: (text) => text }, options)
  proxy.freeze()
  const answer = app.messaging.call('worker', 'echo', 'hello', { timeout: '30s' })
  await t.rejects(app.messaging.check(), { code: 'UNAVAILABLE', statusCode: 503 })
  t.match(app.logs.text(), 'Heartbeat timeout')
  await proxy.resume()
  t.equal(await answer, 'hello')
})

t.test('properties that cannot be written again do not make a loop', { skip }, async (t) => {
  const bus = await createBus(t)
  const queue = `${bus.namespace}:worker`
  await bus.start('worker', { note: () => {} })
  // amqplib cannot write these itself, so the relay spoils them on the way.
  const [plain, spoiled] = ['~'.repeat(200), '\xff'.repeat(200)]
  const { address } = await startRelay(t, (chunk) =>
    Buffer.from(chunk.toString('latin1').replaceAll(plain, spoiled), 'latin1'),
  )
  const sender = await connectToBroker(address.href)
  t.teardown(() => sender.close())
  const channel = await sender.createChannel()
  const cases = [
    { headers: { large: 'x'.repeat(65_480), trace: 'kept' } },
    { headers: { [plain]: 1, trace: 'kept' }, correlationId: plain },
  ]
  for (const properties of cases) {
    channel.sendToQueue(queue, Buffer.from('{broken'), properties)
    const dead = await bus.take('worker:dead')
    t.equal(`${dead.content}`, '{broken')
    t.has(dead.properties.headers, { trace: 'kept', 'x-error-code': 'MALFORMED_MESSAGE' })
  }
})

t.test('a password outside ASCII is sent as UTF-8', { skip }, async (t) => {
  const chunks = []
  // Only the protocol's greeting goes on, so the broker never sees this login.
  const { address } = await startRelay(t, (chunk) => {
    chunks.push(chunk)
    return `${chunk}`.startsWith('AMQP') ? chunk : ''
  })
  Object.assign(address, { username: 'zoë', password: 'clé@1' })
  const app = Fastify()
  t.teardown(() => app.close())
  await app.register(amqpMessaging, { url: address.href, service: 'a', requireBroker: false })
  await app.ready()
  t.match(`${await waitFor(() => chunks.find((chunk) => chunk.includes('PLAIN')))}`, '\0zoë\0clé@1')
})

t.test('a call is answered before the app is ready', { skip }, async (t) => {
  const bus = await createBus(t)
  await bus.start('worker', { echo: (text) => text })
  let answer
  await bus.start('caller', {}, {}, (app) =>
    app.register(async () => {
      answer = await app.messaging.call('worker', 'echo', 'early', { timeout: '8s' })
    }),
  )
  t.equal(answer, 'early')
})

t.test('closing aborts a handler that outlasts it, and keeps its message', { skip }, async (t) => {
  const bus = await createBus(t)
  let signal
  const stuck = (_payload, context) => {
    signal = context.signal
    return once(signal, 'abort')
  }
  const app = await bus.start('worker', { stuck }, { closeTimeout: 50, handlerTimeout: '5s' })
  await app.messaging.send('worker', 'stuck')
  await waitFor(() => signal)
  await app.close()
  t.match(signal.reason, { code: 'UNAVAILABLE' })
  t.equal((await bus.take('worker')).properties.headers['x-attempts'], undefined)
})

t.test("waits that pass Fastify's pluginTimeout fail no hook", { skip }, async (t) => {
  const bus = await createBus(t)
  await (await bus.start('worker', { stuck: () => {} })).close()
  const boot = async (options) => {
    const app = Fastify({ pluginTimeout: 1000 })
    t.teardown(() => app.close())
    const { namespace } = bus
    const retry = { attempts: 1 }
    await app.register(amqpMessaging, { url, namespace, service: 'worker', retry, ...options })
    return app
  }
  const away = await boot({ url: `amqp://127.0.0.1:${await freePort()}`, publishTimeout: '30s' })
  await t.rejects(away.ready(), { code: 'UNAVAILABLE' })

  const app = await boot({ closeTimeout: 1100, requireBroker: false })
  const { open, opened } = gate()
  app.messaging.handle('stuck', () => new Promise(() => open()))
  await app.ready()
  await app.messaging.send('worker', 'stuck')
  await opened
  await t.resolves(app.close())
})

t.test('closed sockets are let go', { skip }, async (t) => {
  const bus = await createBus(t)
  const proxy = await startProxy(url)
  t.teardown(() => proxy.stop())
  const warnings = []
  const note = ({ name }) => warnings.push(name)
  process.on('warning', note)
  t.teardown(() => void process.off('warning', note))
  const app = await bus.start('worker', {}, { url: proxy.url })
  const returns = () => app.logs.lines.filter(({ msg }) => msg.endsWith('is back')).length
  for (let cuts = 1; cuts <= 11; cuts++) {
    proxy.cut()
    await waitFor(() => returns() === cuts * 2)
  }
  t.same(warnings, [])
})

t.test('settings that amqplib or Ajv would let through stop the boot', async (t) => {
  const boot = async (options) => {
    const app = Fastify()
    await app.register(amqpMessaging, { url: 'amqp://127.0.0.1', service: 'a', ...options })
    return app
  }
  for (const query of ['heartbeat=0', 'heartbeat=soon', 'frameMax=4096']) {
    await t.rejects(boot({ url: `amqp://127.0.0.1?${query}` }), { message: query.split('=')[0] })
  }
  await t.rejects(boot({ maxMessageBytes: 2 ** 24 + 1 }), { message: '"maxMessageBytes"' })
  const { messaging } = await boot()
  const schema = { type: 'string', format: 'emial' }
  t.throws(() => messaging.handle('a', { schema }, () => {}), { message: 'unknown format "emial"' })
})
