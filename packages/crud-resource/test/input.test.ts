import { createHash } from 'node:crypto'
import fc from 'fast-check'
import t from 'tap'
import { jsonPatch, send, serve, where } from './app.js'

const rows = [
  { id: 1, title: 'a b', total: 5, at: '2024-01-01T00:00:00Z', tags: ['x'] },
  { id: 2, title: 'a,b', total: 6, at: '2024-01-02T00:00:00Z', place: { lat: -1 } },
  { id: 3, title: 'a+b' },
]

t.test('queries as real clients write them', async (t) => {
  const app = await serve(t, { ignoreParameters: ['_'] })
  await app.resource('notes').seed(rows)
  const cases = {
    'id[in]=1,2': [1, 2],
    'id[in]=1%2C2': [1, 2],
    'id[in][]=1&id[in][]=3': [1, 3],
    'id[in][0]=1&id[in][1]=3': [1, 3],
    'id%5Bin%5D%5B%5D=2': [2],
    'id[]=1&id[]=2': [1, 2],
    'id=1&id=3': [1, 3],
    'id[nin]=1,2': [3],
    'title=a,b': [2],
    'title[in][]=a,b': [2],
    'title[in]=a,b&title[in]=c': [2],
    'title=a+b': [1],
    'title=a%20b': [1],
    'title=a%2Bb': [3],
    'total[eq]=5': [1],
    'total[ne]=5': [2, 3],
    'total[null]=true': [3],
    'total[null]=True&total=True': [3],
    'total[null]=0': [1, 2],
    'sort[]=-at&sort[]=title&fields[0]=id': [2, 1, 3],
    'place.lat[lt]=0': [2],
    'tags=x': [1],
    'at=2024-01-02': [2],
    'at=2024-01-01T02:00:00+02:00': [1],
    'at=2024-01-01T02:00%2B0200': [1],
    'at[gt]=2023-12-31T19:00:00-05:00': [2],
    'sortby=total&sortorder=desc': [2, 1, 3],
    'sort=+total': [3, 1, 2],
    'sort=-at&sort=title&skip=1': [1, 3],
    '&limit=1&_=123': [1],
  }
  for (const [query, ids] of Object.entries(cases)) {
    const { body } = await send(app, `GET /notes/?${query}`)
    t.same(body.data?.map(({ id }) => id) ?? body, ids, query)
  }
  const lenient = await serve(t, {}, { routerOptions: { ignoreTrailingSlash: true } })
  t.equal((await send(lenient, 'POST /notes/', { title: 'a' })).headers.location, '/notes/1')
  t.equal((await send(lenient, 'GET /notes/1/')).status, 200)
})

t.test('a bad query is a 400 that names its cause, and reaches no database', async (t) => {
  const queries = []
  const app = await serve(t, {
    onQuery: (event) => queries.push(event),
    sortable: ['title', 'tags'],
  })
  const nested = (depth) => (depth ? { not: nested(depth - 1) } : { id: 1 })
  const cases = [
    ...['', '0', '-1', 'abc', '1e30', '502'].map((page) => [`page=${page}`, 'page']),
    ...['0', '-1', '101', '1.5', '1&limit=2'].map((limit) => [`limit=${limit}`, 'limit']),
    ['skip=10001', 'skip'],
    ['page=1&skip=1', 'page'],
    ['cursor=abc', 'cursor'],
    ['total=5', 'total'],
    ['titel=a', 'titel'],
    ['__proto__=a', '__proto__'],
    ['title[like]=a', 'title[like]'],
    ['title[$ne]=a', 'title[$ne]'],
    ['title[eq][]=a', 'title[eq][]'],
    ['title=%00', 'title'],
    ['title=%E9', 'title'],
    ['id=1.5', 'id'],
    ['id=9007199254740993', 'id'],
    ['id[contains]=1', 'id'],
    ['at=2024-02-30', 'at'],
    ['place=1', 'place'],
    ['sort=tags', 'tags'],
    ['sort=total', 'total'],
    ['sortorder=DESC', 'sortorder'],
    ['sort=', 'sort'],
    ['sort=title,-title', 'title'],
    ['sort=a,b,c,d,e,f', 'sort'],
    ['cursor=abc&page=1', 'cursor'],
    ['extra[null]=true', 'extra'],
    ['place[lat][lt]=0', 'place[lat][lt]'],
    ['fields=nope', 'nope'],
    ['include=nope', 'nope'],
    ['where={', 'where'],
    ['where=[]', 'where'],
    [where({ $where: '1' }), '$where'],
    [where({ title: { eq: { $gt: '' } } }), 'title'],
    [where({ title: '\ud800' }), 'title'],
    [where(nested(9)), 'where'],
    [where({ or: Array(50).fill({ id: 1 }) }), 'where'],
    [`id[in]=${Array(201).fill(1)}`, 'id'],
    [`title[contains]=${'a'.repeat(201)}`, 'title'],
  ]
  for (const [query, name] of cases) {
    const { status, body } = await send(app, `GET /notes?${query}`)
    t.same([status, body.code, body.message?.split(' ')[0]], [400, 'VALIDATION_FAILED', name])
  }
  t.same(queries, [])
  const narrow = await serve(t, { filterable: ['title'], limits: { pageSize: 5 } })
  t.match((await send(narrow, 'GET /notes?id=1')).body.message, 'id cannot be filtered by')
  t.equal((await send(narrow, 'GET /notes?title=a')).body.meta.limit, 5)
})

