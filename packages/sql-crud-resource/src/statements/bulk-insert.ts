import { keyOf, keyText, type Row } from '@portcullis/crud-resource/store'
import { type Column, selectList, type Table } from '../catalogue/table.js'
import type { Run, SqlRow } from '../connection/run.js'
import { skippedError } from './errors.js'
import {
  columnsFor,
  insertInto,
  insertRows,
  mostCharacters,
  sizeOf,
  withKeyFrom,
} from './insert.js'
import { mostParameters } from './runner.js'
import { type Entry, entryFor, hidesSharing } from './shared-insert.js'
import { sharedMariadbInsert } from './shared-mariadb.js'
import { Statement } from './statement.js'

/** Up to here, prepared statements of one row are quick enough. */
const mostAlone = 100

/** In a transaction. A long list goes many rows to a statement, if the table cannot tell. */
export async function insertList(table: Table, run: Run, records: Row[]): Promise<Row[]> {
  const entries =
    records.length > mostAlone && hidesSharing(table)
      ? records.map((record) => entryFor(table, record))
      : [undefined]
  if (!entries.every((entry) => entry !== undefined) || !(await isFit(table, run))) {
    return insertRows(table, run, records)
  }
  const stored: Row[] = []
  for (const group of statementsOf(entries)) stored.push(...(await send(table, run, group)))
  return stored
}

async function isFit(table: Table, run: Run): Promise<boolean> {
  const { dialect, altersValues, key } = table
  if (!dialect.returns && (altersValues || key.some(({ info }) => info.automatic))) return false
  return dialect.name !== 'mysql' || sharedMariadbInsert(table).isFit(run)
}

/** Neighbours that write the same columns, within the limits on parameters and packets. */
function* statementsOf(entries: Entry[]): Generator<Entry[]> {
  let group: Entry[] = []
  let characters = 0
  for (const entry of entries) {
    const isFull =
      characters >= mostCharacters || (group.length + 1) * entry.values.length > mostParameters
    if (group[0] && (isFull || group[0].shape !== entry.shape)) {
      yield group
      group = []
      characters = 0
    }
    group.push(entry)
    characters += sizeOf(entry.values)
  }
  yield group
}

async function send(table: Table, run: Run, entries: Entry[]): Promise<Row[]> {
  const records = entries.map(({ record }) => record)
  const columns = columnsFor(table, records[0] as Row)
  const statement = new Statement(table)
  const tuples = entries.map(
    ({ values }) =>
      `(${columns.map((column, at) => statement.written(column, values[at])).join(', ')})`,
  )
  const sql = insertInto(table, columns) + tuples.join(', ')
  const made = table.key.find((part) => !columns.includes(part))
  if (!made && !table.altersValues) {
    await statement.send(run, sql)
    return records.map((record) => ({ ...record }))
  }
  const returning = table.altersValues ? table.selectAll : selectList(table.key)
  const { rows } = await statement.send(run, `${sql} returning ${returning}`)
  if (rows.length < records.length) throw skippedError(table)
  return inOrder(table, rows, records, made).map((row, at) =>
    table.altersValues ? table.decodeAll(row) : withKeyFrom(table, records[at] as Row, row),
  )
}

/** PostgreSQL returns each row as it inserts it. The others count upwards, or have the keys that were sent. */
function inOrder(table: Table, rows: SqlRow[], records: Row[], counter?: Column): SqlRow[] {
  if (table.dialect.name === 'postgres') return rows
  if (counter) {
    const numbered = rows.map((row) => ({ row, number: BigInt(row[counter.alias] as string) }))
    return numbered
      .sort((left, right) => (left.number < right.number ? -1 : 1))
      .map(({ row }) => row)
  }
  const textOf = (record: Row) => keyText(keyOf(table.model.key, record))
  const byKey = new Map(rows.map((row) => [textOf(withKeyFrom(table, {}, row)), row]))
  return records.map((record, at) => byKey.get(textOf(record)) ?? (rows[at] as SqlRow))
}
