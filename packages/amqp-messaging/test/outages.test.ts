import { fork } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { startProxy, waitFor } from '@portcullis/testing'
import t, { type Test } from 'tap'
import { createBus, gate, healthy, skip, url } from './helpers.js'

async function busBehindProxy(t: Test) {
  const proxy = await startProxy(url)
  t.teardown(() => proxy.stop())
  return { proxy, bus: await createBus(t) }
}

t.test('1,000 confirmed messages survive two cuts and a killed consumer', { skip }, async (t) => {
  const { proxy, bus } = await busBehindProxy(t)
  const handled = new Set()
  const child = fork(new URL('fixtures/worker.js', import.meta.url), [proxy.url, bus.namespace], {
    execArgv: [],
  })
  t.teardown(() => child.kill('SIGKILL'))
  await once(child, 'message')
  let byChild = 0
  child.on('message', (number) => {
    handled.add(number)
    byChild++
  })
  const work = (number) => sleep(10).then(() => handled.add(number))
  await bus.start('worker', { work }, { url: proxy.url })
  const { messaging } = await bus.start('producer', {}, { url: proxy.url, publishTimeout: '30s' })

  const confirms = []
  for (let number = 0; number < 1000; number++) {
    confirms.push(messaging.send('worker', 'work', number))
    if (number % 50 === 0) await confirms.at(-1)
    if (number === 325 || number === 825) proxy.cut()
    if (number === 600) {
      await waitFor(() => byChild > 0)
      child.kill('SIGKILL')
    }
  }
  await Promise.all(confirms)
  await waitFor(() => handled.size === 1000, { timeout: 60_000 })
  t.equal(handled.size, 1000)
  t.equal(await bus.depth('worker:dead'), 0)
})

t.test(
  'a cut while a handler runs redelivers, and a waiting call is answered',
  { skip },
  async (t) => {
    const { proxy, bus } = await busBehindProxy(t)
    const { open, opened } = gate()
    const runs = []
    const slow = (name) => runs.push(name) && opened.then(() => name)
    const app = await bus.start('worker', { slow }, { url: proxy.url })
    const answer = app.messaging.call('worker', 'slow', 'first')
    await waitFor(() => runs.length === 1)
    proxy.cut()
    await waitFor(() => runs.length === 2)
    open()
    t.equal(await answer, 'first')
    t.equal(await app.messaging.call('worker', 'slow', 'later'), 'later')
    t.same(runs, ['first', 'first', 'later'])
  },
)

t.test('with the broker away, publishes fail and none is sent later', { skip }, async (t) => {
  const { proxy, bus } = await busBehindProxy(t)
  const seen = []
  const options = { url: proxy.url, publishTimeout: '1s', maxPending: 2, requireBroker: false }
  await proxy.stop()
  await t.rejects(bus.start('worker', {}, { ...options, requireBroker: true }), {
    code: 'UNAVAILABLE',
    message: 'ECONNREFUSED',
  })
  const app = await bus.start('worker', { note: (text) => seen.push(text) }, options)
  await t.rejects(app.messaging.check(), { code: 'UNAVAILABLE' })
  const results = await Promise.allSettled(
    [1, 2, 3].map(() => app.messaging.publish('note', 'lost')),
  )
  t.match(results, [
    { reason: { statusCode: 503, message: 'did not confirm' } },
    { reason: { statusCode: 503, message: 'did not confirm' } },
    { reason: { statusCode: 503, message: 'already wait' } },
  ])
  t.equal(app.logs.lines.filter(({ msg }) => msg === 'The message broker is away').length, 2)
  t.notMatch(app.logs.text(), 'guest')

  await proxy.resume()
  await healthy(app)
  await app.messaging.publish('note', 'kept')
  await waitFor(() => seen.length > 0)
  t.same(seen, ['kept'])

  proxy.freeze()
  await Promise.all([
    t.rejects(app.messaging.check(), { message: 'does not answer' }),
    t.rejects(app.messaging.publish('note'), { code: 'UNAVAILABLE' }),
    t.rejects(app.messaging.publish('note'), { code: 'UNAVAILABLE' }),
  ])
  await t.rejects(app.messaging.publish('note'), { message: 'already wait' })
  await t.resolves(app.close(), 'closing does not wait for a frozen broker')
})

t.test('deleted queues and exchanges are declared again', { skip }, async (t) => {
  const bus = await createBus(t)
  const seen = []
  const refuse = () => Promise.reject({ statusCode: 400 })
  const app = await bus.start('worker', { note: (text) => seen.push(text), refuse })
  const arrives = (text) =>
    waitFor(() => seen.includes(text) || app.messaging.publish('note', text), { interval: 100 })

  await bus.channel.deleteQueue(`${bus.namespace}:worker`)
  await t.resolves(arrives('after the queue'))
  await bus.channel.deleteExchange(`${bus.namespace}:events`)
  await t.resolves(app.messaging.publish('note', 'after the exchange'))

  await bus.channel.deleteQueue(`${bus.namespace}:worker:dead`)
  await app.messaging.send('worker', 'refuse')
  await waitFor(() => app.logs.lines.some(({ outcome }) => outcome === 'dead-lettered'))
  t.equal(await bus.depth('worker:dead'), 1)
})
