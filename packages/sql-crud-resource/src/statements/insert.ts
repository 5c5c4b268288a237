import { type Row, type Scalar, valueAt } from '@portcullis/crud-resource/store'
import { type Column, encodeColumn, type Table } from '../catalogue/table.js'
import type { Run, SqlRow } from '../connection/run.js'
import { mostParameters } from './runner.js'
import { selectRows } from './select.js'
import { Statement } from './statement.js'

// MariaDB's max_allowed_packet is 16 MB by default, and a character may take several bytes.
const mostCharacters = 1_000_000

/** A column is left out when the database has a value for it and the record has none. */
function columnsFor(table: Table, record: Row): Column[] {
  return table.columns.filter(
    ({ field, info }) =>
      !(info.hasDefault || info.automatic) || valueAt(record, field.segments) !== undefined,
  )
}

function insertInto(table: Table, columns: Column[]): string {
  return `insert into ${table.name.sql} (${columns.map(({ quoted }) => quoted).join(', ')}) values `
}

function tuple(table: Table, columns: Column[], record: Row, statement: Statement): string {
  const values = columns.map((column) => {
    const placeholder = statement.bind(encodeColumn(table, column, record))
    return column.write ? column.write(placeholder) : placeholder
  })
  return `(${values.join(', ')})`
}

/** MySQL and SQLite move their counter past an explicit id; a PostgreSQL sequence must be told. */
export async function reserveIds(table: Table, run: Run, records: Row[]): Promise<void> {
  const { id, name } = table
  if (table.dialect.name !== 'postgres' || !id.info.automatic) return
  const highest = records.reduce((most, row) => Math.max(most, Number(row[id.field.name] ?? 0)), 0)
  if (highest === 0) return
  // The lock keeps two callers from moving the sequence backwards between them.
  await run(
    `select case when pg_advisory_xact_lock(hashtext(name))::text = ''
        and $3::bigint > coalesce(pg_sequence_last_value(name::regclass), 0)
      then setval(name, $3::bigint) end from pg_get_serial_sequence($1, $2) as name`,
    [name.sql, id.info.name, highest],
  )
}

export async function insertRow(table: Table, run: Run, record: Row): Promise<Row> {
  const columns = columnsFor(table, record)
  const statement = new Statement(table)
  const isMysql = table.dialect.name === 'mysql'
  const sql =
    columns.length > 0 || isMysql
      ? insertInto(table, columns) + tuple(table, columns, record, statement)
      : `insert into ${table.name.sql} default values`
  const { field, quoted } = table.id
  const isPostgres = table.dialect.name === 'postgres'
  // SQLite's RETURNING would miss what a trigger changes.
  if (isPostgres && table.altersValues) {
    const { rows } = await run(`${sql} returning ${table.selectAll}`, statement.parameters)
    return table.decodeAll(rows[0] as SqlRow)
  }
  const asksForId = isPostgres && record[field.name] === undefined
  const result = await run(
    asksForId ? `${sql} returning ${quoted} as id` : sql,
    statement.parameters,
  )
  const stored = { [field.name]: Number(result.rows[0]?.id ?? result.insertId), ...record }
  if (!table.altersValues) return stored
  const filter = { operator: 'eq', field, value: stored[field.name] as Scalar } as const
  return (await selectRows(table, run, { filter, sort: [], limit: 1 }))[0] ?? stored
}

/** Inserts with as few statements as the limits on parameters and packets allow. */
export async function loadRows(table: Table, run: Run, records: Row[]): Promise<number> {
  const groups = new Map<string, Row[]>()
  const varies = table.columns.some(({ info }) => info.hasDefault && !info.automatic)
  for (const record of records) {
    const key = varies ? insertInto(table, columnsFor(table, record)) : ''
    if (!groups.get(key)?.push(record)) groups.set(key, [record])
  }
  // MySQL's INSERT IGNORE would hide other faults too, so there a taken id is a conflict.
  const skip = table.dialect.name === 'mysql' ? '' : ` on conflict (${table.id.quoted}) do nothing`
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
        tuples.push(tuple(table, columns, group[at++] as Row, statement))
        for (const value of parameters.slice(start)) {
          if (typeof value === 'string') characters += value.length
        }
      } while (
        at < group.length &&
        characters < mostCharacters &&
        parameters.length + columns.length <= mostParameters
      )
      const result = await run(insertInto(table, columns) + tuples.join(', ') + skip, parameters)
      inserted += Number(result.numAffectedRows)
    }
  }
  return inserted
}
