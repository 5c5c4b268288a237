import type { Field, Model, Reference } from '@portcullis/crud-resource/store'
import type { Run } from '../connection/run.js'
import type { Dialect } from '../dialects/dialect.js'
import type { TableInfo, TableName } from '../dialects/info.js'
import { foldName } from './dialects.js'
import type { Placement } from './layout.js'

export interface Definition {
  dialect: Dialect
  name: TableName
  model: Model
  placements: Placement[]
  /** For a table that is made here. */
  references: Reference[]
  /** Whether this process has made the table. */
  isNew?: boolean
}

export function findColumn({ dialect }: Definition, info: TableInfo, name: string) {
  const folded = foldName(dialect, name)
  return info.columns.find((column) => foldName(dialect, column.name) === folded)
}

export async function inspect(
  { dialect, name }: Pick<Definition, 'dialect' | 'name'>,
  run: Run,
): Promise<TableInfo | undefined> {
  return (await dialect.readCatalogue(run, { table: name }))[0]
}

export function columnOf({ placements }: Definition, field: Field): string {
  return placements.find((placement) => placement.field === field)?.column ?? ''
}
