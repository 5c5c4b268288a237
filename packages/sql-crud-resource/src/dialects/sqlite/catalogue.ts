import type { DriverError, Run, SqlRow } from '../../connection/run.js'
import { doubleQuote } from '../dialect.js'
import {
  type ColumnInfo,
  type ColumnKind,
  type ColumnType,
  digitsOf,
  groupRows,
  groupsOf,
  type IndexInfo,
  integerRange,
  type Subject,
  type TableInfo,
  textOf,
} from '../info.js'

export function affinityOf(type: string): 'integer' | 'text' | 'none' | 'real' | 'numeric' {
  if (type.includes('int')) return 'integer'
  if (/char|clob|text/.test(type)) return 'text'
  if (type === '' || type === 'any' || type.includes('blob')) return 'none'
  return /real|floa|doub/.test(type) ? 'real' : 'numeric'
}

/** A declared type binds nothing in SQLite. It only says what its author meant to keep there. */
function describeType(type: string): ColumnType {
  const of = (kind: ColumnKind) => ({ type, kind })
  if (type.startsWith('bool') || type === 'tinyint(1)') return of('boolean')
  if (/bigint|big int|int8/.test(type)) return { ...of('bigint'), range: integerRange(64) }
  if (/point|interval/.test(type)) return of('any')
  const affinity = affinityOf(type)
  if (affinity === 'integer') return { ...of('integer'), range: integerRange(64) }
  if (affinity === 'text') return of('text')
  if (affinity === 'real') return of('float')
  if (/blob|binary|bytea/.test(type)) return of('binary')
  if (/^(num|dec|money)/.test(type)) return { ...of('decimal'), digits: digitsOf(type) }
  if (/datetime|timestamp/.test(type)) return of('timestamp')
  if (type === 'date' || type === 'uuid') return of(type)
  if (type.startsWith('json')) return of('json')
  return of(type.startsWith('time') ? 'other' : 'any')
}

/** No pragma tells a column's collation. */
function collationOf(name: string, definition: string): string | undefined {
  if (!/collate/i.test(definition)) return undefined
  const escaped = name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
  const pattern = `[(,]\\s*["'\`[]?${escaped}["'\`\\]\\s](?:[^,(]|\\([^)]*\\))*?collate\\s+["']?(\\w+)`
  return new RegExp(pattern, 'i').exec(definition)?.[1]?.toLowerCase()
}

function describeColumn(row: SqlRow, table: SqlRow, rowid: string | undefined): ColumnInfo {
  const name = String(row.name)
  const collation = collationOf(name, String(table.definition))
  return {
    ...describeType(String(row.type).toLowerCase()),
    name,
    nullable: Number(row.required) === 0 && name !== rowid,
    fallback: /^null$/i.test(String(row.fallback)) ? undefined : String(row.fallback),
    automatic: name === rowid,
    generated: Number(row.hidden) > 1,
    collation,
    holdsJson: [doubleQuote(name), name].some((each) =>
      String(table.definition).toLowerCase().includes(`json_valid(${each.toLowerCase()})`),
    ),
    // A view's definition does not show the collations of its columns.
    loose: table.kind === 'view' || (collation ?? 'binary') !== 'binary',
  }
}

function describeTable(
  table: SqlRow,
  rows: Record<'columns' | 'indexes' | 'keys', SqlRow[]>,
): TableInfo {
  const primary = rows.columns
    .filter(({ pk }) => Number(pk) > 0)
    .sort((left, right) => Number(left.pk) - Number(right.pk))
    .map(({ name }) => String(name))
  const indexes = groupsOf(rows.indexes, 'name').map((members): IndexInfo => {
    const { name, isunique, origin, partial, definition } = members[0]
    return {
      name: String(name),
      columns: members.map(({ member }) => textOf(member) ?? ''),
      unique: Number(isunique) === 1,
      primary: origin === 'pk',
      constrains: origin !== 'c',
      condition: Number(partial) ? /\)\s*where\s*(.*)$/is.exec(String(definition))?.[1] : undefined,
    }
  })
  // The one kind of primary key that has no index is the row's own number.
  const rowid =
    primary.length === 1 && !indexes.some((index) => index.primary) ? primary[0] : undefined
  if (rowid !== undefined)
    indexes.unshift({ name: 'primary', columns: primary, unique: true, primary: true })
  const place = ['rowid', '_rowid_', 'oid'].find(
    (word) => !rows.columns.some(({ name }) => String(name).toLowerCase() === word),
  )
  return {
    name: String(table.name),
    isView: table.kind === 'view',
    columns: rows.columns
      .filter(({ hidden }) => Number(hidden) !== 1)
      .map((row) => describeColumn(row, table, rowid)),
    indexes,
    foreignKeys: groupsOf(rows.keys, 'id')
      .reverse()
      .map((parts) => ({
        columns: parts.map(({ member }) => String(member)),
        table: String(parts[0].parent),
        // None where the key leads to the parent's primary key.
        foreignColumns: parts.flatMap(({ target }) => textOf(target) ?? []),
      })),
    hasTriggers: Number(table.triggers) > 0,
    hidesConflicts: /\bon\s+conflict\s+(ignore|replace)\b/i.test(String(table.definition)),
    rowPlace: table.kind === 'table' && Number(table.bare) === 0 && place ? [place] : undefined,
  }
}

