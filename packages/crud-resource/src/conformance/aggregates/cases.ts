import assert from 'node:assert/strict'
import type { Row } from '../../model/json.js'
import type { ResourceOptions } from '../../plugin/options.js'
import {
  type Cases,
  date,
  type Harness,
  integer,
  listOf,
  nullable,
  record,
  text,
  userOf,
} from '../harness.js'

async function sales(
  harness: Harness,
  properties: Row,
  rows: Row[],
  options: Partial<ResourceOptions> = {},
) {
  const api = await harness.start({
    sales: { schema: record(properties), routes: { aggregate: true }, ...options },
  })
  await api.app.resource('sales').seed(rows.map((row, at) => ({ id: at + 1, ...row })))
  const ask = (query: string) => api.list(`/sales/aggregate?${query}`)
  const counts = async (query: string) =>
    (await ask(query)).map(({ group, count }) => [...Object.values(group as Row), count].join(' '))
  return { api, ask, counts }
}

const having = (filter: Row) => `having=${encodeURIComponent(JSON.stringify(filter))}`

export const aggregateCases: Cases = {
  async 'sums keep every digit, also beyond 2^53 and 64 bits'(harness) {
    const properties = {
      whole: integer,
      long: { type: 'string', format: 'int64' },
      price: { type: 'string', format: 'decimal' },
    }
    const row = { whole: 2 ** 53 - 1, long: '9223372036854775807' }
    const { ask } = await sales(
      harness,
      properties,
      ['0.1', '0.2', '0.000000000001'].map((price) => ({ ...row, price })),
    )
    const sum = {
      whole: '27021597764222973',
      long: '27670116110564327421',
      price: '0.300000000001',
    }
    assert.deepEqual(await ask('sum=whole,long,price'), [{ group: {}, count: 3, sum }])
    assert.deepEqual((await ask('sum=price,whole&id[lt]=3'))[0]?.sum, {
      price: '0.3',
      whole: '18014398509481982',
    })
    assert.deepEqual((await ask('avg=long,price'))[0]?.avg, {
      long: row.long,
      price: '0.10000000000033333333',
    })
    assert.equal(
      (
        await ask(
          `groupBy=whole&sum=long&${having({ sum: { long: { gt: '27670116110564327420' } } })}`,
        )
      ).length,
      1,
    )
    assert.equal(
      (await ask(`groupBy=whole&sum=long&${having({ 'sum.long': { gt: sum.long } })}`)).length,
      0,
    )
    assert.equal(
      (await ask(`groupBy=whole&id[lt]=3&avg=price&${having({ 'avg.price': '0.15' })}`)).length,
      1,
    )
  },

  async 'with no groups there is one row, also of no records'(harness) {
    const { ask } = await sales(harness, { size: integer }, [])
    const nothing = { size: null }
    assert.deepEqual(await ask('sum=size&avg=size&min=size&distinct=size'), [
      { group: {}, count: 0, sum: nothing, avg: nothing, min: nothing, distinct: { size: 0 } },
    ])
    assert.deepEqual([await ask('groupBy=size'), await ask(having({ count: { gt: 0 } }))], [[], []])
  },

  async 'buckets are right across a change of daylight saving time'(harness) {
    const hours = (day: string) =>
      Array.from({ length: 48 }, (_, hour) => ({
        at: new Date(Date.parse(day) + hour * 3_600_000).toISOString(),
        day,
      }))
    const rows = [
      ...hours('2027-03-27'),
      ...hours('2027-10-30'),
      { at: '1960-06-30T23:30:00.000Z', day: '1960-06-30' },
      { at: null, day: null },
    ]
    const { api, counts } = await sales(
      harness,
      { at: nullable(date), day: nullable({ type: 'string', format: 'date' }) },
      rows,
    )
    const paris = 'timeZone=Europe/Paris'
    assert.deepEqual(await counts(`groupBy=day(at)&${paris}`), [
      ...[' 1', '1960-07-01 1', '2027-03-27 23', '2027-03-28 23', '2027-03-29 2'],
      ...['2027-10-30 22', '2027-10-31 25', '2027-11-01 1'],
    ])
    assert.deepEqual(await counts(`groupBy=hour(at)&${paris}&${having({ count: { gt: 1 } })}`), [
      '2027-10-31T02 2',
    ])
    assert.deepEqual(await counts(`groupBy=hour(at)&${paris}&at[gte]=2027-03-28&limit=2`), [
      '2027-03-28T01 1',
      '2027-03-28T03 1',
    ])
    assert.deepEqual(await counts('groupBy=month(day)&timeZone=America/Lima'), [
      ' 1',
      '1960-06 1',
      '2027-03 48',
      '2027-10 48',
    ])
    for (const zone of ['Mars/Base', 'CET', '%2B02:00', "Europe/Paris'--"]) {
      await api.expect(
        400,
        `GET /sales/aggregate?groupBy=day(at)&timeZone=${zone}`,
        undefined,
        'timeZone',
      )
    }
  },

  async 'a bucket at either end of time is right, or is refused'(harness) {
    const ends = [
      ['0001-01-01T00:00:00.000Z', 'America/New_York', '0000-12-31'],
      ['9999-12-31T23:59:59.000Z', 'Europe/Paris', '10000-01-01'],
    ]
    const { api } = await sales(
      harness,
      { at: date },
      ends.map(([at]) => ({ at })),
    )
    for (const [at, [, zone, day]] of ends.entries()) {
      const { status, body } = await api.send(
        `GET /sales/aggregate?id=${at + 1}&groupBy=day(at)&timeZone=${zone}`,
      )
      if (status !== 400) assert.deepEqual(body.data, [{ group: { at: day }, count: 1 }])
    }
  },

  async 'aggregates keep the field rules, the allow-list, soft deletion and the hooks of find'(
    harness,
  ) {
    const rows = [1, 2, 3].map((size) => ({ size, fee: 10, note: 'n' }))
    const { api, ask } = await sales(harness, { size: integer, fee: integer, note: text }, rows, {
      fields: { fee: { read: (request) => userOf(request) === 'admin' } },
      aggregatable: ['size', 'fee'],
      softDelete: true,
      hooks: {
        before: {
          find: ({ query }) =>
            Object.assign(query, { where: [query.where ?? [], { size: { lt: 3 } }].flat() }),
        },
      },
    })
    await api.expect(204, 'DELETE /sales/1')
    assert.deepEqual(await ask('sum=size'), [{ group: {}, count: 1, sum: { size: 2 } }])
    for (const name of ['groupBy', 'sum', 'avg', 'min', 'max', 'distinct']) {
      await api.expect(403, `GET /sales/aggregate?${name}=fee`, undefined, 'fee')
      await api.as('admin').expect(200, `GET /sales/aggregate?${name}=fee`)
      await api.expect(
        400,
        `GET /sales/aggregate?${name}=note`,
        undefined,
        'note cannot be grouped',
      )
    }
    await api.expect(400, `GET /sales/aggregate?${having({ 'sum.fee': 10 })}`, undefined, 'having')
    await api.expect(400, 'GET /sales/aggregate?sort=fee', undefined, 'fee')
    const { data } = await api.app.resource('sales').aggregate({ groupBy: 'note', max: ['fee'] })
    assert.deepEqual(data, [{ group: { note: 'n' }, count: 1, max: { fee: 10 } }])
  },

  async 'a bad aggregate is a 400 that names its cause'(harness) {
    const limits = { groupFields: 1, measures: 2, groups: 5 }
    const { api } = await sales(
      harness,
      { size: integer, note: text, tags: listOf(text), at: date },
      [],
      { limits },
    )
    const faults = {
      'groupBy=size,note': 'at most 1 fields',
      'sum=size&avg=size&min=size': '2 measures',
      'limit=6': 'from 1 to 5',
      'groupBy=week(at)': 'no known bucket',
      'groupBy=month(note)': 'note holds no time',
      'groupBy=tags': 'tags cannot be grouped',
      'groupBy=nope': 'nope is not a known field',
      'sum=note': 'note is no number',
      'having=nope': 'having is not valid JSON',
      [having({ count: { gt: 'x' } })]: 'count must be an integer',
      'cursor=1': 'cursor is not allowed',
    }
    for (const [query, naming] of Object.entries(faults))
      await api.expect(400, `GET /sales/aggregate?${query}`, undefined, naming)
  },
}
