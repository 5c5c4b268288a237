import { type Row, readNumber, valueAt, withKeysOf } from '@portcullis/crud-resource/store'
import {
  type Column,
  encodeColumn,
  keyIndexes,
  selectList,
  type Table,
} from '../catalogue/table.js'
import type { Manner, Run, SqlRow } from '../connection/run.js'
import { skipsConflicts, strictly } from './conflicts.js'
import { skippedError } from './errors.js'
import { mostParameters } from './runner.js'
import { selectRows } from './select.js'
import { numberOf, Shapes } from './shapes.js'
import { Statement } from './statement.js'

// MariaDB's max_allowed_packet is 16 MB by default, and a character may take several bytes.
export const mostCharacters = 1_000_000

const inserts = new Shapes<{ sql: string; subjects: string[]; manner: Manner }>()

/** A column is left out when the database has a value for it and the record has none. */
function isWritten({ field }: Column, record: Row): boolean {
  const { traits } = field
  return !traits?.generated && (!traits?.defaulted || valueAt(record, field.segments) !== undefined)
}

export function columnsFor(table: Table, record: Row): Column[] {
  return table.columns.filter((column) => isWritten(column, record))
}

/** The same for two records that write the same columns. */
export function insertShape(table: Table, record: Row): string {
  let shape = `${numberOf(table)}:`
  for (const column of table.columns) if (!isWritten(column, record)) shape += column.alias
  return shape
}

export function sizeOf(values: unknown[]): number {
  let size = 0
  for (const value of values) {
    if (typeof value === 'string' || Buffer.isBuffer(value)) size += value.length
  }
  return size
}

/**
 * A statement that PostgreSQL has prepared keeps its parameters' types through a migration, and
 * would convert a time or a real without a word. It does notice a change in what it returns, so it
 * is made to return a null of each such column's type.
 */
export function typeWitnesses(columns: Column[]): string[] {
  return columns
    .filter(({ info }) => !/^(text|integer|bigint|boolean|uuid)$/.test(info.kind))
    .map(({ reference }, at) => `case when false then ${reference} end as w${at}`)
}

/** The record with the key of a returned row, which comes first as it does in a read. */
export function withKeyFrom({ key }: Table, record: Row, row: SqlRow): Row {
  const made: Row = {}
  for (const { field, alias, toValue } of key) made[field.name] = toValue(row[alias])
  return withKeyFirst(made, record)
}

// Not spreads, which showed in the profile of a create.
const withKeyFirst = (key: Row, record: Row): Row => Object.assign({}, key, record, key)

export function insertInto(table: Table, columns: Column[], manner = strictly(table)): string {
  const overriding = columns.some(({ info }) => info.insists) ? 'overriding system value ' : ''
  return `insert${manner} into ${table.name.sql} (${columns.map(({ quoted }) => quoted).join(', ')}) ${overriding}values `
}

function tuple(columns: Column[], record: Row, statement: Statement): string {
  return `(${columns.map((column) => statement.written(column, encodeColumn(column, record))).join(', ')})`
}

/** MySQL and SQLite move their counter past an explicit id; a PostgreSQL sequence must be told. */
export async function reserveIds(table: Table, run: Run, records: Row[]): Promise<void> {
  for (const { field, info } of table.key) {
    if (!info.sequence || !/integer|bigint/.test(info.kind)) continue
    let highest = 0n
    for (const record of records) {
      const id = BigInt((record[field.name] ?? 0) as string)
      if (id > highest) highest = id
    }
    // An id beyond the column is refused next, and must not use up the sequence first.
    if (highest === 0n || highest > (info.range?.[1] ?? highest)) continue
    // The lock keeps two callers from moving the sequence backwards between them.
    await run(
      `select case when pg_advisory_xact_lock(hashtext(name))::text = ''
          and $2::bigint > coalesce(pg_sequence_last_value(name::regclass), 0)
        then setval(name, $2::bigint) end
      from (select (pg_identify_object('pg_class'::regclass, $1::regclass, 0)).identity as name) as named`,
      [info.sequence, String(highest)],
    )
  }
}

/** Row by row, so that each comes back with its own generated id. */
export async function insertRows(table: Table, run: Run, records: Row[]): Promise<Row[]> {
  if (
    table.key.some(({ field, info }) => info.sequence && records.some((each) => field.name in each))
  )
    await reserveIds(table, run, records)
  const stored: Row[] = []
  for (const record of records) stored.push(await insertRow(table, run, record))
  return stored
}

