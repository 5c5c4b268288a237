import type { Filter, Row, StoreQuery } from '@portcullis/crud-resource/store'
import { direction } from './definition.js'
import type { Run } from './dialects/dialect.js'
import { Statement } from './statement.js'
import { decodeRow, selectList, type Table } from './table.js'

/** Whether a cursor's range asks for a null in a column that holds none. */
function isEmpty(table: Table, range: Filter): boolean {
  if (range.operator === 'and') return range.filters.some((part) => isEmpty(table, part))
  return range.operator === 'null' && table.byField.get(range.field)?.info.nullable === false
}

/**
 * With an equality before the sort keys, MySQL may seek on the equality alone and walk from there
 * to the cursor. Told which index to use, it seeks on all the keys.
 */
function indexHint({ dialect, indexes, byField }: Table, { filter, sort, ranges }: StoreQuery) {
  if (dialect.name !== 'mysql' || !ranges) return ''
  const parts = filter.operator === 'and' ? filter.filters : [filter]
  const fixed = parts.map((part) => part.operator === 'eq' && byField.get(part.field)?.info.name)
  const order = sort.map(({ field }) => byField.get(field)?.info.name).join()
  const index = indexes.find(
    ({ columns }) =>
      columns.length === fixed.length + sort.length &&
      columns.slice(0, fixed.length).every((column) => fixed.includes(column)) &&
      columns.slice(fixed.length).join() === order,
  )
  return index && fixed.length > 0 ? ` force index (${dialect.quote(index.name)})` : ''
}

export async function selectRows(table: Table, run: Run, query: StoreQuery): Promise<Row[]> {
  const { dialect } = table
  const { filter, sort, limit, skip, fields } = query
  const columns = fields
    ? table.columns.filter(({ field }) => fields.some(({ name }) => name === field.segments[0]))
    : table.columns
  const list = fields ? selectList(columns) : table.selectAll
  const statement = new Statement(table)
  const keys = sort.map(({ field }) => statement.key(field))
  const orderBy = (expressions: string[]) => {
    const terms = sort.map(({ field, descending }, at) => {
      const nullable = field.optional || table.byField.get(field)?.info.nullable !== false
      return expressions[at] + direction(dialect, descending, nullable)
    })
    return terms.length > 0 ? ` order by ${terms.join(', ')}` : ''
  }
  const source = table.name.sql + indexHint(table, query)
  const select = (selected: string, where: Filter) =>
    `select ${selected} from ${source} where ${statement.where(where)}` +
    `${orderBy(keys)} limit ${limit}`
  const within = (range: Filter): Filter => ({ operator: 'and', filters: [filter, range] })

  const ranges = query.ranges?.filter((range) => !isEmpty(table, range))
  let sql: string
  if (!ranges) sql = select(list, filter) + (skip ? ` offset ${skip}` : '')
  else if (ranges.length < 2 || dialect.name === 'mysql') {
    sql = select(list, within({ operator: 'or', filters: ranges }))
  } else {
    // PostgreSQL and SQLite would scan from the start of the index for an OR. Apart, each range
    // is one seek.
    const aliases = keys.map((_, at) => `s${at}`)
    const selected = `${list}, ${keys.map((key, at) => `${key} as ${aliases[at]}`).join(', ')}`
    const parts = ranges.map(
      (range, at) => `select * from (${select(selected, within(range))}) as range${at}`,
    )
    const names = columns.map(({ alias }) => alias).join(', ')
    sql = `select ${names} from (${parts.join(' union all ')}) as page${orderBy(aliases)} limit ${limit}`
  }
  if (query.lock && dialect.name !== 'sqlite') sql += ' for update'
  const { rows } = await run(sql, statement.parameters)
  return rows.map((row) => decodeRow(table, columns, row))
}

export async function countRows(table: Table, run: Run, filter: Filter): Promise<number> {
  const statement = new Statement(table)
  const sql = `select count(*) as total from ${table.name.sql} where ${statement.where(filter)}`
  return Number((await run(sql, statement.parameters)).rows[0]?.total)
}
