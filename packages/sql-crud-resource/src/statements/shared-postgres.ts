import type { Row } from '@portcullis/crud-resource/store'
import { type Column, selectList, type Table } from '../catalogue/table.js'
import type { SqlRow } from '../connection/run.js'
import { typeWitnesses, withKeyFrom } from './insert.js'
import { Shapes } from './shapes.js'
import type { Entry, SharedInsert } from './shared-insert.js'

/** A record that waits for another transaction's lock must not hold up the others for longer. */
const lockWait = '50ms'

const statements = new Shapes<{ sql: string }>()

const literal = (text: string) => `E'${text.replace(/['\\]/g, '\\$&')}'`

/** Each column's values travel as one array, so the statement does not vary with their number. */
function travelsInArray({ write, info: { type, element } }: Column): boolean {
  if (write || type === 'box') return false
  if (!element) return true
  return (
    /^(text|integer|bigint|uuid|enum|boolean|json)$/.test(element.kind) &&
    !/^(character\(|bpchar)/.test(type)
  )
}

/** Holds while the table has no trigger, rule or reference to itself, and makes keys as at boot. */
function fitness({ name, key }: Table): string {
  const table = `${literal(name.sql)}::regclass`
  const keys = key.flatMap(({ info }) => {
    const tests: string[] = []
    if (info.sequence)
      tests.push(`has_sequence_privilege(${literal(info.sequence)}, 'usage, update')`)
    const column = `select from pg_attribute left join pg_attrdef on adrelid = attrelid and adnum = attnum
      where attrelid = ${table} and attname = ${literal(info.name)}`
    if (info.fallback)
      tests.push(`exists (${column} and pg_get_expr(adbin, adrelid) = ${literal(info.fallback)})`)
    else if (info.sequence) tests.push(`exists (${column} and attidentity <> '')`)
    return tests
  })
  return [
    `exists (select from pg_class where oid = ${table} and relkind = 'r' and not relhasrules and not relrowsecurity)`,
    `not exists (select from pg_trigger where tgrelid = ${table} and (not tgisinternal or tgconstrrelid = tgrelid))`,
    ...keys,
  ].join(' and ')
}

/**
 * The order of RETURNING is not promised. So missing keys are made first, beside each record's
 * place in the list, and the stored rows are joined to those by key.
 */
function writeStatement(table: Table, columns: Column[]): string {
  const { name, key, altersValues } = table
  const made = key.filter((part) => !columns.includes(part))
  const all = [...made, ...columns]
  // The empty array gives the parameter its column's type. A cast could cut a value short.
  const arrays = columns.map(({ reference, info }, at) =>
    info.element
      ? `unnest($${at + 1}::text[])`
      : `unnest(coalesce($${at + 1}, array(select ${reference} from ${name.sql} where false)))`,
  )
  const keys = made.map(
    ({ info, alias }) =>
      `, ${info.fallback ?? `nextval(${literal(info.sequence as string)})`} as ${alias}`,
  )
  const values = all.map(({ alias, info }) =>
    info.element ? `${alias}::${info.type.replace(/\(\d+\)/, '')}` : alias,
  )
  const returned = [
    altersValues ? table.selectAll : selectList(key),
    ...key.map(({ reference }, at) => `${reference} as k${at}`),
    ...typeWitnesses(columns),
  ]
  // An unfit table divides by zero, which undoes even what a statement's trigger has done.
  return `with portcullis_given as materialized (
      select *${keys.join('')}
      from rows from (${arrays.join(', ')}) with ordinality as sent(${columns.map(({ alias }) => alias).join(', ')}, place)
      where (select set_config('lock_timeout', '${lockWait}', true) <> '' and 1 / (${fitness(table)})::int = 1)
    ), portcullis_stored as (
      insert into ${name.sql} (${all.map(({ quoted }) => quoted).join(', ')}) overriding system value
      select ${values.join(', ')} from portcullis_given returning ${returned.join(', ')}
    )
    select given.place::int as place, stored.* from portcullis_given given
      join portcullis_stored stored on ${key.map(({ alias }, at) => `stored.k${at} = given.${alias}`).join(' and ')}`
}

export function sharedPostgresInsert(table: Table): SharedInsert | undefined {
  if (!table.columns.every(travelsInArray)) return undefined
  return {
    isFit: async (run) => (await run(`select ${fitness(table)} as fit`)).rows[0]?.fit === true,

    async send(run, columns, entries) {
      const { shape } = entries[0] as Entry
      const statement =
        statements.get(shape) ?? statements.keep(shape, { sql: writeStatement(table, columns) })
      const arrays = columns.map((_, at) => entries.map(({ values }) => values[at]))
      const { rows } = await run(statement.sql, arrays, undefined, 'prepared')
      const placed: SqlRow[] = []
      for (const row of rows) placed[Number(row.place) - 1] = row
      return entries.map(({ record }, at): Row => {
        const row = placed[at]
        if (!row) throw new Error(`A row of ${table.name.name} was stored under another key`)
        return table.altersValues ? table.decodeAll(row) : withKeyFrom(table, record, row)
      })
    },
  }
}
