import t from 'tap'
import { nullable, onEachDatabase, serve, types } from './support.ts'

const pair = { type: 'object', properties: { a: nullable('string'), b: { type: 'integer' } } }
const everything = {
  type: 'object',
  required: ['code', 'point'],
  properties: {
    code: { type: 'string', maxLength: 20 },
    text: nullable('string'),
    whole: nullable('integer'),
    real: nullable('number'),
    long: nullable('string', { format: 'int64' }),
    price: nullable('string', { format: 'decimal', 'x-precision': 15, 'x-scale': 3 }),
    flag: { type: 'boolean', default: true },
    day: nullable('string', { format: 'date' }),
    at: nullable('string', { format: 'date-time' }),
    bytes: nullable('string', { format: 'byte' }),
    tags: { type: 'array', items: { type: 'string' }, default: [] },
    point: { type: 'object', required: ['lat'], properties: { lat: { type: 'number' } } },
    pair: { ...pair, type: ['object', 'null'] },
    free: nullable('object'),
  },
}

const texts = [
  ...[
    null,
    '',
    ' ',
    ' a ',
    '007',
    '1,234',
    'TRUE',
    'null',
    'Total',
    '""',
    '"',
    "'",
    "'a",
    'a;b\tc',
  ],
  ...[
    '=1+1',
    "'=1+1",
    "''-x",
    '+33 1',
    '-',
    '@a',
    '\t=1',
    ' =1',
    '\r\n',
    'a\rb\nc\r\nd',
    '\u00a0a',
  ],
  ...[
    'Zoë',
    'Zoe\u0308',
    '\n\u0303',
    '捡👩‍🎨',
    '\ufeffa',
    '\ufffd',
    '_x0041_',
    '\x01<&>\x1b',
    'sep=;',
  ],
]
const pick = (list, at) => list[at % list.length]
const records = Array.from({ length: 150 }, (_, at) => ({
  code: `c${String(at).padStart(3, '0')}`,
  text: pick(texts, at),
  whole: pick([null, 0, -7, 1234, Number.MAX_SAFE_INTEGER], at),
  real: pick([null, 1.234, -0.5, 0.1 + 0.2, 1e21, 5e-7, 123456789.12345679], at),
  long: pick([null, '9007199254740993', '-9223372036854775808', '123456789012'], at),
  price: pick([null, '1.234', '19.900', '-123456789012.345', '0.000'], at),
  flag: at % 2 === 0,
  day: pick([null, '2024-02-29', '1850-03-04', '1900-02-28', '9999-12-31'], at),
  at: pick(
    [null, '2024-06-01T23:59:59.999Z', '1066-10-14T09:00:00.000Z', '1969-12-31T00:00:00.001Z'],
    at,
  ),
  bytes: pick([null, '+/8=', 'AAEC'], at),
  tags: pick([[], ['a,b', '"', '=1']], at),
  point: { lat: pick([48.123, -1.5], at) },
  pair: pick([null, { a: null }, { a: '', b: 1 }], at),
  free: pick([null, {}, { a: null, b: [1, { c: '\n' }] }], at),
}))
const withoutId = ({ id, ...rest }) => rest
const indexes = [{ fields: ['code'], unique: true }]
const lines = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join('')

await onEachDatabase(t, async (t, storeFor) => {
  await t.test('what export writes, import reads back', async (t) => {
    const source = await serve(t, { schema: everything, store: storeFor('source'), indexes })
    await source.resource.createMany(records)
    const stored = await source.all()
    t.same(
      stored.map(({ text }) => text),
      records.map(({ text }) => text),
    )
    for (const [format, type] of Object.entries(types)) {
      const { rawPayload } = await source.download(`format=${format}`)
      const headers = { 'content-type': type }
      const target = await serve(t, { schema: everything, store: storeFor(format), indexes })
      t.match(await target.send(rawPayload, '', headers), { status: 200, created: 150, updated: 0 })
      t.strictSame((await target.all()).map(withoutId), stored.map(withoutId), format)
      t.match(await source.send(rawPayload, 'onConflict=id', headers), { created: 0, updated: 150 })
      t.strictSame(await source.all(), stored, `${format}, merged into itself`)
    }
  })

  const schema = {
    type: 'object',
    required: ['code', 'people'],
    properties: {
      code: { type: 'string' },
      people: { type: 'integer' },
      note: nullable('string'),
      free: nullable('object'),
      pair,
    },
  }
  const written = []
  const onWrite = (event) => written.push(...event.records)
  const { send, all, resource } = await serve(t, {
    schema,
    store: storeFor('towns'),
    indexes,
    onWrite,
  })
  const many = `code,people\n${lines(2500, (at) => `t${at},${at}`)}`

  await t.test('a fault in the last row stores nothing, and is named', async (t) => {
    t.match(await send(`${many}last,many\n`), {
      status: 400,
      details: [{ row: 2502, field: 'people' }],
    })
    t.match(await send(`${many}t7,1\n`), {
      status: 400,
      details: [{ row: 2502, field: 'code', message: 'is already taken' }],
    })
    t.match(await send(`${many}t7,1\n`, 'dryRun=true'), { status: 400, details: [{ row: 2502 }] })
    t.match(await send(many, 'dryRun=true'), { status: 200, created: 2500, dryRun: true })
    t.equal(await resource.count(), 0)
    t.same(written, [])
  })

  await t.test('onWrite is told of each record, with its own id', async (t) => {
    t.match(await send(many), { created: 2500 })
    t.same(written, await all())
  })

  await t.test('a merge changes only what the file has', async (t) => {
    const { id } = await resource.findOne({ where: { code: 't1' } })
    await resource.patch(id, { note: 'old', free: { a: 1, b: 2 }, pair: { a: 'x', b: 1 } })
    const file =
      'code,people,note,free,pair.b\nt1,,,"{""a"":null}",2\nnew,5,,,\nnew,6,,,\nt2,9,two,,\n'
    t.match(await send(file, 'onConflict=code'), { status: 200, created: 1, updated: 3 })
    t.strictSame(await resource.get(id), {
      id,
      code: 't1',
      people: 1,
      note: null,
      free: { a: null },
      pair: { a: 'x', b: 2 },
    })
    t.match(await resource.findOne({ where: { code: 'new' } }), { people: 6 })
    t.match(await send('code,note\nt3,x\nabsent,y\n', 'onConflict=code'), {
      status: 400,
      details: [{ row: 3, field: 'people', message: 'is required' }],
    })
    t.equal(await resource.count({ where: { note: 'x' } }), 0)
  })

  await t.test('an id in the file never finds a record that the same file has made', async (t) => {
    const numbered = { ...schema, properties: { id: { type: 'integer' }, ...schema.properties } }
    const fresh = await serve(t, { schema: numbered, store: storeFor('numbered') })
    const file = `id,code,people\n${lines(1500, (at) => `${1500 - at},n${at},1`)}`
    const reply = await fresh.send(file, 'onConflict=id')
    t.match(reply, { created: 1500, updated: 0, read: { ignoredIds: 1500 } })
    t.equal(await fresh.resource.count(), 1500)
    const more = await fresh.send('id,code,people\n1,a,1\n1501,b,1\n,c,1\n', 'onConflict=id')
    t.match(more, { created: 2, updated: 1 })
    t.equal(more.read.ignoredIds, undefined, 'no row has another id than it came with')
  })
})
