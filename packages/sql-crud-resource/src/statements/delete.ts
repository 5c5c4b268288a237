import { ambiguousError, type Filter } from '@portcullis/crud-resource/store'
import type { Table } from '../catalogue/table.js'
import type { Run } from '../connection/run.js'
import { skippedError } from './errors.js'
import { countRows } from './select.js'
import { Statement } from './statement.js'

export async function deleteRows(table: Table, run: Run, filter: Filter): Promise<number> {
  const statement = new Statement(table)
  const sql = `delete from ${table.name.sql} where ${statement.where(filter)}`
  const count = Number((await statement.send(run, sql)).numAffectedRows)
  const { secured, hasTriggers, isView } = table.info
  const maySkip =
    count === 0 && (secured || (hasTriggers && !isView && table.dialect.name !== 'mysql'))
  if (maySkip && (await countRows(table, run, filter)) > 0) throw skippedError(table)
  return count
}

/**
 * For a list that holds most of a table's keys MySQL scans the table, whatever the hint, and waits
 * for every lock on the way. Joined to the list, it looks up each key.
 */
export async function deleteByKey(table: Table, run: Run, filter: Filter): Promise<number> {
  const [key] = table.key
  const isList = filter.operator === 'in' && filter.values.every(Number.isSafeInteger)
  if (table.dialect.name !== 'mysql' || !key || !isList) return deleteRows(table, run, filter)
  const name = table.name.sql
  const list = filter.values.map((value) => `select ${value} as id`).join(' union all ')
  const sql = `delete ${name} from (${list}) as listed straight_join ${name} force index (primary) on ${key.reference} = listed.id`
  return Number((await run(sql)).numAffectedRows)
}

/** Inside a transaction, for a key that the database does not keep unique. */
export async function deleteAtMostOne(table: Table, run: Run, filter: Filter): Promise<number> {
  // Counted first, since SQLite does not count what a view's trigger deletes.
  const count = await countRows(table, run, filter)
  if (count > 1 || (count === 1 && (await deleteRows(table, run, filter)) > 1))
    throw ambiguousError()
  return count
}
