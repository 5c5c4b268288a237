import { type Field, isNumeric, readNumber } from '@portcullis/crud-resource/store'
import type { Column } from '../../catalogue/table.js'
import type { Codec, CodecAt } from '../../dialects/codec.js'
import type { Dialect } from '../../dialects/dialect.js'
import { digitsOf } from '../../dialects/info.js'

/** A column, or a value inside one, which has only a codec. */
export type Operand = Codec & Partial<Column>

/** An expression of the inner query, and how the outer one reads and compares what it gives. */
export interface Computed {
  sql: string
  at: CodecAt
}

/** For a value that is text, a number or a boolean as it stands. */
export function plainCodec({ name }: Dialect, field: Field): CodecAt {
  const isNumber = field.type === 'integer' || field.type === 'number'
  const decode = (read: unknown) => {
    if (field.type === 'boolean') return read === true || String(read) === '1'
    return isNumber ? readNumber(read as string, field.type === 'integer') : read
  }
  const encode = (value: unknown) =>
    typeof value === 'boolean' && name !== 'postgres' ? Number(value) : value
  return (reference) => ({
    read: reference,
    key: reference,
    decode,
    encode,
    ...(name === 'postgres' && isNumber && { operand: (value, bind) => `${bind(value)}::numeric` }),
  })
}

/** A time as UTC text with no zone, on SQLite. */
export const instantText = ({ key }: Operand) => `rtrim(${key}, 'Z')`

const hasOrder = /^(integer|bigint|decimal|float|text|date|timestamp)$/

/** A field's value in a form that is equal where replies show the same, and with `ordered` has a least. */
export function valueFor(
  dialect: Dialect,
  field: Field,
  operand: Operand,
  ordered = false,
): Computed {
  const { info, reference, at } = operand
  const plain = (sql: string) => ({ sql, at: plainCodec(dialect, field) })
  if (!info || !reference || !at) return plain(operand.key)
  if (dialect.name === 'sqlite') {
    return field.type === 'date'
      ? plain(`(${instantText(operand)} || 'Z')`)
      : { sql: reference, at }
  }
  const isFine = dialect.name === 'postgres' || (digitsOf(info.type)?.precision ?? 0) > 3
  if (field.type === 'date' && !field.precise && !ordered && isFine) {
    // MySQL's arithmetic makes null of a date with zeros in it.
    const sql =
      dialect.name === 'postgres'
        ? `date_trunc('milliseconds', ${reference})`
        : `coalesce(${reference} - interval (microsecond(${reference}) % 1000) microsecond, ${reference})`
    return { sql, at }
  }
  const isNative =
    /^(time|interval|inet$)/.test(info.type) ||
    (ordered
      ? hasOrder.test(info.kind) || isNumeric(field)
      : info.kind !== 'other' || isNumeric(field))
  return isNative ? { sql: reference, at } : plain(operand.text ?? operand.key)
}
