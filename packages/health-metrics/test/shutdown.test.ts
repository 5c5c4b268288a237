import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { Agent, request } from 'node:http'
import { connect as connectHttp2 } from 'node:http2'
import { connect } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { findService, portAnswers, waitFor } from '@portcullis/testing'
import t from 'tap'
import { build } from './helpers.js'

const program = fileURLToPath(new URL('fixtures/server.js', import.meta.url))

async function start(t, shutdown, settings = {}) {
  const child = spawn(process.execPath, [program, JSON.stringify({ shutdown, ...settings })], {
    env: {},
  })
  const agent = new Agent({ keepAlive: true })
  t.teardown(() => {
    child.kill('SIGKILL')
    agent.destroy()
  })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  const exit = once(child, 'close').then(([code]) => ({ code, output }))
  const printed = (pattern) => waitFor(() => output.match(pattern), { what: `${pattern}` })
  const port = Number((await printed(/port (\d+)/))[1])

  const open = async (path, options = {}) =>
    (await once(request({ host: '127.0.0.1', port, path, agent, ...options }).end(), 'response'))[0]
  async function send(path, options = {}) {
    const response = await open(path, options)
    const body = Buffer.concat(await response.toArray()).toString()
    return { status: response.statusCode, body, headers: response.headers }
  }
  return { port, exit, printed, open, send, stop: () => child.kill('SIGTERM') }
}

t.test('during the drain delay only readiness fails', async (t) => {
  const { send, stop, exit } = await start(t, { drain: '2s' })
  t.equal((await send('/health/ready')).status, 200)
  stop()
  await waitFor(async () => (await send('/health/ready')).status === 503)
  t.match(await send('/health'), { status: 503, body: '"draining"' })
  t.equal((await send('/health/live')).status, 200)
  t.equal((await send('/wait/1', { agent: false })).status, 200, 'also on a new connection')
  t.match(await exit, { code: 0, output: 'closed after' })
})

for (const drain of [0, 300]) {
  t.test(`keep-alive load loses no request, with a drain of ${drain} ms`, async (t) => {
    const { send, stop, exit } = await start(t, { drain, idleGrace: '3s' })
    const outcomes = {}
    async function client(pause) {
      const agent = new Agent({ keepAlive: true })
      for (;;) {
        const outcome = await send('/work', { method: 'POST', agent }).then(
          ({ status }) => status,
          ({ code }) => code,
        )
        outcomes[outcome] = (outcomes[outcome] ?? 0) + 1
        if (outcome !== 200) return
        if (pause) await sleep(pause)
      }
    }
    const clients = Array.from({ length: 40 }, (_, index) => client((index % 4) * 15))
    await waitFor(() => outcomes[200] > 500)
    stop()
    await Promise.all(clients)
    const { code, output } = await exit
    const accepted = Number(output.match(/closed after (\d+)/)[1])
    t.strictSame(outcomes, { 200: accepted, ECONNREFUSED: 40 })
    t.equal(code, 0)
  })
}

const redis = await findService('redis')
t.test(
  'a running request keeps its store, and no connection holds the exit',
  { skip: redis.skip },
  async (t) => {
    const { port, send, stop, exit, printed } = await start(
      t,
      { drain: 0 },
      { redisUrl: redis.url },
    )
    const silent = connect(port, '127.0.0.1').on('error', () => {})
    t.teardown(() => silent.destroy())
    const slow = send('/query')
    await printed(/began \/query/)
    await send('/wait/1')
    stop()
    t.match(await slow, { status: 200, body: 'PONG', headers: { connection: 'close' } })
    t.equal(
      (await exit).code,
      0,
      'before the deadline, which is far short of the keep-alive timeout',
    )
  },
)

t.test('a slow reader gets all of its reply, and preClose can end a stream', async (t) => {
  const { open, stop, exit, port } = await start(t, { drain: 0, idleGrace: 0 })
  const [large, events] = [await open('/large'), await open('/events')]
  stop()
  await waitFor(async () => !(await portAnswers(port)))
  await sleep(300)
  t.equal(Buffer.concat(await large.toArray()).length, 30_000_000)
  t.equal((await events.toArray()).join(''), 'first last')
  t.equal((await exit).code, 0)
})

t.test('a request that never ends is cut at the deadline', async (t) => {
  const { send, stop, exit, printed } = await start(t, { drain: 0, deadline: 800 })
  const cut = t.rejects(send('/wait/600000'), { code: 'ECONNRESET' })
  await printed(/began/)
  stop()
  t.match(await exit, { code: 1, output: 'timeout' })
  await cut
})

t.test('an uncaught error is reported, and running requests finish', async (t) => {
  const { send, exit } = await start(t, { drain: '1h' })
  t.equal((await send('/crash')).status, 200)
  t.match(await exit, { code: 1, output: /nobody caught this.*closed after/s })
})

t.test('a store that fails to close gives exit code 1', async (t) => {
  const { stop, exit } = await start(t, { drain: 0 }, { failToClose: true })
  stop()
  t.match(await exit, { code: 1, output: 'would not close' })
})

for (const [name, settings, host, skip] of [
  ['another app in the process', { secondApp: true }, '127.0.0.1', false],
  [
    "localhost's other address",
    { twoAddresses: true },
    '127.0.0.2',
    process.platform !== 'linux' && 'needs 127.0.0.2',
  ],
]) {
  t.test(`the exit waits despite ${name}`, { skip }, async (t) => {
    const { send, stop, exit, printed } = await start(t, { drain: 0, idleGrace: 0 }, settings)
    const slow = send('/wait/700', { host })
    await printed(/began/)
    stop()
    t.equal((await slow).status, 200)
    t.equal((await exit).code, 0)
  })
}

t.test('an HTTP/2 session finishes its streams and is closed', async (t) => {
  const app = await build(t, { shutdown: { drain: 0, idleGrace: 0 } }, { http2: true })
  app.get('/', () => sleep(400, 'done'))
  const session = connectHttp2(await app.listen({ port: 0, host: '127.0.0.1' }))
  t.teardown(() => session.destroy())
  const body = session.request({ ':path': '/' }).toArray()
  await waitFor(() => app.metrics.traffic().inFlight === 1, { interval: 1 })
  void app.health.shutdown()
  t.equal(String(await body), 'done')
  await waitFor(() => session.destroyed)
  await app.health.shutdown()
})

t.test('signal handlers are opt-in and go with the app', async (t) => {
  const before = process.listenerCount('SIGTERM')
  await (await build(t)).ready()
  t.equal(process.listenerCount('SIGTERM'), before)
  const app = await build(t, { shutdown: { drain: 50 } })
  await app.listen({ port: 0, host: '127.0.0.1' })
  t.equal(process.listenerCount('SIGTERM'), before + 1)
  const closed = app.health.shutdown()
  t.equal((await app.health.report()).status, 'draining')
  await closed
  t.same([app.server.listening, process.listenerCount('SIGTERM')], [false, before])
})
