import { type Field, optionError, searchPattern } from '@portcullis/crud-resource/store'
import type { DriverError, Run } from '../connection/run.js'
import {
  type ColumnAccess,
  type ColumnInfo,
  type Dialect,
  type Failure,
  jsonPath,
  jsonTypes,
  type TableName,
} from './dialect.js'
import { inspectMysql } from './mysql-catalog.js'

const quote = (identifier: string) => `\`${identifier.replaceAll('`', '``')}\``

// Too many connections, shutdown, lock waits, deadlocks, read-only, killed, and out of time.
const unavailable = [1040, 1053, 1203, 1205, 1213, 1290, 1317, 1792, 1836, 1927, 1969, 3024, 4031]
const badValue = [1048, 1264, 1265, 1292, 1364, 1366, 1406, 3819, 4025]

function classify({ errno = 0, message }: DriverError): Failure | undefined {
  if (errno === 1062) {
    return { kind: 'duplicate', index: /for key '(?:[^']*\.)?([^'.]*)'$/.exec(message)?.[1] }
  }
  if (errno === 1451 || errno === 1452) return { kind: 'reference' }
  // Text is compared with a column whose character set cannot hold it.
  if ([1267, 1270, 1271, 3988].includes(errno)) return { kind: 'character' }
  if (badValue.includes(errno)) {
    return { kind: 'value', column: /(?:column|field) '([^']*)'/i.exec(message)?.[1] }
  }
  return unavailable.includes(errno) ? { kind: 'unavailable' } : undefined
}

export async function openMysql(run: Run): Promise<Dialect> {
  const [session] = (
    await run('select version() as version, @@sql_mode as mode, @@character_set_client as charset')
  ).rows
  // mysql2 escapes values itself, with backslashes.
  if (String(session?.mode).includes('NO_BACKSLASH_ESCAPES')) {
    throw optionError('db: mysql2 cannot pass values safely with NO_BACKSLASH_ESCAPES in sql_mode')
  }
  if (session?.charset !== 'utf8mb4') throw optionError('db: the connection must use utf8mb4')
  return createMysql(String(session.version).includes('MariaDB'))
}

function createMysql(isMaria: boolean): Dialect {
  // Plain utf8mb4_bin would ignore trailing spaces.
  const binary = isMaria ? 'utf8mb4_nopad_bin' : 'utf8mb4_0900_bin'
  const exactText = `character set utf8mb4 collate ${binary}`
  const asText = (value: string) => `convert(${value} using utf8mb4) collate ${binary}`

  function fromText(text: string, { type }: Field): string {
    if (type === 'integer' || type === 'number') return `(${text} + 0e0)`
    return type === 'boolean' ? `(${text} in ('true', '1'))` : asText(text)
  }

  function columnType({ type, schema }: Field): string {
    if (jsonTypes.includes(type)) return 'json'
    const fixed = { integer: 'bigint', number: 'double', boolean: 'boolean', date: 'datetime(3)' }
    if (type in fixed) return fixed[type as keyof typeof fixed]
    const length = type === 'string' ? (schema.maxLength ?? Number.POSITIVE_INFINITY) : 36
    return `${length <= 700 ? `varchar(${length})` : 'longtext'} ${exactText}`
  }

  function access(field: Field, column: ColumnInfo, key: string, table: TableName): ColumnAccess {
    const { type } = column
    const change = (problem: string, to: string) => ({
      problem,
      statement:
        `alter table ${table.sql} modify ${quote(column.name)} ${to}` +
        (column.nullable ? '' : ' not null'),
    })
    if (jsonTypes.includes(field.type)) return { key, read: `cast(${key} as char)` }
    if (field.type === 'date') {
      const read = `concat(left(date_format(${key}, '%Y-%m-%dT%H:%i:%s.%f'), 23), 'Z')`
      if (!/\([4-6]\)/.test(type)) return { key, read }
      const problem = 'is finer than a millisecond, so its indexes cannot be used'
      const rounded = `(${key} - interval (microsecond(${key}) % 1000) microsecond)`
      return { key: rounded, read, advice: change(problem, 'datetime(3)') }
    }
    // A float is read as its shortest text, and so must be compared as that.
    if (type.startsWith('float')) return { key: `(concat(${key}) + 0e0)`, read: key }
    if (/^enum|^date$|^uuid$/.test(type)) return { key: asText(key), read: asText(key) }
    if (!column.collation || column.collation === binary) return { key, read: key }
    const problem = `compares by the collation ${column.collation}, not by code point`
    return { key, read: key, advice: change(problem, `${type} ${exactText}`) }
  }

  return {
    name: 'mysql',
    quote,
    placeholder: () => '?',
    encode: (field, value) =>
      field.type === 'date' ? String(value).slice(0, 23).replace('T', ' ') : value,
    inspect: inspectMysql,
    columnType,
    automaticId: 'bigint not null auto_increment primary key',
    access,
    classify,

    async exclusively(run, table, work) {
      const name = "md5(concat('portcullis:', coalesce(?, database()), '.', ?))"
      const names = [table.schema ?? null, table.name]
      const [lock] = (await run(`select get_lock(${name}, 600) as held`, names)).rows
      if (Number(lock?.held) !== 1) throw new Error(`another process is changing ${table.name}`)
      await work().finally(() => run(`select release_lock(${name})`, names))
    },

    jsonValue(json, steps, field) {
      const found = `json_extract(${json}, ${jsonPath(steps)})`
      const present = `json_type(${found}) <> 'NULL'`
      if (jsonTypes.includes(field.type)) return `(case when ${present} then 1 end)`
      const text = isMaria ? `json_value(${json}, ${jsonPath(steps)})` : `json_unquote(${found})`
      return fromText(`(case when ${present} then ${text} end)`, field)
    },

    // A count, because the optimiser mishandles json_table when it turns EXISTS into a join.
    someElement: (json, steps, field, test) =>
      `(select count(*) from json_table(${json}, ${jsonPath(steps)} ` +
      `columns (item longtext ${exactText} path '$')) as element ` +
      `where ${test(fromText('element.item', field))}) > 0`,

    search: (key, condition, bind) => `${asText(key)} regexp ${bind(searchPattern(condition))}`,

    limitTime(sql, duration) {
      // By default a sort looks only at the first 1,024 bytes, and a cursor would then skip rows.
      if (isMaria) {
        return `set statement max_statement_time=${duration / 1000}, max_sort_length=16384 for ${sql}`
      }
      const hints = `/*+ MAX_EXECUTION_TIME(${duration}) SET_VAR(max_sort_length=16384) */`
      return sql.startsWith('select ') ? `select ${hints}${sql.slice(6)}` : sql
    },
  }
}
