import {
  type Change,
  differs,
  type Field,
  type Filter,
  type Scalar,
  sameValue,
  valueAt,
} from '@portcullis/crud-resource/store'
import { type Column, encodeColumn, type Table } from '../catalogue/table.js'
import type { Run } from '../connection/run.js'
import { selectRows } from './select.js'
import { Statement } from './statement.js'

type Assignment = [column: Column, value: unknown]

function assignments(table: Table, { before, after }: Change): Assignment[] {
  return table.columns
    .filter(({ field: { segments } }) =>
      differs(valueAt(before, segments), valueAt(after, segments)),
    )
    .map((column) => [column, encodeColumn(table, column, after)])
}

function withIds({ id: { field } }: Table, changes: Change[]): Filter {
  return {
    operator: 'in',
    field,
    values: changes.map(({ before }) => before[field.name] as Scalar),
  }
}

async function assign(table: Table, run: Run, values: Assignment[], filter: Filter) {
  const statement = new Statement(table)
  const list = values.map(([{ quoted, write }, value]) => {
    const placeholder = statement.bind(value)
    return `${quoted} = ${write ? write(placeholder) : placeholder}`
  })
  const sql = `update ${table.name.sql} set ${list.join(', ')} where ${statement.where(filter)}`
  return Number((await run(sql, statement.parameters)).numAffectedRows)
}

/** One statement: the version in its condition says that the row is as it was read. */
export async function updateAtVersion(
  table: Table,
  run: Run,
  change: Change,
  filter: Filter,
  field: Field,
): Promise<boolean> {
  const value = (change.before[field.name] ?? null) as Scalar | null
  const version: Filter =
    value === null ? { operator: 'null', field } : { operator: 'eq', field, value }
  const filters = [withIds(table, [change]), version, filter]
  return (await assign(table, run, assignments(table, change), { operator: 'and', filters })) > 0
}

/** Inside a transaction: locks the rows, and writes if all are as they were read. */
export async function updateLocked(table: Table, run: Run, changes: Change[], filter: Filter) {
  const { field } = table.id
  const locked = await selectRows(table, run, {
    filter: { operator: 'and', filters: [withIds(table, changes), filter] },
    sort: [{ field, descending: false }],
    limit: changes.length,
    lock: true,
  })
  const current = new Map(locked.map((record) => [record[field.name], record]))
  if (!changes.every(({ before }) => sameValue(current.get(before[field.name]), before)))
    return false

  // Rows that get the same values share a statement.
  const groups = new Map<string, { values: Assignment[]; members: Change[] }>()
  for (const change of changes) {
    const values = assignments(table, change)
    if (values.length === 0) continue
    const key = JSON.stringify(values.map(([column, value]) => [column.alias, value]))
    if (!groups.get(key)?.members.push(change)) groups.set(key, { values, members: [change] })
  }
  for (const { values, members } of groups.values()) {
    await assign(table, run, values, withIds(table, members))
  }
  if (table.altersValues && groups.size > 0) await readBack(table, run, changes)
  return true
}

async function readBack(table: Table, run: Run, changes: Change[]): Promise<void> {
  const { name } = table.id.field
  const query = { filter: withIds(table, changes), sort: [], limit: changes.length }
  const stored = new Map((await selectRows(table, run, query)).map((row) => [row[name], row]))
  for (const change of changes) change.after = stored.get(change.before[name]) ?? change.after
}
