import assert from 'node:assert/strict'
import type { Row } from '../../model/json.js'
import { type Cases, date, integer, nullable, object, record, text, where } from '../harness.js'
import { compare, passes, scaled } from '../oracle.js'
import { randomness } from '../random.js'

const pools: Record<string, unknown[]> = {
  name: ['a', 'A', 'a ', 'é', ''],
  done: [true, false],
  rank: [-3, 0, 1, 7, 4_000_000_000],
  // Doubles add these without rounding, in any order.
  score: [-1.5, 0.25, 8],
  exactPrice: ['0.10', '0.20', '-19.99', '1234567890.12'],
  exactCount: ['-5', '9007199254740993', '4000000000000000001'],
  at: [
    '2023-12-31T23:30:00.000Z',
    '2024-01-01T00:00:00.001Z',
    '2024-03-31T00:30:00.000Z',
    '2024-03-31T22:30:00.000Z',
  ],
  'inner.size': [1, 2, 10],
  'kind.label': ['x', 'y'],
}
const numbers = ['rank', 'score', 'exactPrice', 'exactCount', 'inner.size']
const lengths: Record<string, number> = { year: 4, month: 7, day: 10, hour: 13 }

const schema = record({
  name: nullable(text),
  done: nullable({ type: 'boolean' }),
  rank: nullable(integer),
  score: nullable({ type: 'number' }),
  exactPrice: nullable({ type: 'string', format: 'decimal', 'x-precision': 12, 'x-scale': 2 }),
  exactCount: nullable({ type: 'string', format: 'int64' }),
  at: nullable(date),
  inner: object({ size: integer }),
  kindId: nullable(integer),
})

const valueIn = (row: Row, path: string) =>
  path.split('.').reduce<unknown>((value, name) => (value as Row | undefined)?.[name], row) ?? null

function bucketOf(time: unknown, bucket: string, timeZone: string): string | null {
  if (time === null) return null
  const local = new Date(time as string).toLocaleString('sv', { timeZone })
  return local.replace(' ', 'T').slice(0, lengths[bucket])
}

/** `units` has 20 places. */
function decimal(units: bigint, places: number, least: number): string {
  const step = 10n ** BigInt(20 - places)
  const digits = String(((units < 0n ? -units : units) + step / 2n) / step).padStart(
    places + 1,
    '0',
  )
  const fraction = digits
    .slice(digits.length - places)
    .replace(/0+$/, '')
    .padEnd(least, '0')
  return `${units < 0n ? '-' : ''}${digits.slice(0, digits.length - places)}${fraction && `.${fraction}`}`
}

function measure(kind: string, path: string, rows: Row[]): unknown {
  const values = rows.map((row) => valueIn(row, path)).filter((value) => value !== null)
  if (kind === 'distinct') return new Set(values).size
  if (values.length === 0) return null
  if (kind === 'min' || kind === 'max') {
    return values.sort((left, right) => compare(path, left, right)).at(kind === 'min' ? 0 : -1)
  }
  const divisor = kind === 'avg' ? values.length : 1
  if (!path.startsWith('exact'))
    return (values as number[]).reduce((sum, value) => sum + value) / divisor
  const places = path === 'exactPrice' ? 2 : 0
  return decimal(
    values.map(scaled).reduce((sum, value) => sum + value) / BigInt(divisor),
    places + 6,
    places,
  )
}

