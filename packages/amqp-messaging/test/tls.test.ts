import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { connect } from 'node:net'
import { createServer } from 'node:tls'
import { makeCertificates, skipWithout } from '@portcullis/testing'
import t from 'tap'
import { createBus, skip, url } from './helpers.ts'

t.test("a URL's TLS settings are honoured", { skip: skip || skipWithout('openssl') }, async (t) => {
  const { authority, certificate, key, remove } = await makeCertificates('DNS:broker.test')
  t.teardown(remove)
  const [ca, cert, secret] = [authority, certificate, key].map((path) => readFileSync(path))
  const { hostname, port } = new URL(url)
  const server = createServer({ ca, cert, key: secret, requestCert: true }, (client) => {
    const broker = connect(port, hostname).on('error', () => client.destroy())
    client
      .on('error', () => broker.destroy())
      .pipe(broker)
      .pipe(client)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  t.teardown(() => void server.close())
  const secure = new URL(url.replace('amqp:', 'amqps:'))
  secure.host = `127.0.0.1:${server.address().port}`

  const bus = await createBus(t)
  const start = (address) =>
    bus.start('worker', { echo: (text) => text }, { url: address, publishTimeout: '2s' })
  const trusted = `${secure}?cacertfile=${authority}&verify=verify_peer`
  const own = `certfile=${certificate}&keyfile=${key}`
  const app = await start(`${trusted}&${own}&server_name_indication=broker.test`)
  t.equal(await app.messaging.call('worker', 'echo', 'hello'), 'hello')
  await t.rejects(start(`${trusted}&${own}`), { message: /does not match/ })
  for (const setting of [`cacertfile=${authority}`, 'verify=verify_peer', 'ssl=true']) {
    await t.rejects(start(`${url}?${setting}`), { code: 'INVALID_OPTION', message: /amqps:/ })
  }
  await t.rejects(start(`${secure}?cacertfile=absent.pem`), { message: /"cacertfile".*read/ })
})
