import { Type } from '@sinclair/typebox'
import t from 'tap'
import { exported, listen, requestNamed, requestsOf, run, schemaErrors } from './support.ts'

const text = { type: 'string' }
const object = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
})
const refuse = (statusCode) => Object.assign(new Error('Refused'), { statusCode })
const echo = async ({ params }) => params

t.test('an app with no other plugin runs unedited', async (t) => {
  const notes = new Map([[1, { id: 1, title: 'example' }]])
  const Note = Type.Object({
    id: Type.Optional(Type.Integer({ readOnly: true })),
    title: Type.String({ minLength: 3 }),
    due: Type.String({ format: 'date-time' }),
    createdAt: Type.Optional(Type.String({ format: 'date-time', readOnly: true })),
  })
  const app = await exported((app) => {
    app.addSchema({
      $id: 'paging',
      ...object({ limit: { type: 'integer', default: 20 }, q: text }, ['q']),
    })
    app.register(
      async (scope) => {
        const params = object({ id: { type: 'integer' } })
        scope.get('/', { schema: { querystring: { $ref: 'paging#' } } }, async () => [
          ...notes.values(),
        ])
        scope.post(
          '/',
          { schema: { body: Note, response: { 201: Note } } },
          async ({ body }, reply) => {
            notes.set(2, { ...body, id: 2 })
            return reply.code(201).send(notes.get(2))
          },
        )
        scope.get('/:id', { schema: { params, response: { 200: Note } } }, async (r) =>
          notes.get(r.params.id),
        )
        scope.delete('/:id', { schema: { params } }, async (r) => notes.delete(r.params.id))
      },
      { prefix: '/notes' },
    )
    app.get('/zip/:code(^\\d{5}$)', echo)
    app.get('/files/*', echo)
    app.get('/near/:lat-:lon/map::big', echo)
    app.get('/pages/:name?', echo)
    app.get('/versioned', { constraints: { version: '1.2.0' } }, echo)
    app.get('/metrics', { schema: { response: { 200: text } } }, async () => 'up 1')
    app.get('/planets', async () => ({ items: [{ id: 'mars bar' }], total: 1 }))
    app.get('/planets/:id', echo)
    app.get('/events', { schema: { produces: ['text/event-stream'] } }, () => {})
    app.post('/reset', async () => notes.clear())
  })
  await listen(t, app)
  const { failures, sent } = await run(app)
  t.same(failures, [])
  t.match(sent, [
    'GET /metrics 200',
    'GET /versioned 200',
    'GET /files/example 200',
    'GET /near/example-example/map:big 200',
    'POST /notes 201',
    'GET /notes?q=example 200',
    'GET /notes/2 200',
    'DELETE /notes/2 200',
    'GET /pages/example 200',
    'GET /planets 200',
    'GET /planets/mars%20bar 200',
    /^GET \/zip\/\d{5} 200$/,
  ])
  t.equal(sent.length, 12)
  t.same([...notes.keys()], [1])
  t.same(Object.keys(JSON.parse(requestNamed(app, 'POST /notes').request.body.raw)), [
    'title',
    'due',
  ])
  t.match(requestNamed(app, 'GET /notes').request.url.query[0], {
    key: 'limit',
    value: '20',
    disabled: true,
  })
  t.same(schemaErrors(app.postman.collection()), [])
})

t.test('a wrong status, a wrong body and a failed extra test each fail the run', async (t) => {
  const app = await exported((app) => {
    app.addSchema({ $id: 'count', type: 'integer', minimum: 1 })
    const schema = { response: { '2xx': object({ count: { $ref: 'count#' } }) } }
    app.get('/body', { schema }, async () => ({ count: 0 }))
    app.get('/fine', { schema }, async () => ({ count: 1 }))
    app.get('/status', { schema: { response: { 200: text } } }, (_r, reply) =>
      reply.code(202).send(''),
    )
    const tests = "pm.test('is tea', () => pm.expect(pm.response.text()).to.equal('tea'))"
    app.get('/tea', { config: { postman: { tests, status: 418 } } }, (_r, reply) =>
      reply.code(418).send('no'),
    )
  })
  await listen(t, app)
  t.same((await run(app)).failures, [
    'GET /body: body matches the schema',
    'GET /status: status is 200',
    'GET /tea: is tea',
  ])
})

for (const [auth, header, variables] of [
  ['bearer', 'Bearer lent', { accessToken: 'lent' }],
  ['basic', `Basic ${btoa('ann:pw')}`, { username: 'ann', password: 'pw' }],
  ['apiKey', 'k1', { apiKey: 'k1' }],
]) {
  t.test(`security in schemas decides what is guarded, with ${auth}`, async (t) => {
    let open = false
    const tags = new Set(['example'])
    const preHandler = async ({ headers }) => {
      if (!open && (headers.authorization ?? headers['x-api-key']) !== header) throw refuse(401)
    }
    const guarded = (schema = {}) => ({
      preHandler,
      schema: { ...schema, security: [{ any: [] }] },
    })
    const app = await exported(
      (app) => {
        app.get('/optional', { schema: { security: [{}, { any: [] }] } }, echo)
        app.post('/tags', guarded({ body: object({ slug: text }) }), async ({ body }) => {
          tags.add(body.slug)
          return body
        })
        app.get('/tags/:slug', guarded(), async ({ params }, reply) =>
          reply.code(tags.has(params.slug) ? 200 : 404).send(params),
        )
        app.delete('/tags/:slug', guarded(), async ({ params }) => tags.delete(params.slug))
        app.delete('/tags', guarded(), async () => tags.clear())
      },
      { auth },
    )
    await listen(t, app)
    const { failures, sent } = await run(app, variables)
    t.same(failures, [])
    t.match(sent.join(), /DELETE \/tags\/example-[a-z]{6} 200.*DELETE \/tags\/example-[a-z]{6} 401/)
    if (auth === 'bearer') {
      open = true
      t.same((await run(app, variables)).failures, [
        'DELETE /tags/:slug gives 401: status is 401',
        'GET /tags/:slug gives 401: status is 401',
      ])
    }
    t.same([...tags], ['example'])
  })
}

