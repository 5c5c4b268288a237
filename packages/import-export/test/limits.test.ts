import { once } from 'node:events'
import { get, request } from 'node:http'
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { waitFor } from '@portcullis/testing'
import t from 'tap'
import { serve, storesOf, types, workbook } from './support.ts'

const listen = (app) => app.listen({ port: 0, host: '127.0.0.1' })

/** An upload that stays open until the test ends it. */
function startUpload(t, url, first = 'name\na\n') {
  const upload = request(`${url}/places/import`, {
    method: 'POST',
    agent: false,
    headers: { 'content-type': types.csv },
  })
  upload.on('error', () => {}).write(first)
  t.teardown(() => upload.destroy())
  const status = once(upload, 'response').then(
    ([reply]) => reply.resume().statusCode,
    () => 'cut',
  )
  return { upload, status }
}

t.test('each size has its limit', async (t) => {
  const limits = { rows: 3, fileSize: 200_000, cellSize: 20, unpackedSize: 50_000 }
  const { app, read } = await serve(t, { extension: { limits } })
  t.equal((await read('name\na\nb\n\nc')).created, 3)
  t.match(await read('name\na\nb\nc\nd'), { status: 413, message: /more than 3 rows/ })
  t.match(await read('x'.repeat(200_001)), { status: 413, message: /200000 bytes/ })
  t.equal(
    await startUpload(t, await listen(app), 'x'.repeat(200_001)).status,
    413,
    'with no length',
  )
  const long = 'x'.repeat(21)
  const files = {
    csv: `name\n${long}`,
    ndjson: `\n{"name":"${long}"}`,
    xlsx: await workbook({ A: [['name'], [long]] }),
  }
  for (const [format, file] of Object.entries(files)) {
    t.match(
      (await read(file, '', types[format])).details,
      [{ row: 2, field: 'name', message: /20 characters/ }],
      format,
    )
  }
  t.match(await read(`name\n${','.repeat(190_000)}`), {
    status: 400,
    message: /row 2: the row is longer than 80 bytes/,
  })
  t.match(await read(' '.repeat(190_000), '', types.ndjson), {
    status: 400,
    message: /longer than 80 bytes/,
  })
  const packed = await workbook({ A: [['name']] }, { more: { 'xl/s.xml': ' '.repeat(50_000) } })
  t.match(await read(packed, '', types.xlsx), {
    status: 413,
    message: /unpacks to more than 50000/,
  })
  // The directory's entry for the part declares less than it holds.
  packed.writeUInt32LE(100, packed.lastIndexOf('xl/s.xml') - 22)
  t.match(await read(packed, '', types.xlsx), { status: 400, message: /not a whole xlsx/ })
})

t.test('a slow upload holds no lock and no turn, and their number is bounded', async (t) => {
  const store = (await storesOf(t, 'sqlite'))('places')
  let begun = 0
  const setup = (app) => app.addHook('preHandler', async () => void begun++)
  const { app, send, resource } = await serve(t, {
    store,
    setup,
    extension: { limits: { transfers: 2, concurrency: 1 } },
  })
  const url = await listen(app)
  const first = startUpload(t, url)
  await waitFor(() => begun === 1)
  await resource.create({ name: 'meanwhile' })
  t.equal((await send('name\nb')).created, 1)
  const second = startUpload(t, url)
  await waitFor(() => begun === 3)
  t.match(await send('name\nc'), { status: 503, headers: { 'retry-after': '5' } })
  second.upload.destroy()
  await waitFor(async () => (await send('name\nc', 'dryRun=true')).status === 200)
  first.upload.end('z\n')
  t.equal(await first.status, 200)
  t.equal(await resource.count(), 4, 'and one that was cut off stores nothing')
})

t.test('an upload that stalls is a 408', async (t) => {
  const { app } = await serve(t, { extension: { limits: { idleTime: 50 } } })
  t.equal(await startUpload(t, await listen(app)).status, 408)
})

t.test('the write has a time limit of its own', async (t) => {
  const hooks = { before: { create: () => sleep(100) } }
  const patient = await serve(t, { hooks, limits: { transactionTime: 10 } })
  t.equal((await patient.send('name\na')).created, 1)
  const hasty = await serve(t, { hooks, extension: { limits: { writeTime: 10 } } })
  t.equal((await hasty.send('name\na')).status, 503)
  await sleep(200)
  t.equal(await hasty.resource.count(), 0)
})

