import {
  type Field,
  type Index,
  mismatchError,
  type StoreContext,
} from '@portcullis/crud-resource/store'
import type { Run } from '../connection/run.js'
import { holdsAsText } from '../dialects/dialect.js'
import type { ColumnInfo, IndexInfo, TableInfo } from '../dialects/info.js'
import { columnOf, type Definition } from './definition.js'
import {
  blockingIndexes,
  coversAllRows,
  createIndexStatement,
  dropIndexStatement,
  indexesFor,
  liveColumnStatement,
  sameColumns,
} from './indexes.js'
import { keyIndexes, type Table } from './table.js'

export function checkColumn(
  { dialect, name, model }: Definition,
  field: Field,
  column?: ColumnInfo,
): void {
  if (!column) return
  const subject = `the column ${name.name}.${column.name}`
  if (!dialect.holds(column, field)) {
    throw mismatchError(
      `${subject} is ${column.type}, but ${field.path} is of the type ${field.type}`,
    )
  }
  if (field.nullable && !column.nullable) {
    throw mismatchError(`${subject} is not null, but ${field.path} is nullable`)
  }
  const counted = field.type === 'integer' || holdsAsText(column, field)
  const numbers = column.automatic || (dialect.returns && column.fallback?.includes('('))
  if (field === model.id && model.generatesId && !model.readOnly && counted && !numbers) {
    throw mismatchError(
      `${subject} does not number new rows; give it a sequence, or set id: { from: 'client' } if clients choose the ids`,
    )
  }
}

export function reviewTable(
  definition: Definition,
  { info, key, columns, model }: Table,
  warn: (message: string) => void,
): void {
  const { name } = definition.name
  // A view has no indexes to tell by.
  if (key.length > 0 && info.indexes.length > 0 && keyIndexes(info, key).length === 0) {
    const parts = key.map((part) => `${name}.${part.info.name}`).join(' and ')
    throw mismatchError(`the column ${parts} is the id, but is not a primary or unique key`)
  }
  reviewSoftDelete(definition, info, warn)
  if (info.transactional === false && !model.readOnly)
    warn(
      `the engine of ${name} has no transactions, so a failed write to several rows is not undone`,
    )
  for (const index of model.indexes) {
    const found = indexesFor(definition, info, index)
    const statement = () => statementsFor(definition, info, index).join('; ')
    const unlessSet = index.unlessSet && columnOf(definition, index.unlessSet)
    if (found.length === 0) {
      if (index.unique) throw mismatchError(`an index is missing; run: ${statement()}`)
      warn(`an index is missing; run: ${statement()}`)
    } else if (index.unique && !found.some((each) => coversAllRows(each, unlessSet))) {
      const fields = index.keys.map(({ field }) => field.path).join(' and ')
      const { name: partial, condition } = found[0] as IndexInfo
      warn(
        `the unique index ${partial} is partial, so outside of ${condition} rows of ${name} may share their ${fields}; to stop that, run: ${statement()}`,
      )
    }
  }
  for (const column of model.readOnly ? [] : info.columns) {
    if (column.nullable || column.fallback !== undefined || column.automatic || column.generated)
      continue
    if (columns.some((used) => used.info === column)) continue
    const outcome = info.fillsNewRows
      ? 'unless a trigger gives one, creating will fail'
      : 'creating will fail'
    warn(`${name}.${column.name} needs a value but is not in the schema, so ${outcome}`)
  }
}

/** Settings of a PostgreSQL pool that `connectDatabase` would have made. */
export async function reviewSession(run: Run, warn: (message: string) => void): Promise<void> {
  const { rows } = await run(
    "select current_setting('statement_timeout') as timeout, current_setting('extra_float_digits') as digits",
  )
  if (rows[0]?.timeout === '0') warn('set statement_timeout on the pool, or slow queries run on')
  if (Number(rows[0]?.digits) < 1)
    warn('set extra_float_digits = 3 on the pool, or floats are rounded and cursors over them miss')
}

function statementsFor(definition: Definition, info: TableInfo, index: Index): string[] {
  const column = index.unlessSet && liveColumnStatement(definition, info)
  return [...(column ? [column] : []), createIndexStatement(definition, index)]
}

/** Nothing is ever dropped here, so an index from before soft delete is for the app to replace. */
function reviewSoftDelete(
  definition: Definition,
  info: TableInfo,
  warn: (message: string) => void,
): void {
  for (const found of blockingIndexes(definition, info)) {
    const problem = `softDelete: the unique index ${found.name} also holds deleted rows`
    const declared = definition.model.indexes.find(
      ({ unlessSet, keys }) =>
        unlessSet &&
        sameColumns(
          found.columns,
          keys.map(({ field }) => columnOf(definition, field)),
        ),
    )
    if (!declared) {
      warn(
        `${problem}, so their values stay taken; declare it in indexes to be told how to free them`,
      )
      continue
    }
    // The new one first, so that no duplicate can come in between.
    const first =
      indexesFor(definition, info, declared).length > 0
        ? []
        : statementsFor(definition, info, declared)
    throw mismatchError(
      `${problem}; run: ${[...first, dropIndexStatement(definition, found)].join('; ')}`,
    )
  }
}

const heading =
  'sql-crud-resource: some columns keep their own comparison, in filters, sorts and row scopes:'

export async function adviseOnColumns(
  { dialect, name, columns }: Table,
  run: Run,
  { log, advise }: StoreContext,
): Promise<void> {
  const odd = columns.filter(({ problem }) => problem)
  if (odd.length === 0) return
  const statements = await dialect.recollate(
    run,
    name,
    odd.map(({ info }) => info),
  )
  const lines = odd.map(
    ({ info, problem }, at) =>
      `${name.name}.${info.name} ${problem}; to change it: ${statements[at]}`,
  )
  if (advise) for (const line of lines) advise(heading, line)
  else log.warn([heading, ...lines].join('\n'))
}
