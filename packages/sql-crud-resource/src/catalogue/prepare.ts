import {
  type Model,
  mismatchError,
  optionError,
  ownValue,
  type Reference,
  type Store,
  type StoreContext,
} from '@portcullis/crud-resource/store'
import { type Database, type Run, runOn } from '../connection/run.js'
import type { TimeFormat } from '../dialects/dialect.js'
import type { TableInfo } from '../dialects/info.js'
import { postgres } from '../dialects/postgres/dialect.js'
import type { SqlStoreOptions } from '../options.js'
import { constrainTable } from './constrain.js'
import { createMissingParts, createTableStatement } from './create.js'
import { type Definition, findColumn, inspect } from './definition.js'
import { dialectOf, foldName, nameTable } from './dialects.js'
import { liveColumnStatement, missingIndexes, withDirections } from './indexes.js'
import { placeFields } from './layout.js'
import { codecLikeKey } from './references.js'
import { adviseOnColumns, checkColumn, reviewSession, reviewTable } from './review.js'
import { knownTable } from './snapshot.js'
import { bindColumn, bindTable, type Column, type Source, type Table } from './table.js'

const reviewed = new WeakSet<object>()

/** Creates what may be created, then checks the table against the model. */
export async function prepareTable(
  model: Model,
  options: SqlStoreOptions,
  context: StoreContext,
): Promise<{ table: Table; constrain: Required<Store>['constrain'] }> {
  const db = options.db as Database
  const { log } = context
  const warn = (message: string) => log.warn(`sql-crud-resource: ${message}`)
  const dialect = await dialectOf(db)
  const name = nameTable(dialect, options.table)
  const definition: Definition = {
    dialect,
    name,
    model,
    placements: placeFields(dialect, model, options.columns),
    // One to another database is refused when the relation is linked.
    references: (context.references ?? []).filter(
      ({ source }) => !source || (source as Source).db === db,
    ),
  }
  for (const path of Object.keys(options.timeFormats ?? {})) {
    if (model.paths.get(path)?.type !== 'date')
      throw optionError(`timeFormats: ${path} is not a date-time field`)
  }

  const constrain = async (reference: Reference) => {
    if (!definition.isNew) return
    await db.connection().execute((own) => constrainTable(definition, runOn(own), reference, warn))
  }

  return db.connection().execute(async (connection) => {
    const run = runOn(connection)
    const known = knownTable(options.catalogue, name)
    const found = await complete(
      definition,
      run,
      known ?? (await inspect(definition, run)),
      options,
      warn,
    )
    const info = { ...found, indexes: withDirections(definition, found) }
    const columns: Column[] = []
    for (const placement of definition.placements) {
      const { field } = placement
      const column = findColumn(definition, info, placement.column)
      if (!column)
        throw mismatchError(
          `the column ${name.name}.${placement.column} does not exist; ${hint(model)}`,
        )
      const quoted = dialect.quote(column.name)
      const site = { field, column, reference: `${dialect.quote(name.name)}.${quoted}` }
      const timeFormat = ownValue(options.timeFormats, field.path) as TimeFormat | undefined
      const codec =
        codecLikeKey(definition, info, field, column) ??
        (await dialect.codec(site, { run, table: name, info, timeFormat, warn }))
      columns.push(bindColumn(site, codec, quoted, columns.length))
    }
    const table = bindTable(definition, info, columns)
    reviewTable(definition, table, warn)
    // Whoever asked the database for the definition has not chosen its collations.
    if (!known) await adviseOnColumns(table, run, context)

    if (dialect === postgres && !reviewed.has(db)) {
      reviewed.add(db)
      await reviewSession(run, warn)
    }
    return { table, constrain }
  })
}

const hint = ({ readOnly }: Model) =>
  readOnly ? 'create it' : 'create it, or set createMissing: true'

/** The table, once what is missing and may be created is there. */
async function complete(
  definition: Definition,
  run: Run,
  info: TableInfo | undefined,
  options: SqlStoreOptions,
  warn: (message: string) => void,
): Promise<TableInfo> {
  const { dialect, name, model, placements } = definition
  const createMissing = !model.readOnly && (options.createMissing ?? 'indexes')
  const stored = placements.map(({ column }) => info && findColumn(definition, info, column))
  // A table that does not fit is refused before anything is added to it.
  for (const [at, { field }] of placements.entries()) checkColumn(definition, field, stored[at])
  const whole = !stored.includes(undefined)
  const mayIndex =
    info && whole && (createMissing === true || !liveColumnStatement(definition, info))
  const lacksIndexes = mayIndex && missingIndexes(definition, info).length > 0
  let current = info
  if ((createMissing === true && !whole) || (createMissing && lacksIndexes)) {
    await createMissingParts(definition, run, createMissing === true).catch((error: Error) => {
      const failure = error.cause instanceof Error && dialect.classify(error.cause, '', name.name)
      if (!whole || !failure || failure.kind !== 'privilege') throw error
      const privilege =
        dialect.name === 'postgres' ? 'does not own' : 'lacks the INDEX privilege on'
      warn(`the database user ${privilege} the table ${name.name}, and so cannot create an index`)
    })
    current = await inspect(definition, run)
  }
  if (current) return current
  const statement =
    createMissing === false && !model.readOnly
      ? `; or run: ${createTableStatement(definition)}`
      : ''
  throw mismatchError(
    `the table ${[name.schema ?? [], name.name].flat().join('.')} does not exist; ${hint(model)}${statement}`,
  )
}

/** Whether the table has `_id` for its id: it exists, and has no column `id`. */
export async function lacksIdColumn(options: SqlStoreOptions): Promise<boolean> {
  const db = options.db as Database
  const dialect = await dialectOf(db)
  const info = await inspect({ dialect, name: nameTable(dialect, options.table) }, runOn(db))
  const wanted = foldName(dialect, options.columns?.id ?? 'id')
  return info !== undefined && !info.columns.some(({ name }) => foldName(dialect, name) === wanted)
}
