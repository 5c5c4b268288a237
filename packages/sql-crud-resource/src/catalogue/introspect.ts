import {
  chooseTables,
  defineTables,
  type FoundResource,
  type FoundTable,
  optionError,
  type Remark,
  type TableChoice,
  whyInternal,
} from '@portcullis/crud-resource/store'
import { type Database, type Run, runOn } from '../connection/run.js'
import type { Dialect } from '../dialects/dialect.js'
import type { ColumnInfo, TableInfo } from '../dialects/info.js'
import {
  checkDatabase,
  type KyselyLike,
  type SqlCatalogue,
  type SqlStoreOptions,
} from '../options.js'
import { columnSchema } from './column-schemas.js'
import { checkIdentifier, dialectOf, foldName, nameTable } from './dialects.js'
import { coversAllRows } from './indexes.js'
import { keepCatalogue } from './snapshot.js'

export interface IntrospectOptions extends TableChoice {
  /** The schema to read. Default: the connection's own. */
  schema?: string
}

/** Options for `sqlCrudResource`, as plain data. Add `db`, a `prefix` and `access`. */
export interface SqlResource extends FoundResource {
  table: SqlStoreOptions['table']
  createMissing: false
}

export interface SqlIntrospection {
  resources: SqlResource[]
  /** The tables and columns that are left out. */
  skipped: Remark[]
  /** What is served otherwise than one would expect. */
  notes: Remark[]
  /** Give it to each resource, and none reads its table's definition again. */
  catalogue: SqlCatalogue
}

/** Reads the database's catalogue, and gives a resource for each table and view. It changes nothing. */
export async function introspect(
  db: KyselyLike,
  options: IntrospectOptions = {},
): Promise<SqlIntrospection> {
  const { schema, only, except, ...unknown } = options
  for (const name of Object.keys(unknown))
    throw optionError(`${name} is not an option of introspect`)
  checkDatabase(db)
  const dialect = await dialectOf(db as Database)
  if (schema !== undefined) checkIdentifier(dialect, schema, 'schema')
  const run = runOn(db as Database)
  const all = await dialect.readCatalogue(run, { schema })
  const chosen = chooseTables(
    all.map(({ name }) => name),
    { only, except },
  )
  const byName = new Map(all.map((info) => [foldName(dialect, info.name), info]))
  for (const info of all) byName.set(info.name, info)
  const reader: Reader = { dialect, run, schema, byName, skipped: [], notes: [] }

  const candidates = all
    .filter(({ name }) => chosen.has(name))
    .flatMap((info) => candidateOf(reader, info) ?? [])
  await dropFalseKeys(reader, candidates)
  const tables = candidates.map((candidate) => describeTable(reader, candidate))
  const { skipped, notes } = reader
  const resources = defineTables(tables, notes).map(({ name, ...rest }): SqlResource => {
    const table =
      schema === undefined && !name.includes('.') ? name : { ...(schema && { schema }), name }
    return { name, table, ...rest, createMissing: false }
  })
  return { resources, skipped, notes, catalogue: keepCatalogue(schema, all) }
}

interface Reader extends Pick<SqlIntrospection, 'skipped' | 'notes'> {
  dialect: Dialect
  run: Run
  schema?: string
  byName: Map<string, TableInfo>
}

/** A table that can be served, with the columns that can. */
interface Candidate {
  info: TableInfo
  columns: ColumnInfo[]
  key: ColumnInfo[]
  uniqueKeys: string[][]
}

function candidateOf(reader: Reader, info: TableInfo): Candidate | undefined {
  const { dialect, skipped } = reader
  const { name } = info
  const unreadable = 'the database user lacks the SELECT privilege on it'
  const reasonFor = (column: ColumnInfo) =>
    column.hidden
      ? unreadable
      : column.name === ''
        ? 'it has no name'
        : dialect.refuseName?.(column.name)
  const columns = info.columns.filter((column) => !reasonFor(column))
  const empty = info.columns.length === 0 ? 'it has no columns' : unreadable
  const reason =
    whyInternal(name) ??
    info.problem ??
    dialect.refuseName?.(name) ??
    (columns.length === 0 ? empty : undefined)
  if (reason) {
    skipped.push({ name, reason })
    return undefined
  }
  for (const column of info.columns.filter((each) => !columns.includes(each))) {
    skipped.push({ name: `${name}.${column.name}`, reason: reasonFor(column) as string })
  }

  const unique = info.indexes
    .filter((index) => index.unique && coversAllRows(index))
    .sort(
      (left, right) =>
        Number(right.primary) - Number(left.primary) || left.columns.length - right.columns.length,
    )
    .map((index) => ({
      index,
      parts: index.columns.flatMap((part) => columns.find((column) => column.name === part) ?? []),
    }))
    .filter(({ index, parts }) => parts.length === index.columns.length)
  const keyed = unique.find(
    ({ index, parts }) =>
      parts.length <= 16 &&
      parts.every(
        ({ kind, nullable }) => kind !== 'json' && kind !== 'array' && (index.primary || !nullable),
      ),
  )
  const uniqueKeys = unique.filter((each) => each !== keyed).map(({ index }) => index.columns)
  return { info, columns, key: keyed?.parts ?? [], uniqueKeys }
}

