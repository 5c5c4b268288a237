// Under SQLite's `on conflict ignore` or `replace`, a conflict drops the write or deletes another row.
// `or abort` overrides that, but also the `or ignore` of a trigger, so it is used only where it must be.
import type { Column, Table } from '../catalogue/table.js'

/** Follows `insert`. */
export const strictly = ({ info }: Table) => (info.hidesConflicts ? ' or abort' : '')

/** Whether an insert of one row says `on conflict do nothing` instead, and is refused if it added none. */
export const skipsConflicts = ({ info }: Table) => info.hidesConflicts === true && info.hasTriggers

/** Follows an `update` that gives these values to these columns. */
export function strictlyFor(table: Table, values: [Column, unknown][]): string {
  if (!skipsConflicts(table)) return strictly(table)
  const { columns, indexes } = table.info
  const isUnique = (name: string) =>
    indexes.some((index) => index.unique && index.columns.includes(name))
  const mayConflict =
    columns.some(({ name, generated }) => generated && isUnique(name)) ||
    values.some(([{ info }, value]) => isUnique(info.name) || (value === null && !info.nullable))
  return mayConflict ? strictly(table) : ''
}
