import type { Row } from '../model/json.js'

// The documented rules, written naively. It shares no code with what it judges.

function valuesAt(value: unknown, [name, ...rest]: string[]): unknown[] {
  if (value === null || value === undefined) return []
  if (Array.isArray(value))
    return value.flatMap((item) => valuesAt(item, name ? [name, ...rest] : []))
  return name ? valuesAt((value as Row)[name], rest) : [value]
}

/** In the suite's records, `int64` and `decimal` fields have names that start so. */
const isExact = (path: string) => path.startsWith('exact')

export function scaled(decimal: unknown): bigint {
  const [whole, fraction = ''] = String(decimal).split('.')
  return BigInt(whole + fraction.padEnd(20, '0'))
}

export function compare(path: string, left: unknown, right: unknown): number {
  if (left === undefined || right === undefined) {
    return Number(left !== undefined) - Number(right !== undefined)
  }
  if (isExact(path)) return Math.sign(Number(scaled(left) - scaled(right)))
  if (typeof left !== 'string') return Math.sign(Number(left) - Number(right))
  return Buffer.compare(Buffer.from(left), Buffer.from(right as string))
}

function holds(row: Row, path: string, operator: string, operand: unknown): boolean {
  const values = valuesAt(row, path.split('.'))
  const any = (test: (value: unknown) => boolean) => values.some(test)
  const lower = (value: unknown) => String(value).toLowerCase()
  const tests: Record<string, () => boolean> = {
    null: () => (Array.isArray(row[path]) || values.length > 0) !== operand,
    eq: () =>
      operand === null
        ? holds(row, path, 'null', true)
        : any((value) => compare(path, value, operand) === 0),
    ne: () => !holds(row, path, 'eq', operand),
    in: () => (operand as unknown[]).some((item) => holds(row, path, 'eq', item)),
    nin: () => !holds(row, path, 'in', operand),
    lt: () => any((value) => compare(path, value, operand) < 0),
    lte: () => any((value) => compare(path, value, operand) <= 0),
    gt: () => any((value) => compare(path, value, operand) > 0),
    gte: () => any((value) => compare(path, value, operand) >= 0),
    contains: () => any((value) => lower(value).includes(lower(operand))),
    startsWith: () => any((value) => lower(value).startsWith(lower(operand))),
  }
  return (tests[operator] as () => boolean)()
}

export function passes(row: Row, filter: Row): boolean {
  return Object.entries(filter).every(([key, value]) => {
    if (key === 'and') return (value as Row[]).every((part) => passes(row, part))
    if (key === 'or') return (value as Row[]).some((part) => passes(row, part))
    if (key === 'not') return !passes(row, value as Row)
    return Object.entries(value as Row).every((test) => holds(row, key, ...test))
  })
}

export function sorted(rows: Row[], sort: string[], id = ['id']): Row[] {
  const keys = [...sort, ...id.map((part) => (sort.at(-1)?.startsWith('-') ? `-${part}` : part))]
  return rows.toSorted((left, right) => {
    for (const key of keys) {
      const path = key.replace('-', '').split('.')
      const order = compare(path.join('.'), valuesAt(left, path)[0], valuesAt(right, path)[0])
      if (order !== 0) return key.startsWith('-') ? -order : order
    }
    return 0
  })
}
