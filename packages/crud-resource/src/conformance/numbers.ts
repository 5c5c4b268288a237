import assert from 'node:assert/strict'
import type { Row } from '../model/json.js'
import { type Cases, integer, nullable, object, record, text, where } from './harness.js'
import { passes, sorted } from './oracle.js'
import { randomness } from './random.js'

export const int64 = { type: 'string', format: 'int64' }
export const decimal = (scale: number, more: Row = {}) => ({
  type: 'string',
  format: 'decimal',
  'x-precision': 15,
  'x-scale': scale,
  ...more,
})

export const numberCases: Cases = {
  async 'an int64 keeps every digit, and compares as a number'(harness) {
    const api = await harness.start({ things: { schema: record({ size: int64 }) } })
    const sizes = [
      '9007199254740993',
      '9007199254740992',
      10,
      '-9223372036854775808',
      '9',
      '9223372036854775807',
    ]
    await api.expect(
      201,
      'POST /things',
      sizes.map((size) => ({ size })),
    )
    const ascending = [
      '-9223372036854775808',
      '9',
      '10',
      '9007199254740992',
      '9007199254740993',
      '9223372036854775807',
    ]
    const walk = async (sort: string) =>
      (await api.walk(`/things?limit=1&sort=${sort}`)).map(({ size }) => size)
    assert.deepEqual(await walk('size'), ascending)
    assert.deepEqual(await walk('-size'), ascending.toReversed())
    assert.deepEqual(await api.column('/things?size=9007199254740993'), [1])
    assert.deepEqual(await api.column('/things?size[in]=9007199254740992,010'), [2, 3])
    assert.deepEqual(await api.column('/things?size[gt]=9007199254740992'), [1, 6])
    assert.deepEqual(
      await api.column(`/things?where=${encodeURIComponent('{"size":9007199254740993}')}`),
      [1],
    )
    for (const size of [
      '"1.5"',
      '"1e3"',
      '""',
      '"18446744073709551616"',
      '9007199254740993',
      '1.5',
      'true',
    ]) {
      await api.expect(400, 'POST /things', `{"size":${size}}`, 'size')
    }
    await api.expect(400, 'GET /things?size[contains]=9', undefined, 'size')
  },

  async 'a decimal is never rounded, and keeps its bounds'(harness) {
    const schema = record({ price: decimal(2, { minimum: 0, maximum: 1000 }) })
    const api = await harness.start({ things: { schema } })
    const made = await api.expect(201, 'POST /things', [
      { price: '19.9' },
      { price: 100 },
      { price: 0.07 },
      { price: '019.900' },
    ])
    const prices = ['19.90', '100.00', '0.07', '19.90']
    assert.deepEqual(
      Object.values(made).map((row) => (row as Row).price),
      prices,
    )
    assert.deepEqual(await api.column('/things', 'price'), prices)
    assert.deepEqual(
      (await api.walk('/things?sort=price&limit=1')).map(({ id }) => id),
      [3, 1, 4, 2],
    )
    assert.deepEqual(await api.column('/things?price=19.9'), [1, 4])
    assert.deepEqual(await api.column('/things?price[gt]=19.899&price[lte]=19.9'), [1, 4])
    for (const price of [
      '"1.005"',
      '1.005',
      '0.1000000000000000055',
      '"-0.01"',
      '"1000.01"',
      '"1,5"',
      '"1e2"',
    ]) {
      await api.expect(400, 'PATCH /things/1', `{"price":${price}}`, 'price')
    }
    assert.equal((await api.expect(200, 'PATCH /things/1', { price: 1000 })).price, '1000.00')
  },

  async 'a generated int64 id goes on past 2^53'(harness) {
    const api = await harness.start({
      things: { schema: object({ id: int64, name: text }) },
      parts: {
        schema: record({ thing: integer }),
        relations: { owner: { resource: 'things', field: 'thing' } },
      },
    })
    assert.equal((await api.expect(201, 'POST /things', { name: 'first' })).id, '1')
    await api.app.resource('things').seed([{ id: '9007199254740992', name: 'seeded' }])
    const { headers, body } = await api.send('POST /things', { name: 'next' })
    assert.deepEqual([headers.location, body.id], ['/things/9007199254740993', '9007199254740993'])
    const both = await Promise.all(
      ['2', '3'].map((digit) => api.expect(200, `GET /things/900719925474099${digit}`)),
    )
    assert.deepEqual(
      both.map(({ name }) => name),
      ['seeded', 'next'],
    )
    await api.expect(201, 'POST /parts', { thing: 1 })
    assert.deepEqual(await api.column('/parts?include=owner', 'owner'), [
      { id: '1', name: 'first' },
    ])
  },
}

const pools: Record<string, unknown[]> = {
  exactSize: ['-9007199254740993', '-1', '0', '9', '10', '9007199254740992', '9007199254740993'],
  exactPrice: [
    '-10.5000',
    '-0.0001',
    '0.0000',
    '0.1000',
    '0.3000',
    '9.9999',
    '10.0000',
    '12345678901.2345',
  ],
  exactPart: ['2', '10', '9007199254740993'],
  code: ['a', 'A', 'a ', 'é', 'a/b', '10', '9'],
  day: ['0001-01-01', '1999-12-31', '2024-02-29'],
}

export const exactPropertyCases: Cases = {
  async 'random queries over exact numbers and a composite key agree with a naive model'(harness) {
    const id = ['code', 'exactPart', 'rank']
    const properties = {
      code: text,
      exactPart: int64,
      rank: integer,
      exactSize: nullable(int64),
      exactPrice: nullable(decimal(4)),
      day: nullable({ ...text, format: 'date' }),
    }
    const api = await harness.start({
      things: { schema: object(properties), id, indexes: [{ fields: ['exactPrice'] }] },
    })
    const { below, pick, some, maybe } = randomness(harness.options.seed ?? 1)
    const paths = Object.keys(pools)
    const rows: Row[] = Array.from({ length: 60 }, (_, rank) => {
      const values = paths.map((path) => [
        path,
        id.includes(path) ? pick(pools[path] ?? []) : (maybe(pick(pools[path] ?? [])) ?? null),
      ])
      return { ...Object.fromEntries(values), rank }
    })
    await api.app.resource('things').seed(rows)

    function condition(): Row {
      const path = pick(paths)
      const operator = pick(['eq', 'ne', 'in', 'nin', 'lt', 'lte', 'gt', 'gte'])
      const value = () => pick(pools[path] ?? [])
      return { [path]: { [operator]: operator.endsWith('in') ? some(3, value) : value() } }
    }
    for (let round = 0; round < 100; round++) {
      const filter = { [pick(['and', 'or'])]: some(2, condition) }
      const sort = [...new Set(some(3, () => pick(paths)))].map((path) => pick(['', '-']) + path)
      const walked = await api.walk(
        `/things?${where(filter)}${sort.length > 0 ? `&sort=${sort}` : ''}&limit=${5 + below(20)}`,
      )
      const expected = sorted(
        rows.filter((row) => passes(row, filter)),
        sort,
        id,
      )
      assert.deepEqual(walked, expected, JSON.stringify({ filter, sort }))
    }
  },
}
