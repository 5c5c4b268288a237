import {
  type Condition,
  casePrefixes,
  type Field,
  type Filter,
  type Scalar,
} from '@portcullis/crud-resource/store'
import type { Column, Table } from '../catalogue/table.js'
import type { Bind, JsonStep } from '../dialects/dialect.js'

const comparisons = { eq: '=', lt: '<', lte: '<=', gt: '>', gte: '>=' }

/** Collects the parameters of one statement while its text is written. */
export class Statement {
  readonly parameters: unknown[] = []

  constructor(private readonly table: Table) {}

  readonly bind: Bind = (value) => this.table.dialect.placeholder(this.parameters.push(value))

  /** The expression that a field outside any array compares and sorts by. */
  key(field: Field): string {
    const own = this.table.byField.get(field)
    if (own) return own.key
    const { column, steps } = this.locate(field)
    return this.table.dialect.jsonValue(column.key, steps, field)
  }

  where(filter: Filter): string {
    switch (filter.operator) {
      case 'and':
      case 'or': {
        if (filter.filters.length === 0) return filter.operator === 'and' ? 'true' : 'false'
        return `(${filter.filters.map((part) => this.where(part)).join(` ${filter.operator} `)})`
      }
      case 'not': {
        const inner = filter.filter
        if (inner.operator === 'null' && this.table.byField.has(inner.field)) {
          return `${this.key(inner.field)} is not null`
        }
        // NOT would leave a comparison with null unknown, and so drop the row from both sides.
        return `((${this.where(inner)}) is not true)`
      }
      case 'null':
        return this.isNull(filter.field)
      default: {
        const { field } = filter
        if (!field.many) return this.test(this.key(field), filter, this.table.byField.get(field))
        const { column, steps } = this.locate(field)
        const test = (key: string) => this.test(key, filter)
        return this.table.dialect.someElement(column.key, steps, field, test)
      }
    }
  }

  private isNull(field: Field): string {
    const parts = this.table.columns.filter((column) =>
      column.field.path.startsWith(`${field.path}.`),
    )
    if (parts.length === 0) return `${this.key(field)} is null`
    return field.optional ? `(${parts.map(({ key }) => `${key} is null`).join(' and ')})` : 'false'
  }

  private locate(field: Field): { column: Column; steps: JsonStep[] } {
    const steps: JsonStep[] = []
    let current = field
    while (current.parent && !this.table.byField.has(current)) {
      steps.unshift(current.parent.items === current ? null : current.name)
      current = current.parent
    }
    return { column: this.table.byField.get(current) as Column, steps }
  }

  private test(key: string, condition: Exclude<Condition, { operator: 'null' }>, column?: Column) {
    const { dialect } = this.table
    const { field } = condition
    // Inside JSON a date stays the text that it is.
    const encode = (value: Scalar) =>
      column || field.type !== 'date' ? dialect.encode(field, value) : value
    // Left to infer the type, PostgreSQL would fail on a number beyond a narrow column.
    const wide = dialect.name === 'postgres' && field.type === 'integer' ? '::bigint' : ''
    switch (condition.operator) {
      case 'in': {
        const values = condition.values.map(encode)
        if (dialect.name !== 'postgres') return `${key} in (${values.map(this.bind).join(', ')})`
        return `${key} = any(${this.bind(values)}${wide && '::bigint[]'})`
      }
      case 'contains':
        return dialect.search(key, condition, this.bind)
      case 'startsWith': {
        const ranges = column && !column.advice ? this.prefixRanges(key, condition.value) : 'true'
        return `(${ranges} and ${dialect.search(key, condition, this.bind)})`
      }
      default:
        return `${key} ${comparisons[condition.operator]} ${this.bind(encode(condition.value))}${wide}`
    }
  }

  private prefixRanges(key: string, text: string): string {
    const ranges = casePrefixes(text).map((prefix) => {
      const characters = [...prefix]
      const last = (characters.pop() as string).codePointAt(0) as number
      const from = `${key} >= ${this.bind(prefix)}`
      if (last === 0x10ffff) return from
      const next = String.fromCodePoint(last === 0xd7ff ? 0xe000 : last + 1)
      return `${from} and ${key} < ${this.bind(characters.join('') + next)}`
    })
    return `(${ranges.join(' or ')})`
  }
}
