import { keyOf, keyText, type Row } from '@portcullis/crud-resource/store'
import type { Table } from '../catalogue/table.js'
import type { Run } from '../connection/run.js'
import { skippedError } from './errors.js'
import { columnsFor, insertInto, insertRows, mostCharacters, sizeOf } from './insert.js'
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
  // Whole rows, so that no record could get another's id, whatever order they come back in.
  const { rows } = await statement.send(run, `${sql} returning ${table.selectAll}`)
  if (rows.length < records.length) throw skippedError(table)
  const stored = rows.map((row) => table.decodeAll(row))
  if (table.dialect.name === 'postgres') return stored
  if (made) {
    const numberOf = (record: Row) => BigInt(record[made.field.name] as string)
    return stored.sort((left, right) => (numberOf(left) < numberOf(right) ? -1 : 1))
  }
  const textOf = (record: Row) => keyText(keyOf(table.model.key, record))
  const byKey = new Map(stored.map((record) => [textOf(record), record]))
  return records.map((record, at) => byKey.get(textOf(record)) ?? (stored[at] as Row))
}
