import type { Row } from '@portcullis/crud-resource/store'
import { type Column, encodeColumn, type Table } from '../catalogue/table.js'
import type { Run } from '../connection/run.js'
import { columnsFor, insertShape } from './insert.js'

/** A record with its values for the driver. */
export interface Entry {
  record: Row
  shape: string
  values: unknown[]
}

/** One database's way to insert several callers' records in one statement. */
export interface SharedInsert {
  /** Asks the database about what the catalogue did not tell at boot, or a migration may change. */
  isFit(run: Run): Promise<boolean>
  /** All or nothing. Returns the stored records, in the order of the entries. */
  send(run: Run, columns: Column[], entries: Entry[]): Promise<Row[]>
}

/** Functions and types that give a row the same kind of default in any company. */
const harmless =
  /^(nextval|now|current_timestamp|clock_timestamp|timezone|curdate|curtime|utc_timestamp|gen_random_uuid|uuid(_generate_v\d|v\d)?|varying|character|numeric|timestamp)$/i

function isHarmless(fallback = ''): boolean {
  const code = fallback.replace(/'(?:[^']|'')*'/g, '')
  const calls = [...code.matchAll(/([^\s(:,]+)\(/g)]
  return !/user|role|@/i.test(code) && calls.every(([, name]) => harmless.test(name as string))
}

/** Whether nothing in the table's definition could tell a shared statement from several. */
export function hidesSharing({ info, key, hasUniqueKey }: Table): boolean {
  return (
    hasUniqueKey &&
    !info.isView &&
    !info.hasTriggers &&
    info.columns.every(({ fallback }) => isHarmless(fallback)) &&
    // Rows are matched to callers by their keys, which must be stored as they are sent.
    key.every((part) => /^(integer|bigint|uuid|text)$/.test(part.info.kind) && !part.alters)
  )
}

/** Nothing for a record that has to go alone. */
export function entryFor(table: Table, record: Row): Entry | undefined {
  for (const { field, info } of table.key) {
    const isGiven = record[field.name] !== undefined
    // A counter must be moved past a given id, and MySQL takes a zero for none.
    if (isGiven ? info.automatic : !field.traits?.defaulted) return undefined
    const isMadeAhead =
      info.automatic || (info.kind === 'uuid' && table.dialect.name === 'postgres')
    if (!isGiven && !isMadeAhead) return undefined
  }
  try {
    const values = columnsFor(table, record).map((column) => encodeColumn(column, record))
    return values.length > 0 ? { record, shape: insertShape(table, record), values } : undefined
  } catch {
    // Alone, it meets the same fault and is told of it.
    return undefined
  }
}