export const aggregatePropertyCases: Cases = {
  async 'random groups, measures, having and sorts agree with a naive model'(harness) {
    const relations = { kind: { resource: 'kinds', field: 'kindId' } }
    const api = await harness.start({
      kinds: { schema: record({ label: text }), rows: () => ({ id: { ne: 3 } }) },
      sales: {
        schema,
        relations,
        relationQueries: true,
        routes: { aggregate: true },
        rows: () => ({ id: { gt: 5 } }),
      },
    })
    const { below, pick, some, maybe } = randomness(harness.options.seed ?? 1)
    const value = (path: string) => maybe(pick(pools[path] as unknown[])) ?? null
    const kinds = ['x', 'y', 'hidden', 'x'].map((label, at) => ({ id: at + 1, label }))
    const made = Array.from({ length: 70 }, (_, at): Row => {
      const own = Object.keys(pools).flatMap((path) =>
        path.includes('.') ? [] : [[path, value(path)]],
      )
      return {
        id: at + 1,
        ...Object.fromEntries(own),
        inner: maybe({ size: 1 + below(2) }) ?? {},
        kindId: maybe(1 + below(5)) ?? null,
      }
    })
    await api.app.resource('kinds').seed(kinds)
    await api.app.resource('sales').seed(made)
    const rows = made
      .slice(5)
      .map((row) => ({ ...row, kind: kinds.find(({ id }) => id === row.kindId && id !== 3) }))

    for (let round = 0; round < 200; round++) {
      const paths = (most: number, from: string[]) => [...new Set(some(most, () => pick(from)))]
      const groups = paths(2, [...Object.keys(pools), 'at', 'at'])
      const bucket = maybe(pick(Object.keys(lengths)))
      const timeZone = pick(['UTC', 'Europe/Paris', 'Asia/Kathmandu', 'America/St_Johns'])
      const ordered = Object.keys(pools).filter((path) => path !== 'done')
      const asked = {
        sum: paths(2, numbers),
        avg: paths(1, numbers),
        min: paths(1, ordered),
        max: paths(1, ordered),
        distinct: paths(1, Object.keys(pools)),
      }
      const measures = Object.entries(asked).flatMap(([kind, list]) =>
        list.map((path) => [kind, path] as const),
      )
      const filter = below(2)
        ? {}
        : { [pick(['rank', 'inner.size'])]: { [pick(['gt', 'ne', 'lt'])]: pick([-3, 1, 2]) } }

      const members = new Map<string, Row[]>(groups.length === 0 ? [['{}', []]] : [])
      for (const row of rows.filter((each) => passes(each, filter))) {
        const shown = (path: string) =>
          path === 'at' && bucket
            ? bucketOf(valueIn(row, path), bucket, timeZone)
            : valueIn(row, path)
        const key = JSON.stringify(Object.fromEntries(groups.map((path) => [path, shown(path)])))
        members.set(key, [...(members.get(key) ?? []), row])
      }
      let expected = [...members].map(([key, own]) => {
        const result: Record<string, Row> = { group: JSON.parse(key) }
        for (const [kind, path] of measures)
          result[kind] = { ...result[kind], [path]: measure(kind, path, own) }
        return { ...result, count: own.length } as Row
      })

      // Averages are compared before they are rounded, which the model does not do.
      const columns = [
        ['count', ''],
        ...groups.map((path) => ['group', path]),
        ...measures.filter(([kind, path]) => kind !== 'avg' || path !== 'exactCount'),
      ] as [string, string][]
      const cell = (row: Row, [kind, path]: [string, string]) =>
        (path ? (row[kind] as Row)[path] : row[kind]) ?? undefined
      const order = (column: [string, string], left: unknown, right: unknown) =>
        compare(column[0] === 'distinct' ? '' : column[1], left, right)
      const nameOf = ([kind, path]: [string, string]) =>
        kind === 'group' ? path : `${kind}${path && `.${path}`}`
      let url = `/sales/aggregate?${where(filter)}&timeZone=${timeZone}`
      const tested = pick(columns.filter(([kind]) => kind !== 'avg'))
      const bound = expected.length > 0 && below(2) ? cell(pick(expected), tested) : undefined
      if (bound !== undefined) {
        const operator = pick(['gt', 'lte', 'ne'])
        const holds = {
          gt: (sign: number) => sign > 0,
          lte: (sign: number) => sign <= 0,
          ne: (sign: number) => sign !== 0,
        }[operator] as (sign: number) => boolean
        expected = expected.filter((row) =>
          cell(row, tested) === undefined
            ? operator === 'ne'
            : holds(order(tested, cell(row, tested), bound)),
        )
        url += `&having=${encodeURIComponent(JSON.stringify({ [nameOf(tested)]: { [operator]: bound } }))}`
      }
      const [first, sign, limit] = [pick(columns), pick([1, -1]), pick([3, 100])]
      expected.sort((left, right) =>
        groups.reduce(
          (decided, path) =>
            decided ||
            order(['group', path], cell(left, ['group', path]), cell(right, ['group', path])),
          sign * order(first, cell(left, first), cell(right, first)),
        ),
      )
      url += `&sort=${sign < 0 ? '-' : ''}${nameOf(first)}&limit=${limit}`
      if (groups.length > 0)
        url += `&groupBy=${groups.map((path) => (path === 'at' && bucket ? `${bucket}(at)` : path))}`
      for (const [kind, path] of measures) url += `&${kind}=${path}`
      const wanted = {
        data: expected.slice(0, limit),
        meta: { limit, truncated: expected.length > limit },
      }
      const answer = await api.expect(200, `GET ${url}`)
      assert.deepEqual(
        answer,
        wanted,
        `${decodeURIComponent(url)} gave ${JSON.stringify(answer.data).slice(0, 600)}, not ${JSON.stringify(wanted.data).slice(0, 600)}`,
      )
    }
  },
}
