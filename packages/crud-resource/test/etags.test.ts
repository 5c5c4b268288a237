import { crudResource } from '@portcullis/crud-resource'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import t from 'tap'
import { notes, send, serve } from './app.ts'

const isAdmin = (request) => request?.headers['x-user'] === 'admin'
const admin = { 'x-user': 'admin' }
const version = 'version'
const ruled = { version, fields: { total: { read: isAdmin } } }
const byClient = { version, id: { from: 'client' } }
const digested = /^"1-\w+"$/

const tagOf = async (...call) => (await send(...call)).headers.etag
const read = async (app, tag, headers = {}) =>
  (await send(app, 'GET /notes/1', undefined, { ...headers, 'if-none-match': tag })).status
const patch = (app, tag, headers = {}) =>
  send(app, 'PATCH /notes/1', { title: 'b' }, { ...headers, 'if-match': tag })

async function withNote(t, options, more = {}) {
  const app = await serve(t, options)
  await app.resource('notes').create({ id: 1, title: 'a', total: 5, ...more })
  return app
}

t.test('a tag has a digest only where the version cannot tell two bodies apart', async (t) => {
  const schema = Type.Object({
    id: Type.Integer(),
    title: Type.String(),
    total: Type.Integer({ writeOnly: true }),
  })
  for (const [options, expected] of [
    [{ version }, /^"1"$/],
    [{ version, schema }, /^"1"$/],
    [{ version, rows: () => ({}), fields: { total: { write: isAdmin } } }, /^"1"$/],
    [{ version, hooks: { after: { all() {} } } }, /^"1"$/],
    [ruled, digested],
    [byClient, digested],
  ]) {
    const app = await withNote(t, options)
    const tag = await tagOf(app, 'GET /notes/1')
    t.match(tag, expected)
    t.equal(await read(app, tag), 304)
    t.equal((await patch(app, '"2"')).status, 412)
    t.equal((await patch(app, '"1"')).status, 200)
  }
})

function redact({ request, result }) {
  if (request && !isAdmin(request)) result.total = 0
}

for (const [name, options] of Object.entries({
  'a read rule': ruled,
  'an after hook': { version, hooks: { after: { get: redact } } },
  'an after hook, with client ids': { ...byClient, hooks: { after: { all: redact } } },
})) {
  t.test(`a value that is hidden by ${name}`, async (t) => {
    const app = await withNote(t, options)
    const [full, partial] = [
      await tagOf(app, 'GET /notes/1', undefined, admin),
      await tagOf(app, 'GET /notes/1'),
    ]
    t.same([await read(app, full), await read(app, partial, admin)], [200, 200])
    t.same([await read(app, partial), await read(app, full, admin)], [304, 304])
    const other = await withNote(t, options, { total: 6 })
    t.equal(await tagOf(other, 'GET /notes/1'), partial, 'has no part in the tag')
    t.equal((await patch(app, partial)).status, 200)
    t.equal((await patch(other, partial, admin)).status, 200, 'one who sees more may use it')
  })
}

t.test('If-Match does not confirm a guess at a hidden value', async (t) => {
  const app = await withNote(t, ruled)
  const right = await tagOf(app, 'GET /notes/1', undefined, admin)
  t.equal((await patch(app, right)).status, 412)
  t.equal((await send(app, 'DELETE /notes/1', undefined, { 'if-match': right })).status, 412)
  const unset = await withNote(t, ruled, { total: undefined })
  t.equal(await tagOf(unset, 'GET /notes/1'), await tagOf(app, 'GET /notes/1'))
})

t.test('a reply hook is not passed over by a 304', async (t) => {
  const reply = (body, { request }) => (isAdmin(request) ? body : { title: body.title })
  const app = await withNote(t, { version, hooks: { reply } })
  t.equal(await read(app, await tagOf(app, 'GET /notes/1', undefined, admin)), 200)
})

