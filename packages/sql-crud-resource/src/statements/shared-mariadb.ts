import { keyOf, type Row } from '@portcullis/crud-resource/store'
import { selectList, type Table } from '../catalogue/table.js'
import type { SqlRow } from '../connection/run.js'
import { insertInto, withKeyFrom } from './insert.js'
import type { SharedInsert } from './shared-insert.js'
import { Statement } from './statement.js'

// Only InnoDB undoes a whole statement, and only in a strict mode is a bad value refused in a
// statement of many rows as it is in one of one.
const fitness = `
  select @@innodb_autoinc_lock_mode as locking from information_schema.tables
  where table_schema = coalesce(?, database()) and table_name = ? and engine = 'InnoDB'
    and @@sql_mode like '%STRICT%' and @@autocommit and not exists (
      select 1 from information_schema.triggers
      where event_object_schema = coalesce(?, database()) and event_object_table = ?)`

/**
 * The order of RETURNING is not promised, so rows are matched by key. What InnoDB does promise, in
 * lock modes 0 and 1, is to number the rows of one `values` list consecutively from the first.
 */
export function sharedMariadbInsert(table: Table): SharedInsert {
  const { name, key, model, altersValues } = table
  const counter = key.find(({ info }) => info.automatic)
  const returning = ` returning ${altersValues ? table.selectAll : selectList(key)}`

  function inOrder(rows: SqlRow[], records: Row[]): (SqlRow | undefined)[] {
    if (counter) {
      const numberOf = (row: SqlRow) => BigInt(row[counter.alias] as string)
      const numbered = rows.map((row) => ({ row, number: numberOf(row) }))
      return numbered.sort((a, b) => (a.number < b.number ? -1 : 1)).map(({ row }) => row)
    }
    const textOf = (record: Row) => JSON.stringify(keyOf(model.key, record))
    const byKey = new Map(rows.map((row) => [textOf(withKeyFrom(table, {}, row)), row]))
    return records.map((record) => byKey.get(textOf(record)))
  }

  return {
    async isFit(run) {
      const names = [name.schema ?? null, name.name]
      const [row] = (await run(fitness, [...names, ...names])).rows
      return row !== undefined && (!counter || Number(row.locking) < 2)
    },

    async send(run, columns, entries) {
      const statement = new Statement(table)
      const tuples = entries.map(
        ({ values }) =>
          `(${columns.map((column, at) => statement.written(column, values[at])).join(', ')})`,
      )
      const sql = insertInto(table, columns) + tuples.join(', ')
      const records = entries.map(({ record }) => record)
      const asks = altersValues || counter !== undefined
      const { rows } = await run(
        asks ? sql + returning : sql,
        statement.parameters,
        [],
        'impatient',
      )
      if (!asks) return records.map((record) => ({ ...record }))
      const placed = inOrder(rows, records)
      return records.map((record, at) => {
        const row = placed[at]
        if (!row) throw new Error(`A row of ${name.name} was stored under another key`)
        return altersValues ? table.decodeAll(row) : withKeyFrom(table, record, row)
      })
    },
  }
}
