import {
  type Field,
  mismatchError,
  numericFormat,
  parseDate,
} from '@portcullis/crud-resource/store'
import type { Run } from '../connection/run.js'
import { jsonTypes } from '../dialects/codec.js'
import type { Dialect } from '../dialects/dialect.js'
import { columnOf, type Definition, findColumn, inspect } from './definition.js'
import { createIndexStatement, liveColumnStatement, missingIndexes } from './indexes.js'
import { foreignKeyClause, typeLikeKey } from './references.js'

export function createTableStatement(definition: Definition): string {
  const { dialect, name, model, placements } = definition
  const composite = model.key.length > 1
  const columns = placements.map(({ field, column }) => {
    const isId = !composite && field === model.id
    const automatic =
      isId && model.generatesId && (field.type === 'integer' || numericFormat(field) === 'int64')
    const rule = isId ? ' not null primary key' : field.optional ? '' : ' not null'
    const type = automatic
      ? dialect.automaticId
      : (typeLikeKey(definition, field) ?? dialect.columnType(field)) + rule
    return `${dialect.quote(column)} ${type}`
  })
  if (composite) {
    const key = model.key.map((part) => columnOf(definition, part))
    columns.push(`primary key (${key.map(dialect.quote).join(', ')})`)
  }
  for (const reference of definition.references) {
    const clause = foreignKeyClause(definition, reference)
    if (clause) columns.push(clause)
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

export function attempting(run: Run) {
  return (statement: string, parameters?: unknown[]) =>
    run(statement, parameters).catch((error: Error) => {
      throw mismatchError(`could not run "${statement}": ${error.message}`, error)
    })
}

/** Adds what is missing, and never drops or alters what is there. */
export async function createMissingParts(
  definition: Definition,
  run: Run,
  withColumns: boolean,
): Promise<void> {
  const { dialect, name, model, placements } = definition
  const attempt = attempting(run)

  await dialect.exclusively(run, name, async () => {
    // Another process may have done the work while this one waited for the lock.
    if (withColumns && !(await inspect(definition, run))) {
      await attempt(createTableStatement(definition))
      definition.isNew = true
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
    const addLive = withColumns && liveColumnStatement(definition, info)
    if (addLive) await attempt(addLive)
    for (const index of missingIndexes(definition, info)) {
      await attempt(createIndexStatement(definition, index))
    }
  })
}
