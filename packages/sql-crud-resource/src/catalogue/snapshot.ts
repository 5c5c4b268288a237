import { optionError } from '@portcullis/crud-resource/store'
import type { TableInfo, TableName } from '../dialects/info.js'
import type { SqlCatalogue } from '../options.js'

const snapshots = new WeakMap<SqlCatalogue, Map<string, TableInfo>>()

const keyOfName = (schema: string | undefined, name: string) => JSON.stringify([schema, name])

export function keepCatalogue(schema: string | undefined, tables: TableInfo[]): SqlCatalogue {
  const catalogue = Object.freeze({ readAt: new Date().toISOString() })
  snapshots.set(catalogue, new Map(tables.map((table) => [keyOfName(schema, table.name), table])))
  return catalogue
}

export function knownTable(
  catalogue: SqlCatalogue | undefined,
  { schema, name }: TableName,
): TableInfo | undefined {
  if (catalogue === undefined) return undefined
  const tables = snapshots.get(catalogue)
  if (!tables) throw optionError('catalogue must be the one that introspect() returned')
  return tables.get(keyOfName(schema, name))
}
