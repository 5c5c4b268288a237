import { ownValue } from '@portcullis/crud-resource/store'
import type { Run, SqlRow } from '../../connection/run.js'
import {
  type ColumnInfo,
  type ColumnKind,
  type ColumnType,
  digitsOf,
  groupRows,
  type IndexInfo,
  integerRange,
  type Subject,
  type TableInfo,
  textOf,
} from '../info.js'

// The aliases are single words, so that a Kysely plugin which renames result keys leaves them be.

const namesOf = (table: string, numbers: string, count = 'true') => `
  array(select coalesce(a.attname::text, '')
    from unnest(${numbers}) with ordinality as k(number, position)
      left join pg_attribute a on a.attrelid = ${table} and a.attnum = k.number
    where ${count} order by k.position)`

/** Each takes the test that picks the tables, as `c`. */
const queries = {
  tables: (chosen: string) => `
    select c.oid::text as id, c.relname::text as name, c.relkind::text as kind,
      c.relispopulated as populated, c.relhassubclass as parent, c.relhasrules as ruled,
      c.relrowsecurity as secured,
      has_schema_privilege(c.relnamespace, 'usage') as reachable,
      has_any_column_privilege(c.oid, 'update') and pg_relation_is_updatable(c.oid, false) & 4 = 4 as lockable,
      obj_description(c.oid, 'pg_class') as comment
    from pg_class c where ${chosen} order by c.relname`,

  columns: (chosen: string) => `
    select c.oid::text as owner, a.attname::text as name, a.atttypid::text as type,
      format_type(a.atttypid, a.atttypmod) as spelled, a.attndims::int as dimensions,
      a.attnotnull as required, a.attidentity::text as identity, a.attgenerated::text as generated,
      pg_get_expr(f.adbin, f.adrelid) as fallback, col_description(c.oid, a.attnum) as comment,
      has_column_privilege(c.oid, a.attnum, 'select') as readable,
      case when a.attidentity <> '' then (
        select p.objid::regclass::text from pg_depend p
        where p.refclassid = 'pg_class'::regclass and p.refobjid = c.oid and p.refobjsubid = a.attnum
          and p.classid = 'pg_class'::regclass and p.deptype = 'i' limit 1) end as sequence,
      case when l.collname <> 'default' then l.collname::text else d.collation end as collation,
      l.collnamespace::regnamespace::text || '.' || quote_ident(l.collname) as collationname,
      not coalesce(l.collisdeterministic, true) as loose
    from pg_class c
      join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
      left join pg_attrdef f on f.adrelid = c.oid and f.adnum = a.attnum
      left join pg_collation l on l.oid = a.attcollation
      cross join (
        select case when to_jsonb(b) ->> 'datlocprovider' = 'i' then 'icu' else b.datcollate::text end as collation
        from pg_database b where b.datname = current_database() offset 0) d
    where ${chosen} order by a.attnum`,

  types: (chosen: string) => `
    with recursive used(id) as (
      select a.atttypid from pg_class c join pg_attribute a on a.attrelid = c.oid and a.attnum > 0
      where ${chosen}
      union select greatest(t.typbasetype, t.typelem) from used join pg_type t on t.oid = used.id)
    select t.oid::text as id, t.typname::text as name, t.typtype::text as family,
      t.typbasetype::text as base, format_type(t.typbasetype, t.typtypmod) as spelled,
      case when t.typinput = 'array_in'::regproc then t.typelem::text end as element,
      t.typnotnull as required, t.typdefault as fallback, scale(0::money::numeric) as cents,
      array(select e.enumlabel::text from pg_enum e where e.enumtypid = t.oid order by e.enumsortorder) as choices,
      exists (select from pg_opclass o join pg_am m on m.oid = o.opcmethod
        where o.opcintype = t.oid and o.opcdefault and m.amname = 'btree')
        and exists (select from pg_operator o where o.oprleft = t.oid and o.oprname = '>') as ordered
    from used join pg_type t on t.oid = used.id`,

  indexes: (chosen: string) => `
    select c.oid::text as owner, x.relname::text as name, i.indisunique as "unique",
      i.indisprimary as "primary", pg_get_expr(i.indpred, i.indrelid) as condition,
      exists (select from pg_constraint k where k.conrelid = c.oid and k.conindid = x.oid) as constrains,
      i.indoption::text as options, ${namesOf('c.oid', 'i.indkey', 'k.position <= i.indnkeyatts')} as columns
    from pg_class c join pg_index i on i.indrelid = c.oid join pg_class x on x.oid = i.indexrelid
    where ${chosen} and i.indisvalid order by x.relname`,

  // Keys and triggers are often declared on each partition, and not on their parent.
  foreignKeys: (chosen: string) => `
    select c.oid::text as owner, p.relname::text as "table", ${namesOf('f.conrelid', 'f.conkey')} as columns,
      ${namesOf('f.confrelid', 'f.confkey')} as targets
    from pg_constraint f
      join pg_class c on c.oid = coalesce(pg_partition_root(f.conrelid)::oid, f.conrelid)
      join pg_class p on p.oid = f.confrelid and p.relnamespace = c.relnamespace
    where ${chosen} and f.contype = 'f' and f.conparentid = 0 order by f.conkey, f.conname`,

  triggers: (chosen: string) => `
    select c.oid::text as owner, g.tgtype::int & 7 = 7 as fills
    from pg_trigger g join pg_class c on c.oid in (g.tgrelid, pg_partition_root(g.tgrelid)::oid)
    where ${chosen} and not g.tgisinternal`,
}