t.test('a cursor keeps its format, and is refused when damaged or from another sort', async (t) => {
  const app = await serve(t)
  await app.resource('notes').seed(rows)
  const cursor = (await send(app, 'GET /notes?sort=-total&limit=1')).body.meta.nextCursor
  t.equal(cursor, seal('-total,-id,', [6, 2]))
  t.match((await send(app, `GET /notes?sort=-total&cursor=${cursor}`)).body.data, [{ id: 1 }])
  t.equal((await send(app, `GET /notes?sort=total&cursor=${cursor}`)).status, 400)
  for (let at = 0; at < cursor.length; at++) {
    const damaged = `${cursor.slice(0, at)}${cursor[at] === 'A' ? 'B' : 'A'}${cursor.slice(at + 1)}`
    t.equal((await send(app, `GET /notes?sort=-total&cursor=${damaged}`)).status, 400)
  }
})

function seal(order, values) {
  const payload = Buffer.from(JSON.stringify(values)).toString('base64url')
  const checksum = createHash('sha256').update(`${order}${payload}`).digest('base64url')
  return `1.${payload}.${checksum.slice(0, 8)}`
}

t.test('bodies are decoded by their charset or refused, and are bounded', async (t) => {
  const app = await serve(t)
  const type = (value) => ({ 'content-type': value })
  const json = '{"title":"é"}'
  const accepted = [
    ['POST /notes', `\ufeff${json}`, 'Application/JSON; charset="UTF-8"'],
    ['PUT /notes/1', Buffer.from(json, 'latin1'), 'application/json;charset=iso-8859-1'],
    ['PUT /notes/1', Buffer.from(json, 'utf16le'), 'application/json;charset=utf-16le'],
    [
      'PUT /notes/1',
      Buffer.from(`\ufeff${json}`, 'utf16le').swap16(),
      'application/json;charset=UTF-16',
    ],
    ['PUT /notes/1', json, 'application/json;charset=us-ascii'],
    ['PATCH /notes/1', `\ufeff${json}`, 'application/merge-patch+json; charset=utf-8'],
    ['PATCH /notes/1', '\ufeff[]', 'application/json-patch+json; charset=utf-8'],
  ]
  for (const [line, body, value] of accepted) {
    t.equal((await send(app, line, body, type(value))).body.title, 'é', value)
  }
  const deep = `{"title":"a","extra":${'['.repeat(200_000)}${']'.repeat(200_000)}}`
  const copy = { op: 'copy', from: '/extra', path: '/extra/-' }
  const doubling = [
    { op: 'add', path: '/extra', value: ['x'.repeat(1000)] },
    ...Array(90).fill(copy),
  ]
  const refused = [
    ['POST /notes', Buffer.from(json, 'latin1'), {}, 400, 'not valid UTF-8'],
    ['POST /notes', json, type('application/json; charset=koi8-r'), 415, 'koi8-r'],
    ['POST /notes', json, type('text/plain'), 415, 'Unsupported'],
    ['PUT /notes/1', '[]', jsonPatch, 415, 'not a patch'],
    ['POST /notes', '{', {}, 400, 'not valid JSON'],
    ['POST /notes', '', {}, 400, 'body'],
    ['POST /notes', [], {}, 400, 'at least one'],
    ['POST /notes', Array(101).fill({ title: 'a' }), {}, 400, 'at most 100'],
    ['POST /notes?title=a', json, {}, 400, 'title is not allowed'],
    ['POST /notes', deep, {}, 400, 'nested too deeply'],
    ['PATCH /notes/1', deep, {}, 400, 'nested too deeply'],
    ['PATCH /notes/1', [], {}, 400, 'application/json-patch+json'],
    ['PATCH /notes/1', { titel: null }, {}, 400, 'titel is not a known field'],
    ['PATCH /notes/1', { place: { lta: null } }, {}, 400, 'place.lta is not a known field'],
    ['PATCH /notes/1', json, jsonPatch, 400, 'must be a list'],
    ['PATCH /notes/1', doubling, jsonPatch, 400, 'too much'],
    ['PATCH /notes/1', Array(101).fill(copy), jsonPatch, 400, 'at most 100'],
    [
      'PATCH /notes/1',
      [{ op: 'add', path: '/__proto__/a', value: 1 }],
      jsonPatch,
      400,
      '__proto__',
    ],
    ['PATCH /notes/1', json, { 'if-match': '"1"' }, 412, 'version'],
  ]
  for (const [line, body, headers, status, message] of refused) {
    const answer = await send(app, line, body, headers)
    t.equal(answer.status, status, message)
    t.match(answer.body.message, message)
  }
  t.strictSame((await send(app, 'GET /notes')).body.data, [{ id: 1, title: 'é', tags: [] }])
})

