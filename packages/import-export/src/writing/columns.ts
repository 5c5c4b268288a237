import type { Query } from '@portcullis/crud-resource'
import {
  type Field,
  isObject,
  isScalar,
  type Model,
  type Row,
  valueAt,
} from '@portcullis/crud-resource/store'
import { isSpread } from '../values/cells.js'

export interface Column {
  field: Field
  /** A scalar, the text of JSON, or nothing for an empty cell. */
  valueOf(record: Row): string | number | boolean | undefined
}

/** Writes the pages of an export as the pieces of a file. */
export type Writer = (
  pages: AsyncIterable<Row[]>,
  columns: Column[],
) => AsyncIterable<string | Buffer>

function scalarOf(value: unknown) {
  if (value === null || value === undefined) return undefined
  return typeof value === 'object' ? JSON.stringify(value) : (value as string | number | boolean)
}

function whole(field: Field): Column {
  const { segments, name, parent } = field
  const read = parent ? (record: Row) => valueAt(record, segments) : (record: Row) => record[name]
  if (isScalar(field)) return { field, valueOf: (record) => scalarOf(read(record)) }
  return {
    field,
    valueOf(record) {
      const value = read(record)
      if (value === null && field.nullable) return undefined
      return typeof value === 'number' ? value : JSON.stringify(value)
    },
  }
}

/** Whether the object always has a value in one of its columns. */
function showsItself({ properties = [] }: Field, schemaOf: Field['schema']): boolean {
  return properties.some(
    (each) =>
      schemaOf.required?.includes(each.name) &&
      !each.nullable &&
      (!isSpread(each) || showsItself(each, each.schema)),
  )
}

function columnsOf(field: Field): Column[] {
  if (!isSpread(field)) return [whole(field)]
  const inner = (field.properties as Field[]).flatMap(columnsOf)
  const read = (record: Row) => valueAt(record, field.segments)
  const misfit = (record: Row) => (isObject(read(record)) ? undefined : scalarOf(read(record)))
  if (field.optional && !showsItself(field, field.schema)) {
    // Empty cells alone could not tell an empty object from none.
    const isBare = (record: Row) =>
      isObject(read(record)) && inner.every((column) => column.valueOf(record) === undefined)
    return [{ field, valueOf: (record) => (isBare(record) ? '{}' : misfit(record)) }, ...inner]
  }
  // What is stored in place of the object has no column of its own, and must not vanish.
  const [first, ...rest] = inner as [Column, ...Column[]]
  return [{ ...first, valueOf: (record) => first.valueOf(record) ?? misfit(record) }, ...rest]
}

/** Call it once the resource has accepted `fields`. */
export function exportColumns(model: Model, { fields }: Query, hidden: ReadonlySet<string>) {
  const names = typeof fields === 'string' && !model.paths.has(fields) ? fields.split(',') : fields
  const named = [names ?? []]
    .flat()
    .flatMap((name) => model.paths.get(name) ?? model.paths.get(name.trim()) ?? [])
  const chosen =
    fields === undefined
      ? model.fields
      : [...model.key.filter((part) => !named.includes(part)), ...named]
  const columns = chosen
    .filter(({ segments }) => !hidden.has(segments[0] as string))
    .flatMap(columnsOf)
  return [...new Map(columns.map((column) => [column.field, column])).values()]
}

/**
 * A number or a boolean as text. V8 caches what `String` makes of a number, so that text outlives
 * the young collections, and a long export would pile up about 60 bytes for each row.
 */
export const plainText = (value: unknown) =>
  Number.isFinite(value) ? JSON.stringify(value) : String(value)
