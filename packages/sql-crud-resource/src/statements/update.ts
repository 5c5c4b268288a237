import {
  ambiguousError,
  type Change,
  differs,
  type Field,
  type Filter,
  keyOf,
  keyText,
  type Row,
  type Scalar,
  sameValue,
  valueAt,
  withKeysOf,
} from '@portcullis/crud-resource/store'
import { type Column, encodeColumn, type Table } from '../catalogue/table.js'
import type { Run, SqlRow } from '../connection/run.js'
import { strictlyFor } from './conflicts.js'
import { defaultOf } from './defaults.js'
import { skippedError } from './errors.js'
import { countRows, selectRows, selectStored } from './select.js'
import { Statement } from './statement.js'

/** Stands for the column's own default. */
const reset = Symbol('default')

type Assignment = [column: Column, value: unknown]

function changedColumns(table: Table, { before, after }: Change): Column[] {
  return table.columns.filter(
    ({ field: { segments, traits } }) =>
      !traits?.generated && differs(valueAt(before, segments), valueAt(after, segments)),
  )
}

function assignments(table: Table, change: Change, row?: SqlRow): Assignment[] {
  const stored = row && { row, record: change.before }
  return changedColumns(table, change).map((column) => [
    column,
    change.reset?.includes(column.field) ? reset : encodeColumn(column, change.after, stored),
  ])
}

async function assign(table: Table, run: Run, values: Assignment[], filter: Filter) {
  for (const entry of values) {
    const [column, value] = entry
    if (value === reset && column.restatesDefault)
      entry[1] = encodeColumn(column, { [column.field.name]: await defaultOf(column, run) })
  }
  const statement = new Statement(table)
  const list = values.map(([column, value]) => {
    // SQLite has no word for it in an update.
    const fallback = table.dialect.name === 'sqlite' ? `(${column.info.fallback})` : 'default'
    return `${column.quoted} = ${value === reset ? fallback : statement.written(column, value, true)}`
  })
  const sql = `update${strictlyFor(table, values)} ${table.name.sql} set ${list.join(', ')} where ${statement.where(filter)}`
  return Number((await statement.send(run, sql)).numAffectedRows)
}

/** Whether one statement can make the change, with nothing read before or after it. */
export function isSimple(table: Table, change: Change): boolean {
  return (
    table.hasUniqueKey &&
    !table.altersValues &&
    !changedColumns(table, change).some(({ revise }) => revise)
  )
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
  const filters = [withKeysOf(table.model.key, [change.before]), version, filter]
  return (await assign(table, run, assignments(table, change), { operator: 'and', filters })) > 0
}

/** Inside a transaction: locks the rows, and writes if all are as they were read. */
export async function updateLocked(table: Table, run: Run, changes: Change[], filter: Filter) {
  const { key } = table.model
  const textOfKey = (record: Row) => keyText(keyOf(key, record))
  const within = (members: Change[]): Filter => ({
    operator: 'and',
    filters: [
      withKeysOf(
        table.model.key,
        members.map(({ before }) => before),
      ),
      filter,
    ],
  })
  const rows = await selectStored(table, run, {
    filter: within(changes),
    sort: key.map((field) => ({ field, descending: false })),
    limit: changes.length + 1,
    lock: true,
  })
  const locked = new Map(
    rows.map((row) => {
      const record = table.decodeAll(row)
      return [textOfKey(record), { row, record }]
    }),
  )
  // Row-level security locks only what it lets the user change.
  if (
    table.info.secured &&
    rows.length < changes.length &&
    (await countRows(table, run, within(changes))) > rows.length
  ) {
    throw skippedError(table)
  }
  if (locked.size < rows.length || rows.length > changes.length) throw ambiguousError()
  if (!changes.every(({ before }) => sameValue(locked.get(textOfKey(before))?.record, before)))
    return false

  // Rows that get the same values share a statement.
  const groups = new Map<string, { values: Assignment[]; members: Change[] }>()
  for (const change of changes) {
    const values = assignments(table, change, locked.get(textOfKey(change.before))?.row)
    if (values.length === 0) continue
    const text = JSON.stringify(
      values.map(([{ alias }, value]) => [
        alias,
        typeof value,
        Buffer.isBuffer(value) ? value.toString('base64') : String(value),
      ]),
    )
    if (!groups.get(text)?.members.push(change)) groups.set(text, { values, members: [change] })
  }
  for (const { values, members } of groups.values()) {
    // Without a unique key, a row outside the filter may have the same one.
    const target = table.hasUniqueKey
      ? withKeysOf(
          table.model.key,
          members.map(({ before }) => before),
        )
      : within(members)
    const count = await assign(table, run, values, target)
    // MySQL does not count a row that stays the same, nor SQLite one that a view's trigger writes.
    if (count < members.length && table.dialect.name === 'postgres') throw skippedError(table)
  }
  if (!table.altersValues) return true

  const twins = table.hasUniqueKey ? 1 : 2
  const query = {
    filter: withKeysOf(
      table.model.key,
      changes.map(({ before }) => before),
    ),
    sort: [],
    limit: changes.length * twins,
  }
  const stored =
    groups.size > 0
      ? await selectRows(table, run, query)
      : changes.map(({ before }) => structuredClone(before))
  // With twins there is no telling which was written, and the other may be hidden from the caller.
  if (stored.length > changes.length) return true
  const byKey = new Map(stored.map((record) => [textOfKey(record), record]))
  for (const change of changes) change.after = byKey.get(textOfKey(change.before)) ?? change.after
  return true
}
