import { createHash } from 'node:crypto'
import { type Field, numericFormat, optionError } from '@portcullis/crud-resource/store'
import type { Run } from '../../connection/run.js'
import { type Bind, type Codec, jsonTypes } from '../codec.js'
import { type Dialect, decimalSize, jsonPath } from '../dialect.js'
import type { ColumnInfo, TableName } from '../info.js'
import { backtick, readMysqlCatalogue } from './catalogue.js'
import { mysqlCodec, mysqlHolds } from './codecs.js'
import { classifyMysql } from './errors.js'
import { mysqlSearch } from './search.js'

interface Server {
  isMaria: boolean
  returns: boolean
  database: string
  /** Older drivers take a question mark in a quoted name for a placeholder. */
  skipsNames: boolean
}

export async function mysqlDialectFor(run: Run): Promise<Dialect> {
  const [session] = (
    await run(
      'select version() as version, @@sql_mode as mode, @@character_set_client as charset, database() as name',
    )
  ).rows
  // mysql2 escapes values itself, with backslashes.
  if (String(session?.mode).includes('NO_BACKSLASH_ESCAPES')) {
    throw optionError('db: mysql2 cannot pass values safely with NO_BACKSLASH_ESCAPES in sql_mode')
  }
  if (session?.charset !== 'utf8mb4') throw optionError('db: the connection must use utf8mb4')
  const version = String(session.version)
  const isMaria = version.includes('MariaDB')
  const [probe = {}] = (await run('select ? as `a?`', [1, 2])).rows
  return createMysql({
    isMaria,
    returns: isMaria && !/^10\.[0-4]\./.test(version),
    database: String(session.name),
    skipsNames: 'a?' in probe,
  })
}

/** `modify` replaces a column's whole definition, so all but the collation is taken from the server. */
async function recollate(
  run: Run,
  table: TableName,
  columns: ColumnInfo[],
  exactText: string,
): Promise<string[]> {
  const [shown] = (await run(`show create table ${table.sql}`).catch(() => undefined))?.rows ?? []
  const lines = String(Object.values(shown ?? {})[1])
    .split('\n')
    .map((line) => line.trim().replace(/,$/, ''))
  return columns.map(({ name, type }) => {
    const start = `${backtick(name)} ${type}`
    const rest = lines.find((line) => line.startsWith(start))?.slice(start.length)
    if (rest === undefined) return `give it ${exactText}, and repeat the rest of its definition`
    return `alter table ${table.sql} modify ${start} ${exactText}${rest.replace(/^( CHARACTER SET \w+)?( COLLATE \w+)?/, '')}`
  })
}