t.test('a weak tag in If-Match is explained, or accepted', async (t) => {
  for (const options of [{ version }, byClient]) {
    const strict = await withNote(t, options)
    const tag = await tagOf(strict, 'GET /notes/1')
    const weak = { 'if-match': `W/${tag}` }
    const explained = { status: 412, body: { message: /weak tag.*compresses.*acceptWeakEtags/ } }
    t.match(await patch(strict, `W/${tag}`), explained)
    t.match(await send(strict, 'DELETE /notes/1', undefined, weak), explained)
    t.equal((await send(strict, 'DELETE /notes/2', undefined, weak)).status, 404)
    t.equal((await patch(strict, `W/${tag}, ${tag}`)).status, 200)

    const lenient = await withNote(t, { ...options, acceptWeakEtags: true })
    t.equal((await patch(lenient, `W/${tag}`)).status, 200)
    t.match(await patch(lenient, `W/${tag}`), {
      status: 412,
      body: { message: /expected version/ },
    })
  }
  await t.rejects(serve(t, { acceptWeakEtags: 'yes' }), /acceptWeakEtags/)
})

t.test('a damaged digest matches nothing', async (t) => {
  const app = await withNote(t, ruled)
  const tag = await tagOf(app, 'GET /notes/1')
  for (const damaged of ['"1-"', '"1-x"', `${tag.slice(0, -2)}"`, `${tag.slice(0, -1)}f"`]) {
    t.equal((await patch(app, damaged)).status, 412, damaged)
  }
})

t.test('replies that not everyone would get are private', async (t) => {
  async function controlOf(options, headers = {}, setup?) {
    const app = Fastify()
    t.teardown(() => app.close())
    setup?.(app)
    await app.register(crudResource, notes(options))
    const urls = ['/notes', '/notes/count', '/notes/1']
    const replies = await Promise.all(urls.map((url) => app.inject({ url, headers })))
    return [...new Set(replies.map((reply) => reply.headers['cache-control']))].join('|')
  }
  const gate = (app) => app.decorate('accessMatrix', () => ({ routes: [] }))
  const token = { authorization: 'Bearer a' }
  const open = { access: 'public' }
  t.equal(await controlOf({}), '')
  t.equal(await controlOf(open, token, gate), '')
  t.equal(await controlOf({ access: 'authenticated' }, {}, gate), 'private')
  t.equal(await controlOf({}, {}, gate), 'private')
  t.equal(await controlOf({}, token), 'private')
  t.equal(await controlOf({ ...open, ...ruled }), 'private')
  t.equal(await controlOf({ ...open, rows: () => ({}) }), 'private')
  t.equal(await controlOf({ ...open, hooks: { after: { get: redact } } }, token), 'private')
  for (const [own, expected] of [
    ['no-store', 'no-store'],
    ['public, max-age=5', 'public, max-age=5'],
    ['max-age=5', 'private, max-age=5'],
  ]) {
    const setup = (app) =>
      app.addHook('onSend', async (_, reply) => {
        if (!reply.hasHeader('cache-control')) reply.header('cache-control', own)
      })
    t.equal(await controlOf(ruled, {}, setup), expected)
  }
})

t.test('onWrite offers the records without what some reader may not see', async (t) => {
  const events = []
  const schema = Type.Object({
    id: Type.Integer(),
    title: Type.String(),
    total: Type.Integer(),
    password: Type.String({ writeOnly: true }),
  })
  const app = await serve(t, { schema, fields: ruled.fields, onWrite: (each) => events.push(each) })
  await send(app, 'POST /notes', { title: 'a', total: 5, password: 'secret' }, admin)
  await app.resource('notes').patchMany({ id: 1 }, { title: 'b' })
  await send(app, 'DELETE /notes/1')
  t.strictSame(
    events.map((event) => event.redactedRecords),
    [[{ id: 1, title: 'a' }], [{ id: 1, title: 'b' }], []],
  )
  t.strictSame(events[0].records, [{ id: 1, title: 'a', total: 5, password: 'secret' }])
})
