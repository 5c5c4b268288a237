// A file of its own, because it uses up a table that V8 keeps for the whole process.
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import { setFlagsFromString } from 'node:v8'
import { unifiedResponse } from '@portcullis/unified-response'
import Fastify from 'fastify'
import t from 'tap'

setFlagsFromString('--allow-natives-syntax')
const haveSameShape = new Function('one', 'other', 'return %HaveSameMap(one, other)')
const startingWith = (key) => Object.assign({}, { [key]: '' })

t.test('headers keep one shape after V8 has run out of first keys', async (t) => {
  const app = Fastify()
  t.teardown(() => app.close())
  await app.register(unifiedResponse)
  const seen = []
  app.get('/', async (request) => seen.push(request.raw.headers))
  await app.listen({ host: '127.0.0.1', port: 0 })

  // Each response schema that Fastify compiles takes one such key.
  const taken = Array.from({ length: 2000 }, (_, index) => startingWith(`schema${index}`))
  t.notOk(haveSameShape(startingWith('unusual'), startingWith('unusual')), 'the table is full')
  // By hand, because an HTTP client in this process would hold the shape itself.
  for (let count = 0; count < 2; count++) {
    const socket = connect(app.server.address().port, '127.0.0.1')
    socket.write('GET / HTTP/1.1\r\nhost: a\r\nconnection: close\r\n\r\n')
    await text(socket)
  }
  t.ok(haveSameShape(seen[0], seen[1]), `with ${taken.length} other keys held`)
})