t.test('JSON Patch follows RFC 6902', async (t) => {
  const resource = (await serve(t)).resource('notes')
  const apply = async (extra, ...steps) => {
    const { id } = await resource.create({ title: 'a', extra })
    const inside = (pointer) => pointer && `/extra${pointer}`
    const patch = steps.map((step) => ({
      ...step,
      path: inside(step.path),
      from: inside(step.from),
    }))
    return resource.patch(id, patch).then(
      (record) => record.extra,
      (error) => error.statusCode,
    )
  }
  t.strictSame(await apply([1, 3], { op: 'add', path: '/1', value: 2 }), [1, 2, 3])
  t.strictSame(await apply([1, 2, 3], { op: 'move', from: '/0', path: '/2' }), [2, 3, 1])
  t.strictSame(await apply([1, 2], { op: 'replace', path: '/1', value: null }), [1, null])
  t.strictSame(await apply({ 'a/b': 1, '~1': 2 }, { op: 'remove', path: '/~01' }), { 'a/b': 1 })
  t.strictSame(await apply({ 'a/b': 1 }, { op: 'copy', from: '/a~1b', path: '/c' }), {
    'a/b': 1,
    c: 1,
  })
  t.equal(await apply([1], { op: 'add', path: '/2', value: 2 }), 400)
  t.equal(await apply([1, 2], { op: 'remove', path: '/01' }), 400)
  t.equal(await apply({}, { op: 'replace', path: '/constructor', value: 1 }), 400)
  t.equal(await apply({ a: {} }, { op: 'move', from: '/a', path: '/a/b' }), 400)
  t.equal(await apply({ a: 1 }, { op: 'test', path: '/a', value: '1' }), 409)
})

t.test('any query, filter, cursor or patch gives a result or a 4xx', async (t) => {
  const app = await serve(t, { limits: { pageSize: 5 } })
  await app.resource('notes').seed(rows)
  const word = fc.oneof(
    fc.constantFrom(
      ...'id title total at tags place place.lat extra lat 0 - and or not'.split(' '),
    ),
    fc.constantFrom(...'eq in nin lt null contains limit sort page fields where cursor'.split(' ')),
    fc.constantFrom('', '1', 'true', '2024-01-01', '__proto__', 'constructor', 'toJSON', 'length'),
    fc.string({ unit: 'binary', maxLength: 3 }),
  )
  const json = fc.oneof(
    word,
    fc.jsonValue({ maxDepth: 1 }),
    fc.anything({
      key: word,
      values: [word, fc.integer(), fc.constant(null)],
      maxDepth: 3,
      maxKeys: 2,
    }),
  )
  const part = word.map(encodeURIComponent)
  const brackets = fc
    .array(part, { maxLength: 2 })
    .map((keys) => keys.map((key) => `[${key}]`).join(''))
  const pair = fc
    .tuple(part, brackets, fc.oneof(part, fc.constant('%')))
    .map(([a, b, c]) => `${a}${b}=${c}`)
  const pointer = fc
    .array(word, { maxLength: 3 })
    .map((keys) => keys.map((key) => `/${key}`).join(''))
  const op = fc.constantFrom('add', 'remove', 'replace', 'move', 'copy', 'test', 'other')
  const step = fc.record({ op, path: fc.oneof(pointer, json), from: pointer, value: json })
  const requests = {
    query: fc.array(pair, { maxLength: 2 }).map((pairs) => [`GET /notes?${pairs.join('&')}`]),
    where: fc
      .dictionary(word, json, { maxKeys: 2 })
      .map((filter) => [`GET /notes?${where(filter)}`]),
    cursor: fc
      .oneof(json, fc.tuple(json, fc.integer()))
      .map((values) => [`GET /notes?sort=title&cursor=${seal('title,id,', values)}`]),
    merge: fc.dictionary(word, json, { maxKeys: 2 }).map((patch) => ['PATCH /notes/1', patch]),
    steps: fc.array(step, { maxLength: 2 }).map((patch) => ['PATCH /notes/2', patch, jsonPatch]),
  }
  for (const [name, request] of Object.entries(requests)) {
    const classes = new Set()
    const property = fc.asyncProperty(request, async ([line, body, headers]) => {
      const { status } = await send(app, line, body, headers)
      classes.add(Math.floor(status / 100))
      return status < 500
    })
    await t.resolves(fc.assert(property, { seed: 5, numRuns: 500 }), name)
    t.same([...classes].sort(), [2, 4], `${name} reached both outcomes`)
  }
  t.same(Object.keys(Object.prototype), [])
})
