import type { Store, StoreContext, StoreProvider } from '@portcullis/crud-resource/store'
import { lacksIdColumn, prepareTable } from './catalogue/prepare.js'
import { type Source, type Table, traitsOf } from './catalogue/table.js'
import type { Database, Run } from './connection/run.js'
import { isConflict } from './dialects/dialect.js'
import { checkOptions, type SqlStoreOptions } from './options.js'
import { aggregateRows } from './statements/aggregate/aggregate.js'
import { insertList } from './statements/bulk-insert.js'
import { restatingDefaults } from './statements/defaults.js'
import { earlyChecks } from './statements/deferred-keys.js'
import { deleteAtMostOne, deleteByKey, deleteRows } from './statements/delete.js'
import { loadRows, reserveIds } from './statements/insert.js'
import { Runner } from './statements/runner.js'
import { countRows, selectRows } from './statements/select.js'
import { groupInsert, sharerFor } from './statements/sharer.js'
import { isSimple, updateAtVersion, updateLocked } from './statements/update.js'

/** A store for `crudResource`, for an app that picks its database at run time. */
export function sqlStore(options: SqlStoreOptions): StoreProvider {
  return {
    defaultId: { type: 'integer' },
    anyKey: true,
    partialIndexes: true,
    sibling(name) {
      const { db, table, createMissing } = options
      const schema = typeof table === 'string' ? table.split('.').at(-2) : table.schema
      return sqlStore({ db, table: { schema, name }, createMissing: createMissing !== false })
    },
    prefersUnderscoreId() {
      checkOptions(options)
      return lacksIdColumn(options)
    },
    async open(model, context) {
      checkOptions(options)
      const { table, constrain } = await prepareTable(model, options, context)
      return { ...createStore(options.db as Database, table, context), constrain }
    },
  }
}

function createStore(db: Database, table: Table, { mayShare }: StoreContext): Store {
  const runner = new Runner(db, table)
  const { version } = table.model
  const traits = traitsOf(table)
  // Set here too, so that the statements are right whatever wraps this store.
  for (const [field, found] of traits) field.traits = found
  const sharer = mayShare && !db.isTransaction ? sharerFor(table, runner) : undefined
  const insert = restatingDefaults(table, insertList)
  const load = restatingDefaults(table, loadRows)
  const checkEarly = earlyChecks[table.dialect.name]
  return {
    connection: db,
    table: table.name.name,
    source: { db, table } satisfies Source,
    canJoin: ({ source }) => (source as Source | undefined)?.db === db,
    traits,
    exactCursors: true,
    hasTransactions: table.info.transactional !== false,
    isSerial: table.dialect.name === 'sqlite',
    canLock: table.info.lockable !== false && !table.model.readOnly,
    isConflict: (error) => isConflict(table.dialect, error),
    transaction: (work, call) => runner.transaction(work, call),
    checkReferencesEarly:
      checkEarly && ((call) => runner.single(call, (run) => checkEarly(table, run))),
    find: (query, call) => runner.single(call, (run) => selectRows(table, run, query)),
    count: (filter, call) => runner.single(call, (run) => countRows(table, run, filter)),
    aggregate: (query, call) => runner.single(call, (run) => aggregateRows(table, run, query)),

    insert(records, call) {
      const [only] = records
      if (sharer && only && records.length === 1 && !call.transaction)
        return sharer.insert(only, call)
      const work = (run: Run) => insert(table, run, records)
      return records.length > 1 ? runner.atomic(call, work) : runner.single(call, work)
    },

    insertGroup: mayShare && !db.isTransaction ? groupInsert(table, runner, sharer) : undefined,

    load: (records, call) =>
      runner.single(call, async (run) => {
        await reserveIds(table, run, records)
        return load(table, run, records)
      }),

    update(changes, filter, call) {
      const [only] = changes
      return version && only && changes.length === 1 && isSimple(table, only)
        ? runner.single(call, (run) => updateAtVersion(table, run, only, filter, version))
        : runner.atomic(call, (run) => updateLocked(table, run, changes, filter))
    },

    delete: (filter, call) =>
      call.atMostOne && !table.hasUniqueKey
        ? runner.atomic(call, (run) => deleteAtMostOne(table, run, filter))
        : runner.single(call, (run) => (call.byKey ? deleteByKey : deleteRows)(table, run, filter)),
  }
}
