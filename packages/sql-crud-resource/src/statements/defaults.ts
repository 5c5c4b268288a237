import type { Row } from '@portcullis/crud-resource/store'
import type { Column, Table } from '../catalogue/table.js'
import type { Run } from '../connection/run.js'

/** The column's default, as a record would show it. */
export async function defaultOf({ info, toValue }: Column, run: Run): Promise<unknown> {
  return toValue((await run(`select (${info.fallback}) as value`)).rows[0]?.value)
}

/** Makes an insert fill in the defaults that the database would write in the wrong form. */
export function restatingDefaults<Result>(
  table: Table,
  insert: (table: Table, run: Run, records: Row[]) => Promise<Result>,
): typeof insert {
  // A column that refers to a key has that key's codec, but not its default.
  const columns = table.columns.filter(
    ({ restatesDefault, info }) => restatesDefault && info.fallback !== undefined,
  )
  if (columns.length === 0) return insert
  return async (_, run, records) => {
    const filled = records.map((record) => ({ ...record }))
    for (const column of columns) {
      const { name } = column.field
      const lacking = filled.filter((record) => record[name] === undefined)
      if (lacking.length === 0) continue
      const value = await defaultOf(column, run)
      for (const record of lacking) record[name] = value
    }
    return insert(table, run, filled)
  }
}