t.test('rows are made before the rows that need them, and deleted after', async (t) => {
  const live = new Set()
  const app = await exported((app) => {
    function resource(url, id, body, needs) {
      app.post(url, { schema: { body } }, async (request) => {
        if (needs && !live.has(needs(request))) throw refuse(422)
        live.add(id)
        return { owner: { id: 999 }, id }
      })
      app.delete(`${url}/:id`, async () => live.delete(id))
    }
    resource('/books', 8, object({ writerId: { type: 'integer' } }), ({ body }) => body.writerId)
    resource('/books/:bookId/pages', 9, object({}), ({ params }) => Number(params.bookId))
    resource(
      '/writers',
      7,
      object({ email: { ...text, format: 'email' }, password: { ...text, minLength: 30 } }),
    )
    resource('/awards', 6, object({}))
    resource('/prizes', 5, object({ awardId: { type: 'integer' } }), ({ body }) => body.awardId)
  })
  await listen(t, app)
  const { failures, sent } = await run(app)
  t.same(failures, [])
  t.same(
    sent.map((line) => line.replace(' 200', '')),
    [
      ...['POST /writers', 'POST /awards', 'POST /books', 'POST /books/8/pages'],
      ...['DELETE /books/8/pages/9', 'DELETE /books/8', 'POST /prizes', 'DELETE /prizes/5'],
      ...['DELETE /writers/7', 'DELETE /awards/6'],
    ],
  )
})

t.test('an id is never taken from a related row or a rounded number', async (t) => {
  const app = await exported((app) => {
    app.post('/a', async () => ({ title: 'x', owner: { id: 1 } }))
    app.post('/b', (_r, reply) => reply.type('application/json').send('{"id":9007199254740993}'))
    app.post('/c', (_r, reply) => reply.code(201).header('location', '/c/x%20y').send())
    app.post('/d', { config: { postman: { replyField: 'made.ref' } } }, async () => ({
      id: 1,
      made: { ref: 4 },
    }))
    app.post('/e', async () => ({ owner: { id: 1 }, active: true }))
    for (const name of 'abcde') app.delete(`/${name}/:id`, echo)
  })
  await listen(t, app)
  const { failures, sent } = await run(app)
  t.same(
    failures,
    ['a', 'b', 'e'].map((name) => `POST /${name}: reply has the new id`),
  )
  t.same(
    sent.filter((line) => line.startsWith('DELETE')),
    ['DELETE /c/x%20y 200', 'DELETE /d/4 200'],
  )
})

t.test('text from schemas stays text', async (t) => {
  const odd = `'"\`); pm.test('ran', () => { throw 1 }); //\n\u2028</script>\\ $& {{hidden}} {{{hidden}}}`
  const seen = []
  const field = { ...text, examples: [odd] }
  const app = await exported(
    (app) => {
      const schema = {
        summary: odd,
        description: odd,
        querystring: object({ q: field }),
        body: object({ [odd]: field, title: field, note: { ...text, examples: ['{{hidden}}'] } }),
        response: { 201: object({ id: text, said: { ...text, enum: [odd] } }) },
      }
      app.post('/odd', { schema }, async ({ body, query }, reply) => {
        seen.push(body[odd], query.q, body.title.slice(0, -7), body.note)
        return reply.code(201).send({ id: '1', said: odd })
      })
      app.get('/path/:name', { schema: { params: object({ name: field }) } }, async ({ params }) =>
        seen.push(params.name),
      )
    },
    { variables: { hidden: { secret: true } } },
  )
  await listen(t, app)
  t.same((await run(app, { hidden: 'leaked' })).failures, [])
  t.same(seen, [odd, odd, odd, '{{hidden}}', odd])
  t.notMatch(
    JSON.stringify(requestsOf(app.postman.collection()).map(({ event }) => event)),
    /<\/script>|\u2028/,
  )
})

t.test('a form logs in, and an upload waits for its file', async (t) => {
  const app = await exported((app) => {
    const type = 'application/x-www-form-urlencoded'
    app.addContentTypeParser(type, { parseAs: 'string' }, async (_request, body) =>
      Object.fromEntries(new URLSearchParams(body)),
    )
    const body = object({ grant_type: { enum: ['password'] }, email: text, password: text })
    app.post('/token', { schema: { consumes: [type], body } }, async ({ body }) => {
      if (body.email !== 'a@example.com' || body.password !== 'a&b=c+d') throw refuse(401)
      return { access_token: 't' }
    })
    const upload = object({ file: { ...text, format: 'binary' } })
    app.post(
      '/photos',
      { schema: { consumes: ['multipart/form-data'], body: upload, response: { 201: {} } } },
      echo,
    )
  })
  await listen(t, app)
  t.match(await run(app, { username: 'a@example.com', password: 'a&b=c+d' }), {
    failures: { length: 0 },
    sent: { 0: 'POST /token 200', length: 1 },
  })
  t.match(requestNamed(app, 'POST /photos').request, {
    description: /needs a file/,
    body: { formdata: [{ type: 'file' }] },
  })
  t.same(schemaErrors(app.postman.collection()), [])
})
