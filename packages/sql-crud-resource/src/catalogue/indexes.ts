import { createHash } from 'node:crypto'
import type { Field, Index } from '@portcullis/crud-resource/store'
import type { Dialect } from '../dialects/dialect.js'
import type { IndexInfo, TableInfo } from '../dialects/info.js'
import { columnOf, type Definition, findColumn } from './definition.js'
/** Whether an index holds every row that has a value in each of its columns. */
export function coversAllRows({ condition, columns }: IndexInfo, unlessSet?: string): boolean {
  const allowed = columns.map((column) => `${column} is not null`)
  if (unlessSet !== undefined) allowed.push(`${unlessSet} is null`)
  return testsOf(condition).every((test) => allowed.some((each) => each.toLowerCase() === test))
}

const testsOf = (condition?: string) =>
  condition
    ?.replace(/[()"`[\]]/g, '')
    .toLowerCase()
    .split(/\s+and\s+/)
    .map((test) => test.trim()) ?? []

/** MySQL has no partial index. This generated column is null in a deleted row, and nulls never collide. */
const liveColumn = (definition: Definition, deletedAt: Field) =>
  `${columnOf(definition, deletedAt)}_live`

/** The statement that adds that column, if the model needs it and the table lacks it. */
export function liveColumnStatement(definition: Definition, info: TableInfo): string | undefined {
  const { dialect, model, name } = definition
  const deletedAt = model.indexes.find(({ unlessSet }) => unlessSet)?.unlessSet
  if (
    dialect.name !== 'mysql' ||
    !deletedAt ||
    findColumn(definition, info, liveColumn(definition, deletedAt))
  )
    return undefined
  const [live, time] = [liveColumn(definition, deletedAt), columnOf(definition, deletedAt)].map(
    dialect.quote,
  )
  return `alter table ${name.sql} add column ${live} tinyint as (if(${time} is null, 1, null)) virtual invisible`
}

/** The unique indexes that would keep a soft-deleted row's values taken. */
export function blockingIndexes(definition: Definition, { indexes }: TableInfo): IndexInfo[] {
  const { deletedAt, key } = definition.model
  if (!deletedAt) return []
  const [time, live] = [columnOf(definition, deletedAt), liveColumn(definition, deletedAt)].map(
    (name) => name.toLowerCase(),
  )
  return indexes.filter(({ unique, columns, condition }) => {
    const names = columns.map((name) => name.toLowerCase())
    const hasKey = key.every((part) => names.includes(columnOf(definition, part).toLowerCase()))
    return (
      unique &&
      !hasKey &&
      !names.includes(live as string) &&
      !testsOf(condition).includes(`${time} is null`)
    )
  })
}

export function dropIndexStatement({ dialect, name }: Definition, index: IndexInfo): string {
  const own = dialect.quote(index.name)
  if (dialect.name === 'mysql') return `alter table ${name.sql} drop index ${own}`
  if (!index.constrains)
    return `drop index ${name.schema ? `${dialect.quote(name.schema)}.` : ''}${own}`
  if (dialect.name === 'postgres') return `alter table ${name.sql} drop constraint ${own}`
  return `rebuild ${name.sql} without its unique constraint on ${index.columns.join(' and ')}`
}

export function sameColumns(left: string[], right: string[]): boolean {
  const listed = (names: string[]) => JSON.stringify(names.map((name) => name.toLowerCase()).sort())
  return listed(left) === listed(right)
}

function columnsOf(definition: Definition, { keys, unlessSet }: Index): string[] {
  const columns = keys.map(({ field }) => columnOf(definition, field))
  return unlessSet && definition.dialect.name === 'mysql'
    ? [...columns, liveColumn(definition, unlessSet)]
    : columns
}

function indexName(definition: Definition, index: Index): string {
  const words = [definition.name.name, ...columnsOf(definition, index)]
  const identity = JSON.stringify([
    words,
    index.keys.map((key) => key.descending),
    index.unlessSet ? 'live' : index.unique,
  ])
  const digest = createHash('sha256').update(identity).digest('hex').slice(0, 8)
  return `${words.join('_').replace(/\W/g, '').slice(0, 50)}_p${digest}`
}

/** The table's indexes that stand for one of the model's. */
export function indexesFor(definition: Definition, info: TableInfo, index: Index): IndexInfo[] {
  const wanted = columnsOf(definition, index)
  const own = indexName(definition, index)
  const blocking = index.unlessSet ? blockingIndexes(definition, info) : []
  return info.indexes.filter((found) => {
    const { name, columns, unique } = found
    if (name === own) return true
    if (index.unique) return unique && sameColumns(columns, wanted) && !blocking.includes(found)
    return (
      !/_p[0-9a-f]{8}$/.test(name) && columns.join().toLowerCase() === wanted.join().toLowerCase()
    )
  })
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
    // A partial index cannot be named for a query that it may not cover.
    if (declared?.unlessSet) return info
    return { ...info, descending: declared?.keys.map((key) => key.descending) }
  })
}

export function createIndexStatement(definition: Definition, index: Index): string {
  const { dialect, name } = definition
  const columns = columnsOf(definition, index)
  const keys = columns.map((column, at) => {
    const key = index.keys[at]
    return (
      dialect.quote(column) + (key ? direction(dialect, key.descending, key.field.optional) : '')
    )
  })
  const { unlessSet } = index
  const condition =
    unlessSet && dialect.name !== 'mysql'
      ? ` where ${dialect.quote(columnOf(definition, unlessSet))} is null`
      : ''
  const own = dialect.quote(indexName(definition, index))
  // SQLite puts the schema on the index's name, and not on the table's.
  const target =
    dialect.name === 'sqlite' && name.schema
      ? `${dialect.quote(name.schema)}.${own} on ${dialect.quote(name.name)}`
      : `${own} on ${name.sql}`
  return `create ${index.unique ? 'unique ' : ''}index ${target} (${keys.join(', ')})${condition}`
}

/** PostgreSQL alone puts nulls last, and uses an index only if it is ordered as the query is. */
export function direction(dialect: Dialect, descending: boolean, nullable: boolean): string {
  if (dialect.name !== 'postgres' || !nullable) return descending ? ' desc' : ''
  return descending ? ' desc nulls last' : ' nulls first'
}
