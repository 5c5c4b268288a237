import { connect } from 'node:net'
import t from 'tap'
import {
  bearer,
  caller,
  demoProcess,
  emptyDatabase,
  logIn,
  newCity,
  password,
  skipSeed,
} from './support.ts'

const server = await demoProcess(
  t,
  { DATABASE_URL: await skipSeed(await emptyDatabase(t)) },
  { nodeFlags: ['--max-old-space-size=256'] },
)
await server.start()
const { accessToken } = await logIn(server, 'admin')
const admin = caller(server, bearer(accessToken))

/** Sends the text as it is, then `trickle` twice a second, and gives the answer. */
function sendRaw(text, trickle = '') {
  return new Promise((resolve) => {
    const socket = connect(server.port, '127.0.0.1')
    const timer = setInterval(() => socket.write(trickle), 500)
    let answer = ''
    socket.on('data', (chunk) => {
      answer += chunk
    })
    socket.on('error', () => {}).write(text)
    socket.on('close', () => {
      clearInterval(timer)
      resolve(answer)
    })
  })
}
const head = (line, ...headers) =>
  [`${line} HTTP/1.1`, 'HOST: a', 'Connection: close', ...headers, '', ''].join('\r\n')
const post = (...headers) =>
  head('POST /api/trips', `AUTHORIZATION: bEaReR ${accessToken}`, ...headers)

// Begun now, since the server gives them ten and thirty seconds.
const slowSenders = Promise.all([
  sendRaw('GET / HTTP/1.1\r\nx-slow: ', 'a'),
  sendRaw(post('content-type: application/json', 'content-length: 1000'), ' '),
])