function describeTable(reader: Reader, { info, columns, key, uniqueKeys }: Candidate): FoundTable {
  const { dialect } = reader
  const asMeant = (column: ColumnInfo): ColumnInfo => {
    // Django's only use of this type is for a UUID, where the database has none.
    if (column.type === 'char(32)' && reader.byName.has('django_migrations'))
      return { ...column, kind: 'uuid' }
    return column.holdsJson && column.kind === 'text' ? { ...column, kind: 'json' } : column
  }
  if (info.transactional === false)
    reader.notes.push({
      name: info.name,
      reason: 'its engine has no transactions, so a failed write to several rows is not undone',
    })
  const [first] = key
  // A key that names another table's row is the client's to give, even if it has a counter.
  const refers = info.foreignKeys.some((foreignKey) =>
    foreignKey.columns.includes(first?.name ?? ''),
  )
  const defaulted = first?.generated || (first?.fallback !== undefined && dialect.returns)
  const isFilled = (column: ColumnInfo) =>
    column.automatic ||
    column.generated ||
    (column.fallback !== undefined && (dialect.returns || !key.includes(column)))
  return {
    name: info.name,
    description: info.comment,
    columns: columns.map((column) => ({
      name: column.name,
      schema: columnSchema(asMeant(column), key.includes(column)),
      required:
        !isFilled(column) && (key.includes(column) || (!column.nullable && !info.fillsNewRows)),
    })),
    key: key.map((column) => column.name),
    keyFrom: refers
      ? 'client'
      : first?.automatic && /integer|bigint/.test(first.kind)
        ? 'server'
        : defaulted
          ? 'database'
          : 'client',
    uniqueKeys,
    foreignKeys: info.foreignKeys.flatMap((foreignKey) => spellOut(reader, info, foreignKey)),
  }
}

/** SQLite lets a primary key be null, and PostgreSQL's does not cover the tables that inherit it. */
async function dropFalseKeys(
  { dialect, run, schema, notes }: Reader,
  candidates: Candidate[],
): Promise<void> {
  const doubted = candidates.filter(({ info, key }) =>
    key.some(({ nullable }) => nullable || info.inherited),
  )
  for (let start = 0; start < doubted.length; start += mostColumns) {
    const batch = doubted.slice(start, start + mostColumns)
    const tests = batch.map(({ info, key }, at) => {
      const parts = key.map(({ name }) => dialect.quote(name))
      const flaw = info.inherited
        ? `group by ${parts.join(', ')} having count(*) > 1`
        : `where ${parts.join(' is null or ')} is null`
      return `exists (select 1 from ${nameTable(dialect, { schema, name: info.name }).sql} ${flaw}) as f${at}`
    })
    const [flawed] = (await run(`select ${tests.join(', ')}`)).rows
    for (const candidate of batch.filter((_, at) => Number(flawed?.[`f${at}`]))) {
      const { name, inherited } = candidate.info
      candidate.key = []
      notes.push({
        name,
        reason: `its key is ${inherited ? 'shared by' : 'null in'} some rows, so it is served without one`,
      })
    }
  }
}

const mostColumns = 1000

/** A foreign key may name its parent in another case, and in SQLite may leave out the columns there. */
function spellOut(
  { dialect, byName }: Reader,
  info: TableInfo,
  foreignKey: TableInfo['foreignKeys'][number],
) {
  const parent = byName.get(foreignKey.table) ?? byName.get(foldName(dialect, foreignKey.table))
  if (!parent) return []
  const spelled = ({ columns }: TableInfo, names: string[]) =>
    names.map(
      (name) =>
        columns.find((column) => foldName(dialect, column.name) === foldName(dialect, name))
          ?.name ?? name,
    )
  const given = foreignKey.foreignColumns
  const targets =
    given.length > 0 ? given : (parent.indexes.find(({ primary }) => primary)?.columns ?? [])
  return [
    {
      columns: spelled(info, foreignKey.columns),
      table: parent.name,
      foreignColumns: spelled(parent, targets),
    },
  ]
}
