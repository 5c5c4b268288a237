import assert from 'node:assert/strict'
import type { Row } from '../model/json.js'
import {
  type Cases,
  date,
  integer,
  listOf,
  nullable,
  object,
  record,
  text,
  where,
} from './harness.js'
import { passes, sorted } from './oracle.js'
import { randomness } from './random.js'

const texts = [
  ...['', ' ', 'a', 'a ', 'a\t', 'A', 'ab', 'Ab', 'B', 'e', 'é', 'É', 'école', 'ÉCOLE', 'ecole'],
  ...['z', 'Ж', 'ж', '😀', '😁', 'a😀', '\uff5e', 'null', '10', '9', '%', '_', 'a\nb', '"\\', "'"],
]
const integers = [-1, 0, 1, 2, 10, 2 ** 53 - 1]
const numbers = [-1.5, 0, 0.1, 0.1 + 0.2, 0.3, 1, 1e21, 1e-7]
const dates = ['1969-12-31T23:59:59.999Z', '2024-01-01T00:00:00.000Z', '2024-01-01T00:00:00.001Z']
const booleans = [true, false]

const sortable: Record<string, unknown[]> = {
  name: texts,
  note: texts,
  rank: integers,
  score: numbers,
  done: booleans,
  at: dates,
  'inner.note': texts,
  'inner.score': numbers,
  'inner.done': booleans,
  'inner.at': dates,
}
const inArrays: Record<string, unknown[]> = {
  tags: texts,
  sizes: numbers,
  'events.at': dates,
  'events.done': booleans,
  'events.tags': texts,
}

const scalars = {
  note: nullable(text),
  score: { type: 'number' },
  done: nullable({ type: 'boolean' }),
  at: nullable(date),
}
const schema = record(
  {
    name: text,
    rank: nullable(integer),
    ...scalars,
    inner: nullable(object(scalars)),
    tags: nullable(listOf(nullable(text))),
    sizes: listOf(scalars.score),
    events: listOf(object({ at: date, done: scalars.done, tags: listOf(text) })),
  },
  ['name'],
)

function generators(seed: number) {
  const { below, pick, some, maybe } = randomness(seed)
  const values = () => ({
    note: maybe(pick(texts)) ?? null,
    score: maybe(pick(numbers)),
    done: maybe(pick(booleans)) ?? null,
    at: maybe(pick(dates)) ?? null,
  })
  const event = () => ({
    at: maybe(pick(dates)),
    done: maybe(pick(booleans)) ?? null,
    tags: maybe(some(2, () => pick(texts))),
  })
  const row = () => ({
    name: pick(texts),
    rank: maybe(pick(integers)) ?? null,
    ...values(),
    inner: maybe(values()) ?? null,
    tags: maybe(some(3, () => maybe(pick(texts)) ?? null)) ?? null,
    sizes: maybe(some(2, () => pick(numbers))),
    events: maybe(some(2, event)),
  })

  function condition(): Row {
    if (below(12) === 0) return { [pick(['inner', 'tags', 'events'])]: { null: pick(booleans) } }
    const [path, pool] = pick(Object.entries({ ...sortable, ...inArrays }))
    const operator = pick(['eq', 'ne', 'in', 'nin', 'lt', 'lte', 'gt', 'gte', 'search', 'search'])
    const orNull = () => (path in sortable && below(6) === 0 ? null : pick(pool))
    if (operator === 'search') {
      return pool === texts
        ? { [path]: { [pick(['contains', 'startsWith'])]: pick(texts) } }
        : condition()
    }
    if (operator.endsWith('in')) return { [path]: { [operator]: some(3, orNull) } }
    return {
      [path]: { [operator]: operator === 'eq' || operator === 'ne' ? orNull() : pick(pool) },
    }
  }
  function filter(depth = 2): Row {
    if (depth === 0 || below(2) === 0) return condition()
    const kind = pick(['and', 'or', 'not'])
    return { [kind]: kind === 'not' ? filter(depth - 1) : some(3, () => filter(depth - 1)) }
  }
  const sort = () =>
    [...new Set(some(3, () => pick(Object.keys(sortable))))].map((path) => pick(['', '-']) + path)
  return { row, filter, sort, below }
}

export const propertyCases: Cases = {
  async 'random filters, sorts and page walks agree with a naive model'(harness) {
    const indexes = [{ fields: ['name'] }, { fields: ['rank', '-at'] }]
    const api = await harness.start({ things: { schema, indexes } })
    const random = generators(harness.options.seed ?? 1)
    const made = Array.from({ length: 80 }, (_, at) => ({ id: at + 1, ...random.row() }))
    const rows: Row[] = JSON.parse(JSON.stringify(made))
    await api.app.resource('things').seed(rows)
    assert.deepEqual(await api.list('/things?limit=100'), rows)

    for (let round = 0; round < 300; round++) {
      const [filter, sort] = [random.filter(), random.sort()]
      const story = JSON.stringify({ filter, sort })
      const matching = rows.filter((row) => passes(row, filter))
      const expected = sorted(matching, sort).map(({ id }) => id)
      const url = `/things?${where(filter)}&fields=id${sort.length > 0 ? `&sort=${sort}` : ''}`
      const walked = await api.walk(`${url}&limit=${round % 3 ? 100 : 4 + random.below(12)}`)
      const ids = walked.map(({ id }) => id)
      assert.deepEqual(ids, expected, `${story} gave ${ids}, not ${expected}`)
      if (round % 10 !== 0) continue
      const { data, meta } = await api.expect(200, `GET ${url}&skip=3&limit=5&total=true`)
      assert.deepEqual([data, (meta as Row).total], [walked.slice(3, 8), ids.length], story)
    }
  },
}