t.test('on SQLite, other calls wait for the write beyond their own time', async (t) => {
  const storeFor = await storesOf(t, 'sqlite')
  const counted = []
  // Eight batches take longer than a call may, but each of them far less.
  const onProgress = ({ stage }) => {
    if (stage === 'write') counted.push(resource.count())
  }
  const hooks = { before: { create: ({ data }) => data.name === 'slow' && sleep(400) } }
  const { send, resource } = await serve(t, {
    store: storeFor('places'),
    hooks,
    limits: { queryTime: 2000 },
    extension: { onProgress },
  })
  await send(`name\n${`slow\n${'a\n'.repeat(999)}`.repeat(8)}`)
  t.equal(await counted[0], 8000)

  const before = { create: () => stuck.resource.count() }
  const stuck = await serve(t, {
    store: storeFor('stuck'),
    hooks: { before },
    limits: { queryTime: 100 },
  })
  t.equal((await stuck.send('name\na')).status, 503, 'a hook that waits for its own write fails')
})

t.test('an import whose client leaves is rolled back', async (t) => {
  const errors = []
  const setup = (app) =>
    app.addHook('onError', async (_request, _reply, error) => void errors.push(error))
  const hooks = {
    before: {
      create: ({ request }) => Promise.all([once(request.socket, 'close'), sent.upload.destroy()]),
    },
  }
  const { app, resource } = await serve(t, { hooks, setup })
  const sent = startUpload(t, await listen(app))
  sent.upload.end()
  await waitFor(() => errors.length > 0)
  t.equal(await resource.count(), 0)
})

/** 40 MB of records, which is more than the sockets' buffers hold. */
async function large(t, { onPage = (_pages) => {}, limits = {} } = {}) {
  const seen = { pages: 0, rows: 0 }
  const served = await serve(t, {
    hooks: { before: { find: () => onPage(++seen.pages) } },
    extension: {
      limits: { transfers: 1, ...limits },
      onProgress: ({ rows }) => (seen.rows = rows),
    },
  })
  const postCode = 'x'.repeat(10_000)
  await served.resource.createMany(Array.from({ length: 4000 }, () => ({ name: 'a', postCode })))
  const isFree = async () => (await served.download('name=none')).statusCode === 200
  return { ...served, seen, isFree, url: await listen(served.app) }
}

t.test('an export waits for its client, and stops when it leaves', async (t) => {
  const { url, seen, download, isFree } = await large(t)
  const [reply] = await once(get(`${url}/places/export`, { agent: false }), 'response')
  for (let before = -1; before !== seen.pages; await sleep(300)) before = seen.pages
  t.ok(seen.rows < 3000, `${seen.rows} rows were read`)
  t.equal((await download()).statusCode, 503)
  const { pages } = seen
  reply.on('error', () => {}).destroy()
  await waitFor(isFree)
  await sleep(100)
  t.ok(seen.pages <= pages + 2)
})

t.test('a client that stops reading loses its turn', async (t) => {
  const { url, isFree } = await large(t, { limits: { idleTime: 100 } })
  const [reply] = await once(get(`${url}/places/export`, { agent: false }), 'response')
  await waitFor(isFree)
  await t.rejects(text(reply))
})

t.test('a failure midway does not look like a whole file', async (t) => {
  const onPage = (pages) => {
    if (pages % 2 === 0) throw new Error('The database is gone')
  }
  const { url } = await large(t, { onPage })
  const other = await serve(t)
  for (const [format, type] of Object.entries(types)) {
    const chunks = []
    const download = async () => {
      for await (const chunk of (await fetch(`${url}/places/export?format=${format}`)).body)
        chunks.push(chunk)
    }
    await t.rejects(download(), format)
    t.equal(
      (await other.read(Buffer.concat(chunks), '', type)).status,
      400,
      'and what did arrive is refused',
    )
  }
})

t.test('over HTTP/1.0, which has no last chunk, a failure resets the connection', async (t) => {
  let arrived = ''
  async function find({ query }) {
    if (!query.cursor) return
    await waitFor(() => arrived.includes('100,a'))
    throw new Error('The database is gone')
  }
  const { app, resource } = await serve(t, { hooks: { before: { find } } })
  await resource.createMany(Array.from({ length: 101 }, () => ({ name: 'a' })))
  const socket = connect(Number(new URL(await listen(app)).port), '127.0.0.1')
  socket.on('data', (chunk) => (arrived += chunk)).write('GET /places/export HTTP/1.0\r\n\r\n')
  const ending = await once(socket, 'end').then(
    () => arrived,
    ({ code }) => code,
  )
  // Node may report a reset that comes with the last bytes as an ordinary end.
  t.match(ending, /^ECONNRESET$|is not complete$/)
})