function sendInsert(
  table: Table,
  run: Run,
  record: Row,
  returned?: 'all' | 'key',
): ReturnType<Run> {
  const { dialect } = table
  const columns = columnsFor(table, record)
  const values = columns.map((column) => encodeColumn(column, record))
  const isPostgres = dialect.name === 'postgres'
  let shape = `${insertShape(table, record)} ${returned}`
  for (const [at, { write }] of columns.entries())
    if (write && values[at] === null) shape += ` ${at}`
  const kept = inserts.get(shape)
  if (kept) return run(kept.sql, values, kept.subjects, kept.manner)

  const statement = new Statement(table)
  const written = columns.map((column, at) => statement.written(column, values[at]))
  let sql =
    columns.length > 0 || dialect.name === 'mysql'
      ? `${insertInto(table, columns)}(${written.join(', ')})`
      : `insert${strictly(table)} into ${table.name.sql} default values`
  if (columns.length > 0 && skipsConflicts(table))
    sql = `${insertInto(table, columns, '')}(${written.join(', ')}) on conflict do nothing`
  const witnesses = isPostgres ? typeWitnesses(columns) : []
  if (returned) {
    const list = returned === 'all' ? table.selectAll : selectList(table.key)
    sql += ` returning ${[list, ...witnesses].join(', ')}`
  }
  const manner = isPostgres && (returned || witnesses.length === 0) ? 'prepared' : 'plain'
  inserts.keep(shape, { sql, subjects: statement.subjects, manner })
  return statement.send(run, sql)
}

async function insertRow(table: Table, run: Run, record: Row): Promise<Row> {
  const { dialect, key, altersValues, info } = table
  const isPostgres = dialect.name === 'postgres'
  // RETURNING misses what a trigger changes afterwards.
  if (isPostgres && altersValues && !info.hasTriggers) {
    const { rows } = await sendInsert(table, run, record, 'all')
    if (rows[0]) return table.decodeAll(rows[0])
    throw skippedError(table)
  }
  const missing = key.filter(({ field }) => record[field.name] === undefined)
  // On SQLite a trigger may skip the row, and the counter is then an earlier one's.
  const tells = dialect.name === 'mysql' || (dialect.tellsCounter && !altersValues)
  const told = tells && missing.every((part) => part.info.automatic)
  const asks = dialect.returns && ((missing.length > 0 && !told) || (isPostgres && altersValues))
  const result = await sendInsert(table, run, record, asks ? 'key' : undefined)
  const [returned] = result.rows
  // The row that has its key would otherwise be taken for it.
  if (skipsConflicts(table) && !returned && !result.numAffectedRows) throw skippedError(table)
  const made: Row = {}
  for (const { field, alias, toValue } of returned ? key : asks ? [] : missing) {
    made[field.name] = toValue(returned ? returned[alias] : readNumber(result.insertId ?? 0, true))
  }
  const stored = withKeyFirst(made, record)
  if (!altersValues) return stored
  const findable = key.every(({ field }) => stored[field.name] !== undefined)
  const [found] = findable
    ? await selectRows(table, run, {
        filter: withKeysOf(table.model.key, [stored]),
        sort: [],
        limit: 1,
      })
    : []
  // A view may not show the row that it took.
  if (found || returned || result.numAffectedRows) return found ?? stored
  throw skippedError(table)
}

/** Inserts with as few statements as the limits on parameters and packets allow. */
export async function loadRows(table: Table, run: Run, records: Row[]): Promise<number> {
  const groups = new Map<string, Row[]>()
  const varies = table.columns.some(
    ({ field }) => field.traits?.defaulted && !table.model.key.includes(field),
  )
  for (const record of records) {
    const shape = varies ? insertInto(table, columnsFor(table, record)) : ''
    if (!groups.get(shape)?.push(record)) groups.set(shape, [record])
  }
  // MySQL's INSERT IGNORE would hide other faults too, so there a taken id is a conflict.
  const key = table.key.map(({ quoted }) => quoted)
  const indexed = keyIndexes(table.info, table.key).some(
    ({ columns, condition }) => columns.length === key.length && !condition,
  )
  const skip =
    table.dialect.name !== 'mysql' && indexed ? ` on conflict (${key.join(', ')}) do nothing` : ''
  let inserted = 0
  for (const group of groups.values()) {
    const columns = columnsFor(table, group[0] as Row)
    for (let at = 0; at < group.length; ) {
      const statement = new Statement(table)
      const { parameters } = statement
      const tuples: string[] = []
      let characters = 0
      do {
        const start = parameters.length
        tuples.push(tuple(columns, group[at++] as Row, statement))
        characters += sizeOf(parameters.slice(start))
      } while (
        at < group.length &&
        characters < mostCharacters &&
        parameters.length + columns.length <= mostParameters
      )
      const result = await statement.send(
        run,
        insertInto(table, columns) + tuples.join(', ') + skip,
      )
      inserted += Number(result.numAffectedRows)
    }
  }
  return inserted
}
