import { randomBytes } from 'node:crypto'
import { EventClient, startEndpoint, waitFor } from '@portcullis/testing'
import { Webhook } from 'standardwebhooks'
import t from 'tap'
import { bearer, caller, logIn, openDemo, signedIn } from './support.ts'

const WEBHOOK_SECRET = `whsec_${randomBytes(24).toString('base64')}`

t.test('changes to trips reach their owner, the history and the webhook', async (t) => {
  const endpoint = await startEndpoint()
  t.teardown(() => endpoint.stop())
  const CORS_ORIGIN = 'https://app.example'
  const app = await openDemo(t, { WEBHOOK_URL: endpoint.url, WEBHOOK_SECRET, CORS_ORIGIN })
  const url = await app.listen({ port: 0, host: '127.0.0.1' })
  const token = bearer((await logIn(app, 'alice')).accessToken)
  const [alice, bob] = [caller(app, token), await signedIn(app, 'bob')]
  const headers = { ...token, 'accept-encoding': 'gzip, br', origin: CORS_ORIGIN }
  const stream = await EventClient.open(`${url}/api/trips/changes`, headers)
  t.teardown(() => stream.close())
  t.equal(stream.response.headers['access-control-allow-origin'], CORS_ORIGIN)

  await bob('POST', '/api/trips', { title: 'Oslo' })
  const key = { 'idempotency-key': 'once' }
  const { data: created } = await alice('POST', '/api/trips', { title: 'Rome' }, key)
  await alice('POST', '/api/trips', { title: 'Rome' }, key)
  const { id } = created
  const { data: patched } = await alice('PATCH', `/api/trips/${id}`, { budget: 0.1 })
  t.strictSame(
    (await stream.take(3)).map(({ event, data }) => [event, data]),
    [
      ['ready', {}],
      ['created', { id, record: created }],
      ['updated', { id, record: patched }],
    ],
  )

  const history = await alice('GET', `/api/trips/${id}/history?limit=1`)
  t.hasStrict(history, {
    success: true,
    data: [{ by: 'alice', operation: 'patch', before: created, after: patched }],
    meta: { limit: 1 },
  })
  t.match(history.headers, { link: /cursor=/, 'cache-control': 'private' })
  t.has(await bob('GET', `/api/trips/${id}/history`), { success: false, status: 404 })

  await waitFor(() => endpoint.deliveries.length === 3)
  const { body, headers: signed } = endpoint.deliveries[1]
  t.hasStrict(new Webhook(WEBHOOK_SECRET).verify(body, signed), {
    type: 'trips.created',
    data: { id, record: created },
  })
  const admin = await signedIn(app, 'admin')
  const caughtUp = /^change_feed_consumer_behind\{consumer="webhook"\} 0$/m
  await waitFor(async () => caughtUp.test((await admin('GET', '/metrics')).text))

  await alice('POST', '/auth/logout')
  await waitFor(() => !stream.isOpen, { what: 'the log-out to end the stream' })
})

t.test('admin lists what finally failed, and sends it again', async (t) => {
  let isBroken = true
  const setup = (app) =>
    app.after(() =>
      app.changeFeed.consume('fragile', { resources: ['trips'], retry: { attempts: 1 } }, () => {
        if (isBroken) throw new Error('Away')
      }),
    )
  const app = await openDemo(t, {}, { setup })
  const [admin, alice] = [await signedIn(app, 'admin'), await signedIn(app, 'alice')]
  const { id } = (await alice('POST', '/api/trips', { title: 'Rome' })).data
  const first = async () => (await admin('GET', '/api/feed/failures')).data[0]
  const failure = await waitFor(first)
  t.has(failure, { consumer: 'fragile', error: 'Away', change: { id, type: 'created' } })

  const resend = `/api/feed/failures/${failure.id}/resend`
  t.has(await alice('GET', '/api/feed/failures'), { status: 403 })
  t.has(await alice('POST', resend), { status: 403 })
  isBroken = false
  t.has(await admin('POST', resend), { status: 204 })
  await waitFor(async () => !(await first()))
  t.has(await admin('POST', resend), { status: 404 })
})
