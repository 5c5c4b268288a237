import { type Field, type Model, mismatchError, optionError } from '@portcullis/crud-resource/store'
import type { FastifyBaseLogger } from 'fastify'
import { sql } from 'kysely'
import { type Database, type Run, runOn } from '../connection/run.js'
import type { ColumnInfo, Dialect, TableInfo } from '../dialects/dialect.js'
import { openMysql } from '../dialects/mysql.js'
import { postgres } from '../dialects/postgres.js'
import { sqlite } from '../dialects/sqlite.js'
import type { SqlStoreOptions } from '../options.js'
import {
  createIndexStatement,
  createMissingParts,
  type Definition,
  findColumn,
  missingIndexes,
  withDirections,
} from './definition.js'
import { checkIdentifier, placeFields } from './layout.js'
import { bindTable, type Table } from './table.js'

const warnedOfTimeout = new WeakSet<object>()

/** How a query is compiled tells the dialect, whichever copy of Kysely or driver is in use. */
async function detectDialect(db: Database, run: Run): Promise<Dialect> {
  const sample = sql`${sql.id('a')}${1}`.compile(db).sql
  if (sample === '"a"$1') return postgres
  if (sample === '"a"?') return sqlite
  if (sample === '`a`?') return openMysql(run)
  throw optionError('db must be a Kysely instance for SQLite, PostgreSQL or MySQL')
}

/** Creates what may be created, then checks the table against the model. */
export async function prepareTable(
  model: Model,
  options: SqlStoreOptions,
  log: FastifyBaseLogger,
): Promise<Table> {
  const { createMissing = 'indexes' } = options
  const db = options.db as Database
  const parts = options.table.split('.')
  for (const part of parts) checkIdentifier(part, 'table')
  const placements = placeFields(model, options.columns)

  return db.connection().execute(async (connection) => {
    const run = runOn(connection)
    const dialect = await detectDialect(db, run)
    const quoted = parts.map(dialect.quote).join('.')
    const name = { name: parts.at(-1) as string, schema: parts.at(-2), sql: quoted }
    const definition = { dialect, name, model, placements }

    let info = await dialect.inspect(run, name)
    const has = (column: string) => info && findColumn(definition, info, column)
    const complete = placements.every(({ column }) => has(column))
    // A table that does not fit is refused before anything is added to it.
    for (const { field, column } of placements) checkColumn(definition, field, has(column))
    const lacksIndexes = info && complete && missingIndexes(definition, info).length > 0
    if ((createMissing === true && !complete) || (createMissing && lacksIndexes)) {
      await createMissingParts(definition, run, createMissing === true)
      info = await dialect.inspect(run, name)
    }
    const hint = 'create it, or set createMissing: true'
    if (!info) throw mismatchError(`the table ${options.table} does not exist; ${hint}`)
    const found = placements.map(({ field, column }) => {
      const stored = has(column)
      if (stored) return { field, info: stored }
      throw mismatchError(`the column ${options.table}.${column} does not exist; ${hint}`)
    })
    const table = bindTable(
      definition,
      { ...info, indexes: withDirections(definition, info) },
      found,
    )
    review(definition, info, table, log)

    if (dialect === postgres && !warnedOfTimeout.has(db)) {
      warnedOfTimeout.add(db)
      const { rows } = await run("select current_setting('statement_timeout') as setting")
      if (rows[0]?.setting === '0') {
        log.warn('sql-crud-resource: set statement_timeout on the pool, or slow queries run on')
      }
    }
    return table
  })
}

function checkColumn({ name, model }: Definition, field: Field, column?: ColumnInfo): void {
  if (!column) return
  const subject = `the column ${name.name}.${column.name}`
  if (!column.holds.includes(field.type)) {
    throw mismatchError(
      `${subject} is ${column.type}, but ${field.path} is of the type ${field.type}`,
    )
  }
  if (field.nullable && !column.nullable) {
    throw mismatchError(`${subject} is not null, but ${field.path} is nullable`)
  }
  if (field === model.id && model.generatesId && field.type === 'integer' && !column.automatic) {
    throw mismatchError(`${subject} does not number new rows; set id: { from: 'client' }`)
  }
}

function review(definition: Definition, info: TableInfo, table: Table, log: FastifyBaseLogger) {
  const { name } = definition.name
  const warn = (message: string) => log.warn(`sql-crud-resource: ${message}`)
  const id = table.id.info.name
  const isKey = info.indexes.some(({ unique, columns }) => unique && columns.join() === id)
  // A view has no indexes to tell by.
  if (!isKey && info.indexes.some(({ columns }) => columns.length > 0)) {
    throw mismatchError(`the column ${name}.${id} is the id, but is not a primary or unique key`)
  }
  for (const index of missingIndexes(definition, info)) {
    const message = `an index is missing; run: ${createIndexStatement(definition, index)}`
    if (index.unique) throw mismatchError(message)
    warn(message)
  }
  for (const { advice, info: column } of table.columns) {
    if (advice) warn(`${name}.${column.name} ${advice.problem}; to change it: ${advice.statement}`)
  }
  for (const column of info.columns) {
    if (column.nullable || column.hasDefault || column.automatic) continue
    if (table.columns.some((used) => used.info === column)) continue
    warn(`${name}.${column.name} needs a value but is not in the schema, so creating will fail`)
  }
}
