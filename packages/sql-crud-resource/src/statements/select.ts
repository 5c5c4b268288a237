import type { Filter, Row, StoreQuery } from '@portcullis/crud-resource/store'
import { direction } from '../catalogue/definition.js'
import { decodeRow, selectList, type Table } from '../catalogue/table.js'
import type { Run } from '../connection/run.js'
import { indexHint, isEmpty, varyingKeys } from './seek.js'
import { Statement } from './statement.js'

export async function selectRows(table: Table, run: Run, query: StoreQuery): Promise<Row[]> {
  const { dialect } = table
  const { filter, limit, skip, fields } = query
  const ranges = query.ranges?.filter((range) => !isEmpty(table, range))
  const sort = dialect.name === 'mysql' ? varyingKeys(query.sort, ranges) : query.sort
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
  return rows.map(fields ? (row) => decodeRow(table, columns, row) : table.decodeAll)
}

export async function countRows(table: Table, run: Run, filter: Filter): Promise<number> {
  const statement = new Statement(table)
  const sql = `select count(*) as total from ${table.name.sql} where ${statement.where(filter)}`
  return Number((await run(sql, statement.parameters)).rows[0]?.total)
}