const makers = {
  _prisma_migrations: 'prisma',
  django_migrations: 'django',
  ar_internal_metadata: 'rails',
} as const

export async function readSqliteCatalogue(run: Run, subject: Subject): Promise<TableInfo[]> {
  const schema = subject.table?.schema ?? subject.schema ?? 'main'
  const master = `${doubleQuote(schema)}.sqlite_master`
  // Reading this first also makes the connection notice what another process has created.
  const { rows: entries } = await run(
    `select type, name, tbl_name as owner, sql as definition from ${master}
    where ? is null or tbl_name = ? collate nocase or name in ('${Object.keys(makers).join("', '")}')`,
    [subject.table?.name ?? null, subject.table?.name ?? null],
  )
  const maker = Object.entries(makers).find(([table]) =>
    entries.some(({ name }) => name === table),
  )?.[1]
  const definitions = new Map(
    entries
      .filter(({ type }) => type !== 'trigger')
      .map(({ name, definition }) => [name, definition]),
  )
  const triggered = new Set(
    entries
      .filter(({ type }) => type === 'trigger')
      .map(({ owner }) => String(owner).toLowerCase()),
  )
  const listed = await run(
    `select name, type as kind, wr as bare from pragma_table_list where schema = ? collate nocase and ${
      subject.table
        ? 'name = ? collate nocase'
        : "type <> 'shadow' and name not like 'sqlite\\_%' escape '\\'"
    } order by name`,
    [schema, ...(subject.table ? [subject.table.name] : [])],
  )

  async function describe(tables: SqlRow[]): Promise<TableInfo[]> {
    const read = async (selected: string, pragma: string, order: string, more = '') => {
      const sql = `select t.value as owner, ${selected} from json_each(?) t, pragma_${pragma}(t.value, ?) p${more} order by ${order}`
      const names = JSON.stringify(tables.map(({ name }) => name))
      return groupRows(
        (await run(sql, more ? [names, schema, schema] : [names, schema])).rows,
        'owner',
      )
    }
    const columns = await read(
      'p.name, p.type, p."notnull" as required, p.dflt_value as fallback, p.pk, p.hidden',
      'table_xinfo',
      'p.cid',
    )
    const indexes = await read(
      'p.name, p."unique" as isunique, p.origin, p.partial, i.name as member',
      'index_list',
      'p.name, i.seqno',
      ', pragma_index_info(p.name, ?) i',
    )
    const keys = await read(
      'p.id, p."table" as parent, p."from" as member, p."to" as target',
      'foreign_key_list',
      'p.id, p.seq',
    )
    return tables.map((table) => {
      const { name } = table
      return describeTable(
        {
          ...table,
          definition: definitions.get(name),
          triggers: triggered.has(String(name).toLowerCase()),
        },
        {
          columns: columns(name),
          indexes: indexes(name).map((row) => ({ ...row, definition: definitions.get(row.name) })),
          keys: keys(name),
        },
      )
    })
  }

  /** One broken view, or a virtual table whose module is missing, fails the query for all. */
  async function describeEach(tables: SqlRow[]): Promise<TableInfo[]> {
    try {
      return tables.length > 0 ? await describe(tables) : []
    } catch (error) {
      const { code, message } = error as DriverError
      if (code !== 'SQLITE_ERROR' || subject.table) throw error
      if (tables.length === 1)
        return [
          {
            ...describeTable(tables[0] as SqlRow, { columns: [], indexes: [], keys: [] }),
            problem: message,
          },
        ]
      const half = tables.length >> 1
      return [
        ...(await describeEach(tables.slice(0, half))),
        ...(await describeEach(tables.slice(half))),
      ]
    }
  }
  return (await describeEach(listed.rows)).map((info) => ({ ...info, maker }))
}
