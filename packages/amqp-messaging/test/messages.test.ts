import { hostname } from 'node:os'
import amqpMessaging from '@portcullis/amqp-messaging'
import { waitFor } from '@portcullis/testing'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import t from 'tap'
import { createBus, gate, skip } from './helpers.js'

t.test('an event reaches each service once, and one of its instances', { skip }, async (t) => {
  const bus = await createBus(t)
  const seen = { mail1: [], mail2: [], audit: [] }
  const into = (name) => ({ 'trip.created': (number) => void seen[name].push(number) })
  await bus.start('mail', into('mail1'))
  await bus.start('mail', into('mail2'))
  await bus.start('audit', into('audit'))
  const { messaging } = await bus.start('trips')
  await messaging.publish('nobody.listens')
  for (let number = 0; number < 10; number++) await messaging.publish('trip.created', number)
  await waitFor(() => Object.values(seen).flat().length === 20)
  t.same([...seen.mail1, ...seen.mail2].sort(), seen.audit)
  t.ok(seen.mail1.length > 0 && seen.mail2.length > 0)
})

t.test('the body is the shared envelope, in both directions', { skip }, async (t) => {
  const bus = await createBus(t)
  const app = await bus.start('trips', { double: (number) => number * 2 }, {}, (app) => {
    app.get('/', (request) => request.messaging.call('legacy', 'find', { id: 1 }))
  })
  await bus.start('legacy').then((legacy) => legacy.close())
  const queue = `${bus.namespace}:legacy`
  await bus.channel.assertQueue(queue, { durable: true })

  const reply = app.inject('/').then((answer) => answer.json())
  const { content, properties } = await bus.take('legacy')
  const { correlationId: id, replyTo } = properties
  t.strictSame(JSON.parse(content), {
    origin_ms_name: 'trips',
    origin_host_name: hostname(),
    origin_full_name: `trips@${hostname()}`,
    recipient: 'legacy',
    operation_type: 'find',
    correlation_id: id,
    payload: { id: 1 },
  })
  t.match(properties, { deliveryMode: 2, headers: { 'x-request-id': 'req-1' } })

  const write = (fields) => Buffer.from(JSON.stringify({ origin_ms_name: 'legacy', ...fields }))
  const answer = { operation_type: 'find', correlation_id: id }
  bus.channel.sendToQueue(replyTo, write({ ...answer, error: { requeued: true, code: 1 } }))
  bus.channel.sendToQueue(replyTo, write({ ...answer, payload: { found: true } }))
  t.same(await reply, { found: true })

  const call = write({ operation_type: 'double', correlation_id: 'c1', payload: 21 })
  bus.channel.sendToQueue(`${bus.namespace}:trips`, call, { replyTo: queue })
  t.match(JSON.parse((await bus.take('legacy')).content), {
    recipient: 'legacy',
    correlation_id: 'c1',
    payload: 42,
  })
})

t.test('a call gets an answer, or a code with no internals', { skip }, async (t) => {
  const bus = await createBus(t)
  const schema = Type.Object({ code: Type.String(), top: Type.Integer({ default: 5 }) })
  const slow = gate()
  t.teardown(slow.open)
  const server = await bus.start(
    'reports',
    {
      report: [
        { schema },
        (payload, { messaging }) =>
          messaging.call('reports', 'id').then((id) => ({ ...payload, id })),
      ],
      id: (_payload, { requestId }) => requestId,
      refuse: () =>
        Promise.reject(
          Object.assign(Error('No such city'), { statusCode: 404, code: 'NOT_FOUND' }),
        ),
      crash: () =>
        Promise.reject(Object.assign(Error('marker in a driver text'), { code: 'E_MARKER' })),
      large: () => 'x'.repeat(2000),
      slow: () => slow.opened,
    },
    { maxMessageBytes: 1000, closeTimeout: 100 },
  )
  const { call, send } = (await bus.start('web', {}, { maxMessageBytes: 3000 })).messaging
  t.same(await call('reports', 'report', { code: 'FR' }, { requestId: 'abc' }), {
    code: 'FR',
    top: 5,
    id: 'abc',
  })
  await t.rejects(call('reports', 'report', { code: 1 }), {
    code: 'VALIDATION_FAILED',
    message: 'payload.code',
  })
  await t.rejects(call('reports', 'refuse'), {
    code: 'NOT_FOUND',
    message: 'No such city',
    statusCode: 502,
    service: 'reports',
  })
  const crash = await call('reports', 'crash').catch((error) => error)
  t.equal(crash.code, 'INTERNAL_ERROR')
  t.notMatch(JSON.stringify([crash, crash.message]), /marker/i)
  t.match(server.logs.text(), 'marker in a driver text')
  await t.rejects(call('reports', 'absent'), { code: 'UNKNOWN_OPERATION' })
  await t.rejects(call('reports', 'large'), { code: 'PAYLOAD_TOO_LARGE' })
  await t.rejects(call('reports', 'slow', null, { timeout: 50 }), {
    code: 'CALL_TIMEOUT',
    statusCode: 504,
  })
  await t.rejects(call('nobody', 'report'), { code: 'UNROUTABLE' })
  await t.rejects(send('nobody', 'report'), { code: 'UNROUTABLE' })
  await t.rejects(send('reports', 'id', 'x'.repeat(3000)), { statusCode: 413 })
  await t.rejects(send('reports:dead', 'id'), { message: 'is not a service name' })
  t.equal(await bus.depth('reports:dead'), 0)
})

