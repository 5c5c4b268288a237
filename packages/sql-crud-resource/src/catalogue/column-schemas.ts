import { allowNull, type JsonSchema } from '@portcullis/crud-resource/store'
import type { ColumnInfo, ColumnType } from '../dialects/info.js'

const text = { type: 'string' }

function schemaOfType(
  { kind, length, range, digits, choices, element }: ColumnType,
  dimensions = 1,
): JsonSchema {
  switch (kind) {
    case 'integer':
      // SQLite's integers all have 64 bits, and those beyond 2^53 are sent as text.
      return range && range[1] < 2 ** 53
        ? { type: 'integer', minimum: Number(range[0]), maximum: Number(range[1]) }
        : { type: 'integer' }
    case 'bigint':
      return { ...text, format: 'int64' }
    case 'decimal':
      return {
        ...text,
        format: 'decimal',
        ...(digits?.precision !== undefined && { 'x-precision': digits.precision }),
        ...(digits && { 'x-scale': digits.scale }),
      }
    case 'float':
      return { type: 'number' }
    case 'boolean':
      return { type: 'boolean' }
    case 'timestamp':
      return { ...text, format: 'date-time' }
    case 'date':
    case 'uuid':
      return { ...text, format: kind }
    case 'binary':
      return { ...text, format: 'byte' }
    case 'enum':
      return choices?.length ? { ...text, enum: choices } : text
    case 'json':
      return { type: ['object', 'array', 'string', 'number', 'boolean'] }
    case 'any':
      return { type: ['string', 'number'], 'x-mixed': true }
    case 'array': {
      const nested = dimensions > 1 && element?.kind !== 'json'
      const items = nested
        ? schemaOfType({ type: '', kind, element }, dimensions - 1)
        : allowNull(schemaOfType(element as ColumnType))
      return { type: 'array', items }
    }
    default:
      return length !== undefined && length <= 65_535 ? { ...text, maxLength: length } : text
  }
}

/** The schema of a column, chosen by its type and never by its values. */
export function columnSchema(column: ColumnInfo, isKey: boolean): JsonSchema {
  const schema = schemaOfType(column, column.dimensions)
  return {
    ...(column.nullable && !isKey ? allowNull(schema) : schema),
    ...((column.generated || (column.insists && !isKey)) && { readOnly: true }),
    ...(column.comment && { description: column.comment }),
  }
}
