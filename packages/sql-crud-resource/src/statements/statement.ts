import {
  anyOf,
  type Condition,
  casePrefixes,
  type Field,
  type Filter,
  isRelated,
  type Scalar,
} from '@portcullis/crud-resource/store'
import type { Column, Table } from '../catalogue/table.js'
import type { Manner, Run } from '../connection/run.js'
import type { Bind, Codec } from '../dialects/codec.js'
import type { JsonStep } from '../dialects/dialect.js'
import { OuterJoins, someJoined, type Writer } from './joins.js'
import { roundedUp } from './shapes.js'

const comparisons = { eq: '=', lt: '<', lte: '<=', gt: '>', gte: '>=' } as const

/** SQLite refuses an expression more than 1,000 levels deep, and each `or` in a row is a level. */
function join(parts: string[], operator: string): string {
  if (parts.length <= 50) return `(${parts.join(` ${operator} `)})`
  const half = parts.length >> 1
  return `(${join(parts.slice(0, half), operator)} ${operator} ${join(parts.slice(half), operator)})`
}

/** Repeats the last value, so that lists of similar lengths have one statement. */
function padded(values: Scalar[]): Scalar[] {
  const longer = [...values]
  while (longer.length < roundedUp(values.length)) longer.push(values.at(-1) as Scalar)
  return longer
}

/** Collects the parameters of one statement while its text is written. */
export class Statement implements Writer {
  parameters: unknown[] = []
  subjects: string[] = []
  depth = 0
  /** For fields that are no table's: the results of an aggregate. */
  results?: Map<Field, Codec>
  private outerJoins?: OuterJoins
  private subject = ''

  /**
   * With `pads`, lists are lengthened to a few sizes. `onTest` is told the text of each condition
   * that has values, in order.
   */
  constructor(
    readonly table: Table,
    private readonly pads = false,
    private readonly onTest?: (condition: Condition, inOrder: boolean, text: string) => void,
  ) {}

  readonly bind: Bind = (value) => {
    this.subjects.push(this.subject)
    return this.table.dialect.placeholder(this.parameters.push(value))
  }

  send(run: Run, sql: string, manner?: Manner): ReturnType<Run> {
    return run(sql, this.parameters, this.subjects, manner)
  }

  about(table: Table, depth: number): Statement {
    const { parameters, subjects } = this
    return Object.assign(new Statement(table), { parameters, subjects, depth })
  }

  /** The outer joins for the related fields whose codecs have been asked for. */
  joins(): string {
    return this.outerJoins?.write() ?? ''
  }

  /** The expression that writes an encoded value to a column. */
  written({ field, write, reference }: Column, value: unknown, updating = false): string {
    this.subject = field.path
    const placeholder = this.bind(value)
    return write && value !== null
      ? write(placeholder, updating ? reference : undefined)
      : placeholder
  }

  /** For a field outside any array. */
  codec(field: Field): Codec {
    const own = this.table.byField.get(field)
    if (own) return own
    const result = this.results?.get(field)
    if (result) return result
    if (isRelated(field)) {
      this.outerJoins ??= new OuterJoins(this)
      return this.outerJoins.follow(field.via.joins).codec(field.via.field)
    }
    const { column, steps } = this.locate(field)
    return this.table.dialect.jsonValue(column.key, steps, field)
  }

  /** With `inOrder`, the filter is a cursor's range, and must agree with the sort on every value. */
  where(filter: Filter, inOrder = false): string {
    switch (filter.operator) {
      case 'and':
      case 'or': {
        if (filter.through) return someJoined(this, filter.through, anyOf(filter.filters), false)
        if (filter.filters.length === 0) return filter.operator === 'and' ? 'true' : 'false'
        return join(
          filter.filters.map((part) => this.where(part, inOrder)),
          filter.operator,
        )
      }
      case 'not': {
        const inner = filter.filter
        if (inner.operator === 'or' && inner.through) {
          return someJoined(this, inner.through, anyOf(inner.filters), true)
        }
        const column = inner.operator === 'null' && this.table.byField.get(inner.field)
        if (column && column.info.kind !== 'other') return `${column.reference} is not null`
        // NOT would leave a comparison with null unknown, and so drop the row from both sides.
        return `((${this.where(inner)}) is not true)`
      }
      case 'null':
        return this.isNull(filter.field)
      default: {
        const text = this.condition(filter, inOrder)
        this.onTest?.(filter, inOrder, text)
        return text
      }
    }
  }

  private condition(condition: Exclude<Condition, { operator: 'null' }>, inOrder: boolean): string {
    const { field } = condition
    this.subject = inOrder ? 'cursor' : field.path
    if (!field.many) return this.test(this.codec(field), condition, inOrder)
    return this.someElement(field, (element) => this.test(element, condition, false))
  }

  someElement(field: Field, test: (element: Codec) => string): string {
    const { column, steps } = this.locate(field)
    const site = { field: column.field, column: column.info, reference: column.reference }
    return this.table.dialect.someElement(site, column.key, steps, field, test)
  }

  private isNull(field: Field): string {
    const own = this.table.byField.get(field)
    if (own) {
      // MySQL would take a zero date for null, and PostgreSQL a composite value of nulls.
      if (!own.info.nullable) return 'false'
      return `${own.info.kind === 'other' ? own.key : own.reference} is null`
    }
    if (isRelated(field) || this.results) {
      const { key, reference, info } = this.codec(field) as Codec & Partial<Column>
      return `${info?.kind === 'other' ? key : (reference ?? key)} is null`
    }
    const parts = this.table.columns.filter((column) =>
      field.segments.every((segment, at) => column.field.segments[at] === segment),
    )
    if (parts.length === 0) return `${this.codec(field).key} is null`
    return field.optional
      ? `(${parts.map(({ reference }) => `${reference} is null`).join(' and ')})`
      : 'false'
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

  private operand({ operand, encode }: Codec, value: Scalar): string {
    return operand ? operand(value, this.bind) : this.bind(encode ? encode(value) : value)
  }

  private test(
    codec: Codec,
    condition: Exclude<Condition, { operator: 'null' }>,
    inOrder: boolean,
  ): string {
    const { dialect, byField } = this.table
    const { key, compare, position, fitting } = codec
    const { bind } = this
    switch (condition.operator) {
      case 'in': {
        const values = this.pads ? padded(condition.values) : condition.values
        if (compare)
          return join(
            values.map((value) => compare('=', value, bind)),
            'or',
          )
        return (
          codec.among?.(values, bind) ??
          `${key} in (${values.map((value) => this.operand(codec, value)).join(', ')})`
        )
      }
      case 'contains':
        return dialect.search(codec.text ?? key, condition, bind)
      case 'startsWith': {
        const indexed = byField.has(condition.field) && codec.text === undefined
        const ranges = indexed ? this.prefixRanges(key, condition.value) : 'true'
        return `(${ranges} and ${dialect.search(codec.text ?? key, condition, bind)})`
      }
      default: {
        const comparison = comparisons[condition.operator]
        const { value, stored } = condition
        if (stored && position)
          return `${codec.order ?? key} ${comparison} ${position.operand(String(value), bind)}`
        const test = compare
          ? compare(comparison, value, bind)
          : `${key} ${comparison} ${this.operand(codec, value)}`
        return fitting && !inOrder && comparison[0] === '>' ? `(${test} and ${fitting})` : test
      }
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
