import type { Run, SqlRow } from '../../connection/run.js'
import {
  type ColumnInfo,
  type ColumnType,
  digitsOf,
  groupRows,
  groupsOf,
  integerRange,
  type Subject,
  type TableInfo,
  textOf,
} from '../info.js'

/** Each takes the test that picks the tables, given the names of its two columns. */
type Chosen = (schema?: string, table?: string) => string

const queries = {
  tables: (chosen: Chosen) => `
    select table_name as name, table_type as kind, table_comment as comment, engine as engine
    from information_schema.tables where ${chosen()} and table_type <> 'SEQUENCE' order by table_name`,

  columns: (chosen: Chosen) => `
    select table_name as owner, column_name as name, cast(column_type as char) as type,
      is_nullable as nullable, cast(column_default as char) as fallback, extra as extra,
      collation_name as \`collation\`, character_maximum_length as length,
      cast(column_comment as char) as comment, privileges as rights
    from information_schema.columns where ${chosen()} order by ordinal_position`,

  indexes: (chosen: Chosen) => `
    select table_name as owner, index_name as name, non_unique as repeats, column_name as member
    from information_schema.statistics where ${chosen()} order by index_name, seq_in_index`,

  foreignKeys: (chosen: Chosen) => `
    select table_name as owner, constraint_name as name, column_name as member,
      referenced_table_name as parent, referenced_column_name as target
    from information_schema.key_column_usage
    where ${chosen()} and referenced_table_schema = table_schema order by constraint_name, ordinal_position`,

  triggers: (chosen: Chosen) => `
    select event_object_table as owner, concat(action_timing, ' ', event_manipulation) as moment
    from information_schema.triggers where ${chosen('event_object_schema', 'event_object_table')}`,

  // MariaDB's JSON is text with such a check.
  checks: (chosen: Chosen) => `
    select table_name as owner, cast(check_clause as char) as clause
    from information_schema.check_constraints where ${chosen('constraint_schema')}`,
}

const me = `cast(grantee as binary) = concat(char(39), replace(current_user(), '@', concat(char(39), '@', char(39))), char(39)) and privilege_type = 'TRIGGER'`
const seesTriggersQuery = `
  select 1 from information_schema.user_privileges where ${me}
  union select 1 from information_schema.schema_privileges where ${me} and coalesce(?, database()) like table_schema`

const integerBits: Record<string, number> = { tiny: 8, small: 16, medium: 24, '': 32, big: 64 }
const escapes: Record<string, string> = { n: '\n', r: '\r', 0: '\0' }

function describeType(type: string, length: number | undefined): ColumnType {
  const bits = integerBits[/^(tiny|small|medium|big|)int\b/.exec(type)?.[1] ?? 'none']
  if (bits) {
    const kind = type === 'tinyint(1)' ? 'boolean' : bits === 64 ? 'bigint' : 'integer'
    return { type, kind, range: integerRange(bits, type.includes('unsigned')) }
  }
  if (/^(var)?char|^\w*text/.test(type)) return { type, kind: 'text', length }
  if (/^(var)?binary|^\w*blob/.test(type))
    return { type, kind: type === 'binary(16)' ? 'uuid' : 'binary', length }
  if (type.startsWith('decimal')) return { type, kind: 'decimal', digits: digitsOf(type) }
  if (/^(double|float)/.test(type)) return { type, kind: 'float' }
  if (/^(datetime|timestamp)/.test(type)) return { type, kind: 'timestamp' }
  if (type === 'date' || type === 'json' || type === 'uuid') return { type, kind: type }
  if (!/^(enum|set)/.test(type)) return { type, kind: 'other' }
  const labels = [...type.matchAll(/'((?:[^'\\]|''|\\.)*)'/gs)].map(([, label = '']) =>
    label.replace(/''|\\(.)/gs, (_, escaped) => (escaped ? (escapes[escaped] ?? escaped) : "'")),
  )
  // The catalogue shows a character beyond the basic plane as a question mark.
  const choices = type.includes('?') ? undefined : labels
  return { type, kind: type.startsWith('enum') ? 'enum' : 'other', choices }
}

function describeColumn(row: SqlRow, checks: string[]): ColumnInfo {
  const [name, extra] = [String(row.name), String(row.extra)]
  const found = describeType(String(row.type), row.length === null ? undefined : Number(row.length))
  const generated = /(virtual|stored|persistent) generated|row (start|end)/i.test(extra)
  const collation = textOf(row.collation)
  return {
    ...found,
    kind:
      found.kind === 'text' && checks.includes(`json_valid(${backtick(name)})`)
        ? 'json'
        : found.kind,
    name,
    nullable: row.nullable === 'YES',
    // MariaDB reports the lack of a default as the word NULL.
    fallback:
      generated || row.fallback === null || row.fallback === 'NULL'
        ? undefined
        : String(row.fallback),
    automatic: extra.includes('auto_increment'),
    generated,
    restamped: /on update/i.test(extra),
    collation,
    loose: collation !== undefined && !/(nopad|0900)_bin$/.test(collation),
    comment: textOf(row.comment),
    hidden: !String(row.rights).includes('select'),
  }
}

export const backtick = (identifier: string) => `\`${identifier.replaceAll('`', '``')}\``

export async function readMysqlCatalogue(
  run: Run,
  { schema, table }: Subject,
  isMaria: boolean,
): Promise<TableInfo[]> {
  const names = [table?.schema ?? schema ?? null, ...(table ? [table.name] : [])]
  const chosen: Chosen = (schemaColumn = 'table_schema', tableColumn = 'table_name') =>
    `${schemaColumn} = coalesce(?, database())${table ? ` and ${tableColumn} = ?` : ''}`
  const read = async (name: keyof typeof queries) => (await run(queries[name](chosen), names)).rows
  const tables = await read('tables')
  if (tables.length === 0) return []
  const columns = groupRows(await read('columns'), 'owner')
  const indexes = groupRows(await read('indexes'), 'owner')
  const triggers = groupRows(await read('triggers'), 'owner')
  const foreignKeys = groupRows(table ? [] : await read('foreignKeys'), 'owner')
  const checks = groupRows(isMaria && !table ? await read('checks') : [], 'owner')
  const seesTriggers = (await run(seesTriggersQuery, names.slice(0, 1))).rows.length > 0
  return tables.map(({ name, kind, comment, engine }) => {
    const isView = String(kind).includes('VIEW')
    const clauses = checks(name).map(({ clause }) => String(clause))
    return {
      name: String(name),
      isView,
      columns: columns(name).map((row) => describeColumn(row, clauses)),
      indexes: groupsOf(indexes(name), 'name').map((rows) => ({
        name: String(rows[0].name),
        columns: rows.map(({ member }) => textOf(member) ?? ''),
        unique: Number(rows[0].repeats) === 0,
        primary: rows[0].name === 'PRIMARY',
      })),
      foreignKeys: groupsOf(foreignKeys(name), 'name').map((rows) => ({
        columns: rows.map(({ member }) => String(member)),
        table: String(rows[0].parent),
        foreignColumns: rows.map(({ target }) => String(target)),
      })),
      transactional: !/^(myisam|mrg_myisam|aria|memory|csv|archive)$/i.test(String(engine)),
      lockable: columns(name).some(({ rights }) => String(rights).includes('update')),
      hasTriggers: triggers(name).length > 0 || !seesTriggers,
      fillsNewRows: triggers(name).some(({ moment }) => moment === 'BEFORE INSERT'),
      comment: isView ? undefined : textOf(comment),
      problem:
        isView && columns(name).length === 0
          ? 'the view refers to something that is gone'
          : undefined,
    }
  })
}
