import { createHash } from 'node:crypto'
import { type Index, type Model, mismatchError } from '@portcullis/crud-resource/store'
import type { Run } from '../connection/run.js'
import {
  type Dialect,
  encodeValue,
  type IndexInfo,
  type TableInfo,
  type TableName,
} from '../dialects/dialect.js'
import type { Placement } from './layout.js'

export interface Definition {
  dialect: Dialect
  name: TableName
  model: Model
  placements: Placement[]
}

export function findColumn({ dialect }: Definition, info: TableInfo, name: string) {
  const fold = (text: string) => (dialect.name === 'postgres' ? text : text.toLowerCase())
  return info.columns.find((column) => fold(column.name) === fold(name))
}

function columnsOf({ placements }: Definition, index: Index): string[] {
  return index.keys.map((key) => placements.find(({ field }) => field === key.field)?.column ?? '')
}

function indexName(definition: Definition, index: Index): string {
  const words = [definition.name.name, ...columnsOf(definition, index)]
  const identity = JSON.stringify([words, index.keys.map((key) => key.descending), index.unique])
  const digest = createHash('sha256').update(identity).digest('hex').slice(0, 8)
  return `${words.join('_').replace(/\W/g, '').slice(0, 50)}_p${digest}`
}

export function missingIndexes(definition: Definition, info: TableInfo): Index[] {
  const listed = (names: string[], unique: boolean) =>
    (unique ? names.toSorted() : names).join().toLowerCase()
  return definition.model.indexes.filter((index) => {
    const wanted = listed(columnsOf(definition, index), index.unique)
    return !info.indexes.some(({ name, columns, unique }) =>
      /_p[0-9a-f]{8}$/.test(name)
        ? name === indexName(definition, index)
        : listed(columns, index.unique) === wanted && (unique || !index.unique),
    )
  })
}

/** The table's indexes, with the directions of those that were made from the model's. */
export function withDirections(definition: Definition, { indexes }: TableInfo): IndexInfo[] {
  return indexes.map((info) => {
    const declared = definition.model.indexes.find(
      (index) => indexName(definition, index) === info.name,
    )
    return { ...info, descending: declared?.keys.map((key) => key.descending) }
  })
}

export function createIndexStatement(definition: Definition, index: Index): string {
  const { dialect, name } = definition
  const columns = columnsOf(definition, index)
  const keys = index.keys.map(
    ({ field, descending }, at) =>
      dialect.quote(columns[at] as string) + direction(dialect, descending, field.optional),
  )
  const own = dialect.quote(indexName(definition, index))
  // SQLite puts the schema on the index's name, and not on the table's.
  const target =
    dialect.name === 'sqlite' && name.schema
      ? `${dialect.quote(name.schema)}.${own} on ${dialect.quote(name.name)}`
      : `${own} on ${name.sql}`
  return `create ${index.unique ? 'unique ' : ''}index ${target} (${keys.join(', ')})`
}

/** PostgreSQL alone puts nulls last, and uses an index only if it is ordered as the query is. */
export function direction(dialect: Dialect, descending: boolean, nullable: boolean): string {
  if (dialect.name !== 'postgres' || !nullable) return descending ? ' desc' : ''
  return descending ? ' desc nulls last' : ' nulls first'
}

function createTableStatement({ dialect, name, model, placements }: Definition): string {
  const columns = placements.map(({ field, column }) => {
    const isId = field === model.id
    const automatic = isId && model.generatesId && field.type === 'integer'
    const rule = isId ? ' not null primary key' : field.optional ? '' : ' not null'
    const type = automatic ? dialect.automaticId : dialect.columnType(field) + rule
    return `${dialect.quote(column)} ${type}`
  })
  return `create table ${name.sql} (${columns.join(', ')})`
}

/** Adds what is missing, and never drops or alters what is there. */
export async function createMissingParts(
  definition: Definition,
  run: Run,
  withColumns: boolean,
): Promise<void> {
  const { dialect, name, model, placements } = definition
  const attempt = (statement: string, parameters?: unknown[]) =>
    run(statement, parameters).catch((error: Error) => {
      throw mismatchError(`could not run "${statement}": ${error.message}`, error)
    })

  await dialect.exclusively(run, name, async () => {
    // Another process may have done the work while this one waited for the lock.
    if (withColumns && !(await dialect.inspect(run, name))) {
      await attempt(createTableStatement(definition))
    }
    const info = await dialect.inspect(run, name)
    if (!info) return
    for (const { field, column } of withColumns ? placements : []) {
      if (field === model.id || findColumn(definition, info, column)) continue
      const quoted = dialect.quote(column)
      await attempt(`alter table ${name.sql} add column ${quoted} ${dialect.columnType(field)}`)
      const fallback = encodeValue(dialect, field, field.schema.default)
      if (fallback === null) continue
      await attempt(`update ${name.sql} set ${quoted} = ${dialect.placeholder(1)}`, [fallback])
    }
    for (const index of missingIndexes(definition, info)) {
      await attempt(createIndexStatement(definition, index))
    }
  })
}
