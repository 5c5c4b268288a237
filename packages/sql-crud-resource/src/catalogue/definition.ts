import { createHash } from 'node:crypto'
import {
  type Field,
  type Index,
  type Model,
  mismatchError,
  numericFormat,
  parseDate,
} from '@portcullis/crud-resource/store'
import type { Run } from '../connection/run.js'
import { jsonTypes } from '../dialects/codec.js'
import type { Dialect } from '../dialects/dialect.js'
import type { IndexInfo, TableInfo, TableName } from '../dialects/info.js'
import { foldName } from './dialects.js'
import type { Placement } from './layout.js'

export interface Definition {
  dialect: Dialect
  name: TableName
  model: Model
  placements: Placement[]
}

export function findColumn({ dialect }: Definition, info: TableInfo, name: string) {
  const folded = foldName(dialect, name)
  return info.columns.find((column) => foldName(dialect, column.name) === folded)
}

export async function inspect(
  { dialect, name }: Pick<Definition, 'dialect' | 'name'>,
  run: Run,
): Promise<TableInfo | undefined> {
  return (await dialect.readCatalogue(run, { table: name }))[0]
}

/** Whether an index holds every row that has a value in each of its columns. */
export function coversAllRows({ condition, columns }: IndexInfo): boolean {
  if (condition === undefined) return true
  const tests = condition.replace(/[()"`[\]]/g, '').split(/\s+and\s+/i)
  return tests.every((test) =>
    columns.some((column) => test.trim().toLowerCase() === `${column.toLowerCase()} is not null`),
  )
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

/** The table's indexes that stand for one of the model's. */
export function indexesFor(definition: Definition, info: TableInfo, index: Index): IndexInfo[] {
  const listed = (names: string[]) =>
    JSON.stringify((index.unique ? names.toSorted() : names).map((name) => name.toLowerCase()))
  const wanted = listed(columnsOf(definition, index))
  const own = indexName(definition, index)
  return info.indexes.filter(
    ({ name, columns, unique }) =>
      name === own ||
      ((index.unique || !/_p[0-9a-f]{8}$/.test(name)) &&
        listed(columns) === wanted &&
        (unique || !index.unique)),
  )
}

export function missingIndexes(definition: Definition, info: TableInfo): Index[] {
  return definition.model.indexes.filter(
    (index) => indexesFor(definition, info, index).length === 0,
  )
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
  const composite = model.key.length > 1
  const columns = placements.map(({ field, column }) => {
    const isId = !composite && field === model.id
    const automatic =
      isId && model.generatesId && (field.type === 'integer' || numericFormat(field) === 'int64')
    const rule = isId ? ' not null primary key' : field.optional ? '' : ' not null'
    const type = automatic ? dialect.automaticId : dialect.columnType(field) + rule
    return `${dialect.quote(column)} ${type}`
  })
  if (composite) {
    const key = model.key.map(
      (part) => placements.find(({ field }) => field === part)?.column ?? '',
    )
    columns.push(`primary key (${key.map(dialect.quote).join(', ')})`)
  }
  return `create table ${name.sql} (${columns.join(', ')})`
}

/** A field's default as a column made here keeps it. */
function defaultFor({ name }: Dialect, field: Field): unknown {
  const value = field.schema.default
  if (value === undefined || (value === null && (field.nullable || field.type !== 'json')))
    return null
  if (jsonTypes.includes(field.type)) return JSON.stringify(value)
  if (name === 'sqlite' && typeof value === 'boolean') return Number(value)
  return name === 'mysql' && field.type === 'date'
    ? parseDate(String(value))?.slice(0, 23).replace('T', ' ')
    : value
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
    if (withColumns && !(await inspect(definition, run))) {
      await attempt(createTableStatement(definition))
    }
    const info = await inspect(definition, run)
    if (!info) return
    for (const { field, column } of withColumns ? placements : []) {
      if (model.key.includes(field) || findColumn(definition, info, column)) continue
      const quoted = dialect.quote(column)
      await attempt(`alter table ${name.sql} add column ${quoted} ${dialect.columnType(field)}`)
      const fallback = defaultFor(dialect, field)
      if (fallback === null) continue
      await attempt(`update ${name.sql} set ${quoted} = ${dialect.placeholder(1)}`, [fallback])
    }
    for (const index of missingIndexes(definition, info)) {
      await attempt(createIndexStatement(definition, index))
    }
  })
}