t.test(
  'bad messages are dead-lettered with the reason, and good ones handled',
  { skip },
  async (t) => {
    const bus = await createBus(t)
    const runs = []
    const events = []
    const app = await bus.start(
      'worker',
      {
        broken(_payload, { attempt, messageId }) {
          runs.push({ attempt, messageId })
          throw new Error('The disk is full')
        },
        flaky(_payload, { attempt }) {
          if (attempt < 3) throw null
        },
        typed: [{ schema: Type.Integer() }, () => {}],
        stuck: (_payload, { signal }) =>
          new Promise(() => signal.addEventListener('abort', () => runs.push('aborted'))),
      },
      {
        handlerTimeout: 30,
        onMessage: ({ direction, type, outcome }) => events.push(`${direction} ${type} ${outcome}`),
      },
    )
    for (const body of ['{"broken', 'null', '{"payload":1}', '"\xff"']) {
      bus.channel.sendToQueue(`${bus.namespace}:worker`, Buffer.from(body, 'latin1'))
      const dead = await bus.take('worker:dead')
      t.equal(dead.content.toString('latin1'), body)
      t.match(dead.properties.headers, { 'x-error-code': 'MALFORMED_MESSAGE', 'x-attempts': 1 })
    }
    const fate = async (type, payload?) => {
      await app.messaging.send('worker', type, payload)
      return (await bus.take('worker:dead')).properties.headers
    }
    t.match(await fate('broken'), { 'x-error-reason': 'The disk is full', 'x-attempts': 3 })
    const { messageId } = runs[0]
    t.same(
      runs.splice(0),
      [1, 2, 3].map((attempt) => ({ attempt, messageId })),
    )
    t.match(await fate('typed', 'text'), { 'x-error-code': 'VALIDATION_FAILED', 'x-attempts': 1 })
    t.match(await fate('absent'), { 'x-error-code': 'UNKNOWN_OPERATION', 'x-attempts': 3 })
    t.match(await fate('stuck'), { 'x-error-code': 'HANDLER_TIMEOUT', 'x-attempts': 3 })
    t.same(runs, ['aborted', 'aborted', 'aborted'])

    await app.messaging.send('worker', 'flaky')
    await waitFor(() => events.includes('in flaky handled'))
    t.same(events.filter((event) => event.includes('flaky')).sort(), [
      'in flaky handled',
      'in flaky retried',
      'in flaky retried',
      'out flaky confirmed',
    ])
    t.equal(await bus.depth('worker:dead'), 0)
  },
)

t.test('prefetch bounds the handlers, and closing waits for them', { skip }, async (t) => {
  const bus = await createBus(t)
  const { open, opened } = gate()
  const events = []
  async function work(_payload, { messaging }) {
    events.push('started')
    await opened
    await messaging.publish('finished')
    events.push('finished')
  }
  const app = await bus.start('worker', { work }, { prefetch: 2 }, (app) => {
    app.addHook('onClose', async () => events.push('database closed'))
  })
  for (let count = 0; count < 5; count++) await app.messaging.send('worker', 'work')
  await waitFor(() => events.length === 2)
  const closed = app.close()
  await waitFor(
    async () => (await bus.channel.checkQueue(`${bus.namespace}:worker`)).consumerCount === 0,
  )
  open()
  await closed
  t.same(events, ['started', 'started', 'finished', 'finished', 'database closed'])
  t.equal(await bus.depth('worker'), 3)
  await t.rejects(app.messaging.publish('late'), { code: 'UNAVAILABLE' })
  t.throws(() => app.messaging.handle('late', () => {}), { message: 'came too late' })
})

t.test('bad options and handlers stop the boot', async (t) => {
  const good = { url: 'amqp://127.0.0.1:1', service: 'a' }
  const cases = [
    [{ url: 'http://user:secret@127.0.0.1' }, 'option "url" must be an amqp'],
    [{ service: 'a:b' }, 'option "service"'],
    [{ prefetch: 0 }, 'option "prefetch"'],
    [{ callTimeout: '10' }, 'option "callTimeout"'],
    [{ retry: { tries: 1 } }, 'unknown option "retry.tries"'],
    [{ queue: 'a' }, 'unknown option "queue"'],
  ] as const
  for (const [options, message] of cases) {
    const boot = Fastify()
      .register(amqpMessaging, { ...good, ...options })
      .ready()
    await t.rejects(boot, { code: 'INVALID_OPTION', message })
  }
  const { messaging } = await Fastify().register(amqpMessaging, good)
  messaging.handle('a', () => {})
  t.throws(() => messaging.handle('a', () => {}), { message: 'registered twice' })
  t.throws(() => messaging.handle('a.#', () => {}), { message: 'needs a type' })
  t.throws(() => messaging.handle('b', { schema: { type: 'text' } }, () => {}), {
    message: 'bad "schema"',
  })
})
