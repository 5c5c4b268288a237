import { fileURLToPath } from 'node:url'
import { defineOperation, fileInput, operations } from '@portcullis/operations'
import { captureLogs, typeCheck } from '@portcullis/testing'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import t from 'tap'
import { appWith, echo } from './helpers.js'

t.test('a call validates and strips as HTTP does, and leaves its argument alone', async (t) => {
  const fields = { at: Type.String({ format: 'date-time' }), top: Type.Integer({ default: 5 }) }
  const operation = echo(fields, { output: Type.Object({ top: Type.Integer() }), http: undefined })
  const app = await appWith([operation, echo({}, { name: 'off', disabled: true })])
  const input = { at: new Date(0) }
  t.strictSame(await app.call('echo', input), { top: 5 })
  t.strictSame(input, { at: new Date(0) })
  t.strictSame(await app.call(operation, { ...input, top: 2 }), { top: 2 })
  await t.rejects(app.call('echo', { ...input, top: '2' }), {
    statusCode: 400,
    details: [{ field: 'top' }],
  })
  await t.rejects(app.call('echo', null), { code: 'VALIDATION_FAILED' })
  for (const name of ['off', 'absent']) await t.rejects(app.call(name), { code: 'NOT_FOUND' })
  t.same(app.listOperations(), [
    { name: 'echo', http: false, hidden: false, disabled: false },
    { name: 'off', http: false, hidden: false, disabled: true },
  ])
})

t.test("the app's steps surround the operation's, over either transport", async (t) => {
  const before = (name) => async (input) => ({ trail: [...input.trail, name] })
  const after = (name) => (output) => ({ trail: [...output.trail, name] })
  const app = await appWith(
    echo({}, { before: [before('own'), () => {}], after: after('own after') }),
    {
      validate: () => ({ trail: ['validator'] }),
      before: before('app'),
      after: [after('app after'), () => {}],
    },
  )
  const trail = ['validator', 'app', 'own', 'own after', 'app after']
  t.same(await app.call('echo'), { trail })
  t.same((await app.inject({ method: 'POST', url: '/echo' })).json(), { trail })
})

t.test('a nested call keeps the user and the request id', async (t) => {
  const { logger, lines } = captureLogs()
  const events = []
  const inner = echo(
    {},
    {
      name: 'inner',
      handler(_input, { user, log }) {
        log.info('inside')
        return user
      },
    },
  )
  const outer = echo({}, { name: 'outer', handler: (_input, { call }) => call('inner') })
  const empty = echo({}, { name: 'empty', handler() {} })
  function onCall(event) {
    events.push(event)
    throw new Error('a broken callback')
  }
  const app = await appWith([inner, outer, empty], { onCall }, Fastify({ logger }))
  const user = { id: 'alice', roles: [] }
  t.same(await app.call('outer', {}, { user, requestId: 'abc' }), user)
  t.match(lines[0], { msg: 'inside', reqId: 'abc', operation: 'inner' })
  await t.rejects(app.call('empty'), { message: 'returned no output' })
  t.match(events, [
    { operation: 'inner', via: 'call', durationMs: Number },
    { operation: 'outer' },
    { operation: 'empty', error: Error },
  ])
})

t.test('an operation added in a scope gets its prefix and hooks', async (t) => {
  const app = await appWith([])
  app.register(
    async (scope) => {
      scope.addHook('onRequest', async (_request, reply) => void reply.header('x-scope', '1'))
      scope.addOperation(echo({ team: Type.Integer() }))
    },
    { prefix: '/teams/:team' },
  )
  const reply = await app.inject({ method: 'POST', url: '/teams/4/echo', body: { team: 5 } })
  t.same([reply.json(), reply.headers['x-scope']], [{ team: 4 }, '1'])
  t.same(await app.call('echo', { team: 1 }), { team: 1 })
})

t.test('mistakes stop the boot and are named', async (t) => {
  const cases = [
    [() => appWith(echo({}, { name: 'a b' })), 'option "name" must be'],
    [() => appWith(echo({}, { acess: 1 })), '"echo": unknown option "acess"'],
    [() => appWith(echo({}, { handler: undefined })), 'option "handler" must be a function'],
    [() => appWith(echo({}, { input: Type.String() })), '"input" must be an object schema'],
    [() => appWith(echo({}, { http: { method: 'get' } })), 'option "method" must be one of'],
    [() => appWith(echo({}, { http: undefined, config: {} })), '"config" has no effect'],
    [() => appWith(echo({}, { http: { url: '/:id' } })), 'the path parameter "id" is not in'],
    [() => appWith(echo({ a: Type.Ref('Absent') })), '"echo" has a bad schema'],
    [() => appWith(echo({ a: Type.Array(fileInput({ maxBytes: 1 })) })), 'needs "maxItems"'],
    [() => appWith(echo({ a: fileInput({}) })), 'option "maxBytes" must be'],
    [() => appWith([echo({}), echo({})]), 'two operations are named "echo"'],
    [() => appWith([{ name: 'plain' }]), 'option "operations" must be'],
    [() => appWith([], { checksum: { secrett: 'a' } }), 'unknown option "secrett"'],
    [() => Fastify().register(operations).register(operations).ready(), 'registered twice'],
  ] as const
  for (const [boot, message] of cases) {
    await t.rejects(async () => boot(), { code: 'INVALID_OPTION', message }, message)
  }
  t.throws(() => defineOperation({ name: 'bare' }), { message: 'option "input"' })
})

t.test('handlers and calls are typed from the schemas', async (t) => {
  t.equal(await typeCheck([fileURLToPath(new URL('fixtures/typed.ts', import.meta.url))]), '')
})