t.test('requests as real clients send them', async (t) => {
  const json = (title) => JSON.stringify({ title })
  for (const [title, type, bytes] of [
    ['Café 1', 'application/json', (text) => Buffer.from(`\ufeff${text}`)],
    ['Café 2', 'Application/JSON; Charset="UTF-8"', (text) => Buffer.from(text)],
    ['Café 3', 'application/json;charset=iso-8859-1', (text) => Buffer.from(text, 'latin1')],
    [
      'Café 4',
      'application/json; charset=utf-16',
      (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    ],
  ]) {
    const headers = { 'content-type': type }
    const reply = await admin('POST', '/api/trips/', bytes(json(title)), headers)
    t.has(reply, { status: 201, data: { title } }, type)
    const credentials = bytes(JSON.stringify({ username: 'bob', password }))
    t.equal((await caller(server)('POST', '/auth/login/', credentials, headers)).status, 200)
  }

  const garbled = await admin('POST', '/api/trips', Buffer.from(json('Café 5'), 'latin1'))
  t.match(garbled, { status: 400, message: /utf-8/i })
  const unknown = { 'content-type': 'application/json; charset=klingon' }
  t.match(await admin('POST', '/api/trips', { title: 'x' }, unknown), {
    status: 415,
    message: /klingon/,
  })
  t.same((await admin('GET', '/api/trips/count/')).data, { count: 4 })

  const body = json('Shouted')
  const shouted = post('CONTENT-TYPE: application/json', `CONTENT-LENGTH: ${body.length}`) + body
  t.match(await sendRaw(shouted), 'HTTP/1.1 201')
  t.match(
    await sendRaw(head('GET /auth/me', `authorization: BASIC ${btoa(`bob:${password}`)}`)),
    '"bob"',
  )

  const { data: cities } = await admin('POST', '/api/cities', [
    newCity({ name: 'Le Mans' }),
    newCity(),
  ])
  const { id } = cities[0]
  for (const query of [
    'name=Le+Mans',
    'name=Le%20Mans',
    'name%5BstartsWith%5D=le+m',
    `id[in][]=${id}&id[in][]=0`,
    `id[in][0]=${id}&id[in][1]=0`,
    `id%5Bin%5D%5B%5D=${id}`,
    `id[in]=${id}%2C0`,
  ]) {
    t.same((await admin('GET', `/api/cities/?${query}`)).data, [cities[0]], query)
  }

  await admin('POST', '/api/trips', { title: 'Dated', startsAt: '2027-03-01T01:00:00+02:00' })
  for (const [query, count] of [
    ['startsAt=2027-02-28T23:00:00Z', 1],
    ['startsAt=2027-03-01T01:00:00%2B02:00', 1],
    // An offset's plus sign, which the client did not encode.
    ['startsAt=2027-03-01T01:00:00+02:00', 1],
    ['startsAt[lt]=2027-03-01', 1],
    ['startsAt[gte]=2027-03-01', 0],
  ]) {
    t.same((await admin('GET', `/api/trips/count?${query}`)).data, { count }, query)
  }

  const announced = { 'content-type': 'application/json' }
  const cleanUp = await admin('DELETE', `/api/cities/${id}`, undefined, announced)
  t.equal(cleanUp.status, 204, 'a content type with no body')
  t.equal((await admin('POST', '/auth/keys', undefined, announced)).status, 201)
})

t.test('input past each limit is refused by name', async (t) => {
  const before = (await admin('GET', '/api/trips/count')).data
  const where = (filter) => `/api/cities?where=${encodeURIComponent(JSON.stringify(filter))}`
  const nested = (depth) => (depth === 0 ? { id: 1 } : { not: nested(depth - 1) })
  const times = (length, make) => Array.from({ length }, (_, index) => make(index))
  const manyKeys = Object.fromEntries(times(60_000, (index) => [`k${index}`, 1]))
  const table = [
    ['POST', '/api/trips', Buffer.from('['.repeat(1_000_000)), 400, /64/],
    ['POST', '/api/trips', times(101, (index) => ({ title: `${index}` })), 400, /100/],
    ['POST', '/api/trips', times(300_000, () => ({})), 400, /100/],
    ['POST', '/api/trips', { title: 'x', tags: times(200_000, () => 1) }, 400, /tags/],
    ['POST', '/api/trips', { title: 'x', ...manyKeys }, 400, /k0/],
    ['POST', '/auth/login', manyKeys, 400, /username|k0/],
    ['POST', '/auth/login', { username: 'bob', password: 'x'.repeat(1_000_000) }, 400, /1024/],
    ['GET', where(nested(500)), undefined, 400, /where/],
    ['GET', where({ or: times(51, (id) => ({ id })) }), undefined, 400, /50/],
    ['GET', `/api/cities?id[in]=${times(201, (id) => id)}`, undefined, 400, /200/],
    ['GET', '/api/cities?limit=101', undefined, 400, /100/],
    ['GET', '/api/cities?skip=10001', undefined, 400, /10,?000/],
    ['GET', `/api/trips/${'a'.repeat(101)}`, undefined, 414, /too long/],
    ['GET', `/api/cities?name=${'a'.repeat(17_000)}`, undefined, 431, /too large/],
  ]
  for (const [method, path, body, status, message] of table) {
    // Twenty at once, which the capped heap has to hold.
    const replies = await Promise.all(times(20, () => admin(method, path, body)))
    t.same(new Set(replies.map((reply) => reply.status)), new Set([status]), path.slice(0, 40))
    t.match(replies[0].message, message)
    t.ok(replies[0].text.length < 5000, 'the refusal is short')
  }

  const type = 'content-type: application/json'
  t.match(
    await sendRaw(post(type, 'content-length: 1048577')),
    /^HTTP\/1.1 413.*PAYLOAD_TOO_LARGE/s,
  )
  const chunked = `${post(type, 'transfer-encoding: chunked')}100001\r\n${' '.repeat(0x100001)}`
  t.match(await sendRaw(chunked), /^HTTP\/1.1 413/)
  t.same((await admin('GET', '/api/trips/count')).data, before)
})

t.test('slow senders are cut off', async (t) => {
  for (const answer of await slowSenders) t.match(answer, /^HTTP\/1.1 408.*REQUEST_TIMEOUT/s)
  t.equal(await server.halt(), 0, 'the server outlasted it all')
})