function createMysql({ isMaria, returns, database, skipsNames }: Server): Dialect {
  // Plain utf8mb4_bin would ignore trailing spaces.
  const binary = isMaria ? 'utf8mb4_nopad_bin' : 'utf8mb4_0900_bin'
  const exactText = `character set utf8mb4 collate ${binary}`
  const asText = (value: string) => `convert(${value} using utf8mb4) collate ${binary}`

  /** Text that is not of the field's type counts as none, where a cast would make it zero. */
  function fromText(text: string, { type }: Field): Codec {
    const isNumber = type === 'integer' || type === 'number'
    let key = asText(text)
    if (isNumber) key = `(case when ${text} regexp '^-?[0-9][0-9.eE+-]*$' then ${text} + 0e0 end)`
    if (type === 'boolean')
      key = `(case when ${text} in ('true', '1') then 1 when ${text} in ('false', '0') then 0 end)`
    const operand = (stored: string, bind: Bind) =>
      bind(isNumber || type === 'boolean' ? Number(stored) || 0 : stored)
    const isShown = (stored: string, value: unknown) =>
      typeof value === 'string' ? stored === value : Number(stored) === Number(value)
    return { read: key, key, position: { read: `cast(${key} as char)`, isShown, operand } }
  }

  function columnType(field: Field): string {
    const { type, schema } = field
    if (jsonTypes.includes(type)) return 'json'
    const format = numericFormat(field)
    if (format)
      return format === 'int64' ? 'bigint' : `decimal${decimalSize(field, 65) ?? '(65,30)'}`
    const date = `datetime(${field.precise ? 6 : 3})`
    const fixed = { integer: 'bigint', number: 'double', boolean: 'boolean', date }
    if (type in fixed) return fixed[type as keyof typeof fixed]
    const length =
      type === 'string' ? (field.storedLength ?? schema.maxLength ?? Number.POSITIVE_INFINITY) : 36
    return `${length <= 700 ? `varchar(${length})` : 'longtext'} ${exactText}`
  }

  const valid = (json: string) =>
    isMaria ? json : `(case when json_valid(${json}) then ${json} end)`

  return {
    name: 'mysql',
    isMaria,
    quote: backtick,
    placeholder: () => '?',
    refuseName: (name) =>
      name.includes('?') && !skipsNames
        ? 'this version of mysql2 takes its ? for a placeholder'
        : undefined,
    returns,
    readCatalogue: (run, subject) => readMysqlCatalogue(run, subject, isMaria),
    columnType,
    automaticId: 'bigint not null auto_increment primary key',
    holds: mysqlHolds,
    codec: (site) => (reference) => mysqlCodec({ ...site, reference }, asText, binary),
    recollate: (run, table, columns) => recollate(run, table, columns, exactText),
    classify: classifyMysql,
    search: (text, condition, bind) => mysqlSearch(asText(text), condition, bind),
    distinguish: (reads) => [
      `sha2(concat(${reads.map((read) => `ifnull(sha2(${read}, 256), '-')`).join(', ')}), 256)`,
    ],

    async exclusively(run, table, work) {
      // Hashed here, since MySQL 9.6 has no such function. A lock's name may have 64 characters.
      const name = createHash('md5')
        .update(`portcullis:${table.schema ?? database}.${table.name}`)
        .digest('hex')
      const [lock] = (await run('select get_lock(?, 600) as held', [name])).rows
      if (Number(lock?.held) !== 1) throw new Error(`another process is changing ${table.name}`)
      await work().finally(() => run('select release_lock(?)', [name]))
    },

    jsonValue(json, steps, field) {
      const found = `json_extract(${valid(json)}, ${jsonPath(steps)})`
      const present = `json_type(${found}) <> 'NULL'`
      if (jsonTypes.includes(field.type))
        return { read: found, key: `(case when ${present} then 1 end)` }
      const text = isMaria ? `json_value(${json}, ${jsonPath(steps)})` : `json_unquote(${found})`
      return fromText(`(case when ${present} then ${text} end)`, field)
    },

    // A count, because the optimiser mishandles json_table when it turns EXISTS into a join.
    someElement: (_, json, steps, field, test) =>
      `(select count(*) from json_table(case when json_valid(${json}) then ${json} end, ${jsonPath(steps)} ` +
      `columns (item longtext ${exactText} path '$')) as each_1 ` +
      `where ${test(fromText('each_1.item', field))}) > 0`,

    // mysql2 binds a number as a double, which is exact against whole numbers only.
    bindsExactly: (column) =>
      column?.kind === 'text'
        ? column.collation?.startsWith('utf8mb4') === true
        : column?.kind === 'integer' || column?.kind === 'bigint',

    configure(sql, remaining, { columns }, manner) {
      // The time is a part of the text, which must stay the same to be prepared once.
      const duration = manner === 'prepared' ? Math.ceil(remaining / 250) * 250 : remaining
      // By default a sort looks only at the first 1,024 bytes, and a cursor would then skip rows.
      const settings = ['max_sort_length=16384']
      // A `timestamp` is shown and taken in the session's zone.
      if (manner === 'joined' || columns.some(({ type }) => type.startsWith('timestamp')))
        settings.push("time_zone='+00:00'")
      if (manner === 'impatient') settings.push('innodb_lock_wait_timeout=0')
      if (isMaria)
        return `set statement max_statement_time=${duration / 1000}, ${settings.join(', ')} for ${sql}`
      const reads = sql.startsWith('select ')
      // MySQL sorts whole rows, and fails if one does not fit. It takes the memory only as needed.
      if (reads) settings.push('sort_buffer_size=67108864')
      const hints = settings.map((setting) => `SET_VAR(${setting})`)
      if (reads) hints.push(`MAX_EXECUTION_TIME(${duration})`)
      return sql.replace(' ', ` /*+ ${hints.join(' ')} */ `)
    },
  }
}