const kinds: Record<string, ColumnKind> = {
  text: 'text',
  varchar: 'text',
  bpchar: 'text',
  citext: 'text',
  int2: 'integer',
  int4: 'integer',
  int8: 'bigint',
  numeric: 'decimal',
  money: 'decimal',
  float4: 'float',
  float8: 'float',
  bool: 'boolean',
  timestamp: 'timestamp',
  timestamptz: 'timestamp',
  date: 'date',
  bytea: 'binary',
  uuid: 'uuid',
  json: 'json',
  jsonb: 'json',
}

type Types = (id: unknown) => SqlRow[]

function describeType(types: Types, id: unknown, type: string): ColumnType {
  const { name, family, base, spelled, element, choices, ordered, cents } = types(id)[0] as SqlRow
  if (family === 'd') return describeType(types, base, String(spelled))
  if (element)
    return { type, kind: 'array', element: describeType(types, element, type.replace(/\[\]$/, '')) }
  if (family === 'e') return { type, kind: 'enum', choices: choices as string[] }
  const kind = (family === 'b' && (ownValue(kinds, String(name)) as ColumnKind)) || 'other'
  // These two cut longer text without a word.
  if (name === 'name' || name === 'char')
    return { type, kind, ordered: false, length: name === 'name' ? 63 : 1 }
  if (kind === 'other')
    return {
      type,
      kind,
      ordered: ordered === true || family === 'r' || family === 'm' || name === 'cidr',
    }
  if (kind === 'text')
    return { type, kind, length: digitsOf(type.replace(' varying', ''))?.precision }
  if (kind === 'decimal')
    return { type, kind, digits: name === 'money' ? { scale: Number(cents) } : digitsOf(type) }
  const bytes = /^int(\d)$/.exec(String(name))?.[1]
  return { type, kind, range: bytes ? integerRange(Number(bytes) * 8) : undefined }
}

function describeColumn(types: Types, row: SqlRow): ColumnInfo {
  const domains: SqlRow[] = []
  for (let [type] = types(row.type); type?.family === 'd'; [type] = types(type.base))
    domains.push(type)
  const generated = textOf(row.generated) !== undefined
  const fallback = generated ? undefined : textOf(row.fallback ?? domains[0]?.fallback)
  // The default names its sequence whether or not the column owns it.
  const named = /^\(?nextval\(\(?'((?:[^']|'')+)'::\w+\)?(?:::regclass)?\)\)?(?:::\w+)?$/.exec(
    fallback ?? '',
  )?.[1]
  const sequence = textOf(row.sequence) ?? named?.replaceAll("''", "'")
  return {
    ...describeType(types, row.type, String(row.spelled)),
    name: String(row.name),
    nullable: !row.required && !domains.some(({ required }) => required),
    fallback: /^NULL(::.*)?$/.test(fallback ?? '') ? undefined : fallback,
    automatic: sequence !== undefined,
    sequence,
    insists: row.identity === 'a',
    generated,
    collation: String(row.collation),
    collationName: textOf(row.collationname),
    loose: row.loose === true,
    dimensions: Number(row.dimensions),
    comment: textOf(row.comment),
    hidden: row.readable === false,
  }
}

function describeIndex({
  name,
  constrains,
  unique,
  primary,
  condition,
  options,
  columns,
}: SqlRow): IndexInfo {
  // Bit 0 is `desc` and bit 1 `nulls first`.
  const flags = String(options).split(' ')
  return {
    name: String(name),
    columns: columns as string[],
    unique: unique === true,
    primary: primary === true,
    constrains: constrains === true,
    condition: textOf(condition),
    nullsLow: (columns as string[]).filter((_, at) => flags[at] === '1' || flags[at] === '2'),
  }
}

function problemOf({ populated, reachable }: SqlRow): string | undefined {
  if (!reachable) return 'the database user lacks the USAGE privilege on its schema'
  return populated ? undefined : 'the materialized view has no data yet; refresh it'
}

export async function readPostgresCatalogue(
  run: Run,
  { schema, table }: Subject,
): Promise<TableInfo[]> {
  const chosen = table
    ? 'c.oid = to_regclass($1)'
    : `c.relkind in ('r', 'p', 'v', 'm', 'f') and not c.relispartition and c.relnamespace =
        (select n.oid from pg_namespace n where n.nspname = coalesce($1, current_schema()))`
  const read = async (name: keyof typeof queries) =>
    (await run(queries[name](chosen), [table?.sql ?? schema ?? null])).rows
  const tables = await read('tables')
  if (tables.length === 0) return []
  const columns = groupRows(await read('columns'), 'owner')
  const types = groupRows(await read('types'), 'id')
  const indexes = groupRows(await read('indexes'), 'owner')
  const triggers = groupRows(await read('triggers'), 'owner')
  const foreignKeys = groupRows(table ? [] : await read('foreignKeys'), 'owner')
  return tables.map((row) => {
    const { id, kind } = row
    const own = columns(id).map((column) => describeColumn(types, column))
    const placed = /[rpm]/.test(String(kind)) && !own.some(({ hidden }) => hidden)
    return {
      name: String(row.name),
      isView: kind === 'v' || kind === 'm',
      columns: own,
      indexes: indexes(id).map(describeIndex),
      foreignKeys: foreignKeys(id).map((key) => ({
        columns: key.columns as string[],
        table: String(key.table),
        foreignColumns: key.targets as string[],
      })),
      hasTriggers: triggers(id).length > 0 || (kind !== 'v' && row.ruled === true),
      fillsNewRows: triggers(id).some(({ fills }) => fills),
      secured: row.secured === true,
      lockable: row.lockable === true,
      inherited: kind === 'r' && row.parent === true,
      rowPlace: placed ? ['tableoid', 'ctid'] : undefined,
      comment: textOf(row.comment),
      problem: problemOf(row),
    }
  })
}
