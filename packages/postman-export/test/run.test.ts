import t from 'tap'
import { buildLibrary, password } from './fixtures/library.ts'
import { listen, requestsOf, run, schemaErrors } from './support.ts'

const account = { username: 'root', password }

async function start(t, settings = {}) {
  const library = await buildLibrary(settings)
  await listen(t, library.app)
  return { ...library, seeded: structuredClone(library.rows) }
}

t.test('a run passes twice and leaves rows and sessions as they were', async (t) => {
  const { app, rows, seeded, tokens, logins } = await start(t)
  const first = await run(app, account)
  t.same(first.failures, [])
  const second = await run(app, account, { environment: undefined })
  t.same(second.failures, [], 'also without the environment file')
  t.strictSame(rows, seeded)
  t.equal(tokens.size, 0)
  t.same(logins, ['root', 'rita', 'root', 'rita'], 'a role with no refusals does not log in')

  t.same(first.sent.slice(0, 7), [
    'POST /auth/login 200',
    'POST /auth/refresh 200',
    'POST /books 201',
    'GET /books 200',
    'GET /books/2 200',
    'PUT /books/2 200',
    'DELETE /books/2 204',
  ])
  t.match(first.sent.join(), /POST \/shelves 201.*DELETE \/shelves\/[A-Z]{2} 204/)
  t.equal(first.sent.filter((line) => line.endsWith(' 401')).length, 11)
  t.equal(first.sent.filter((line) => line.endsWith(' 403')).length, 8)
  t.equal(first.sent.at(-1), 'POST /auth/logout 204')

  const collection = app.postman.collection()
  t.same(schemaErrors(collection), [])
  t.notMatch(JSON.stringify(collection), /hunter2|retired/)
  const authOf = (name) => requestsOf(collection).find((item) => item.name === name).request.auth
  t.same(
    [collection.auth.type, authOf('GET /shelves'), authOf('GET /books')],
    ['bearer', { type: 'noauth' }, undefined],
  )
})

for (const unguard of ['GET /books', 'DELETE /books', 'DELETE /shelves/:id']) {
  t.test(`a run fails, and harms nothing, when ${unguard} loses its guard`, async (t) => {
    const { app, rows, seeded } = await start(t, { unguard })
    const { failures } = await run(app, account)
    const statuses = unguard.startsWith('GET') ? [401] : [401, 403]
    t.same(
      failures,
      statuses.map((status) => `${unguard} gives ${status}: status is ${status}`),
    )
    t.strictSame(rows, seeded)
  })
}

t.test('after a failed create, nothing is sent to a stale or example id', async (t) => {
  const { app, rows, seeded } = await start(t, { failCreate: 'books' })
  const collection = app.postman.collection()
  collection.variable.find(({ key }) => key === 'booksId').value = '1'
  const { failures, sent } = await run(app, { ...account, booksId: '1' }, { collection })
  t.same(failures, ['POST /books: status is 201'])
  t.same(
    sent.filter((line) => /\/books\/.* (?!40[13])/.test(line)),
    [],
  )
  t.strictSame(rows, seeded)
})

t.test('a variable of the same name cannot redirect a write', async (t) => {
  const { app, rows, seeded } = await start(t)
  t.same(
    (await run(app, { ...account, booksId: '1' }, { folder: ['Log in', 'books'] })).failures,
    [],
  )
  t.strictSame(rows, seeded)
})

t.test('a write by query is sent only when alsoRun names it', async (t) => {
  const { app, rows, seeded } = await start(t)
  const { sent } = await run(app, { ...account, alsoRun: 'GET /x; DELETE /books' })
  t.ok(sent.includes('DELETE /books 200'))
  t.equal(rows.books.size, 0)
  t.strictSame(rows.shelves, seeded.shelves)
})

t.test('a runner that cannot skip does not send a held write either', async (t) => {
  const { app, rows, seeded } = await start(t)
  const collection = app.postman.collection()
  for (const { event } of requestsOf(collection)) {
    for (const { script } of event) {
      script.exec = script.exec.map((line) => line.replaceAll('pm.execution', 'pm.absent'))
    }
  }
  const { failures } = await run(app, account, { collection, folder: ['Log in', 'books'] })
  t.match(failures.join(), /DELETE \/books: /)
  t.strictSame(rows, seeded)
})

t.test('a wrong password fails the run, and a role without one is skipped', async (t) => {
  const accounts = { reader: { username: 'rita' } }
  const { app, rows, seeded, logins } = await start(t, { options: { accounts } })
  const { failures } = await run(app, { username: 'root', password: 'wrong' })
  t.equal(failures[0], 'POST /auth/login: status is 200')
  t.same(logins, ['root'])
  t.strictSame(rows, seeded)
})
