import type { Field, Reference } from '@portcullis/crud-resource/store'
import type { CodecAt } from '../dialects/codec.js'
import type { Dialect } from '../dialects/dialect.js'
import type { ColumnInfo, TableInfo } from '../dialects/info.js'
import { columnOf, type Definition } from './definition.js'
import { sameColumns } from './indexes.js'
import { tableOf } from './table.js'

/** The column of another table whose values this field holds. */
function keyColumnFor({ references }: Definition, field: Field) {
  for (const { fields, foreignFields, source, onDelete } of references) {
    const foreign = foreignFields[fields.indexOf(field)]
    const column = foreign && source ? tableOf(source).byField.get(foreign) : undefined
    if (column) return { column, onDelete }
  }
  return undefined
}

export function collationOf({ name }: Dialect, column: ColumnInfo): string | undefined {
  return name === 'postgres' ? column.collationName : column.collation
}

/** A key and what refers to it get one type, which MySQL demands and every join is quicker for. */
export function typeLikeKey(definition: Definition, field: Field): string | undefined {
  const { dialect } = definition
  const info = keyColumnFor(definition, field)?.column.info
  if (!info || !dialect.holds(info, field)) return undefined
  const collation = collationOf(dialect, info)
  return collation ? `${info.type} collate ${collation}` : info.type
}

/** A SQLite column's type does not say how it keeps a UUID or a time, so the key's own form is taken. */
export function codecLikeKey(
  definition: Definition,
  info: TableInfo,
  field: Field,
  own: ColumnInfo,
): CodecAt | undefined {
  const key = definition.dialect.name === 'sqlite' ? keyColumnFor(definition, field) : undefined
  if (!key || key.column.info.type !== own.type) return undefined
  const isAlike = /^(uuid|date)$/.test(field.type) && field.type === key.column.field.type
  const isBound =
    !key.onDelete || info.foreignKeys.some(({ columns }) => columns.includes(own.name))
  return isAlike && isBound ? key.column.at : undefined
}

/** Nothing if the database could not hold the relation, as for a view or a partial index. */
export function foreignKeyClause(definition: Definition, reference: Reference): string | undefined {
  const { dialect, model, name } = definition
  const { fields, foreignFields, source, onDelete } = reference
  if (!onDelete) return undefined
  const parent = source === undefined ? undefined : tableOf(source)
  const keys = foreignFields.map((field) =>
    parent ? (parent.byField.get(field)?.info.name ?? '') : columnOf(definition, field),
  )
  const isUnique = parent
    ? parent.info.indexes.some(
        ({ unique, condition, columns }) => unique && !condition && sameColumns(columns, keys),
      )
    : sameColumns(
        keys,
        model.key.map((part) => columnOf(definition, part)),
      )
  const target = parent?.name ?? name
  if (!isUnique || (dialect.name === 'sqlite' && target.schema !== name.schema)) return undefined
  const listed = (names: string[]) => names.map(dialect.quote).join(', ')
  const own = listed(fields.map((field) => columnOf(definition, field)))
  // The resource deals with the children first, so this is for deletes from outside.
  const clears = onDelete === 'null' && fields.every(({ optional }) => optional)
  const action = onDelete === 'cascade' ? ' on delete cascade' : clears ? ' on delete set null' : ''
  const table = dialect.name === 'sqlite' ? dialect.quote(target.name) : target.sql
  return `foreign key (${own}) references ${table} (${listed(keys)})${action}`
}
