// A foreign key that is checked at the commit, as Django declares all of them, names no row and is
// never checked in a dry run. Keys to the table itself stay deferred: a row may name a later one.
import type { Table } from '../catalogue/table.js'
import type { Run } from '../connection/run.js'
import { doubleQuote } from '../dialects/dialect.js'
import { groupsOf } from '../dialects/info.js'

async function onPostgres({ name }: Table, run: Run): Promise<void> {
  const { rows } = await run(
    `select connamespace::regnamespace::text || '.' || quote_ident(conname) as name from pg_constraint
    where conrelid = to_regclass($1) and contype = 'f' and condeferred and confrelid <> conrelid`,
    [name.sql],
  )
  if (rows.length > 0) await run(`set constraints ${rows.map((row) => row.name).join()} immediate`)
}

/** SQLite cannot be told to, so triggers do it, which the rollback takes away. */
async function onSqlite({ name }: Table, run: Run): Promise<void> {
  const schema = name.schema ?? 'main'
  const { rows } = await run(
    `select k.id, k."table" as parent, k."from" as member, coalesce(k."to",
      (select p.name from pragma_table_info(k."table", ?) p where p.pk = k.seq + 1)) as target
    from ${doubleQuote(schema)}.sqlite_master m, pragma_foreign_key_list(m.name, ?) k, pragma_foreign_keys f
    where m.type = 'table' and m.name = ? collate nocase and m.sql like '%deferred%'
      and k."table" <> m.name collate nocase and f.foreign_keys`,
    [schema, schema, name.name],
  )
  const quoted = (text: unknown) => doubleQuote(String(text))
  for (const parts of groupsOf(rows, 'id')) {
    const { id, parent } = parts[0]
    const members = parts.map(({ member }) => quoted(member))
    // With a plus, the value is compared as the parent's column says, as a foreign key does it.
    const equal = parts.map(({ target }, at) => `p.${quoted(target)} = +new.${members[at]}`)
    const dangles = [
      ...members.map((member) => `new.${member} is not null`),
      `not exists (select 1 from ${quoted(schema)}.${quoted(parent)} p where ${equal.join(' and ')})`,
    ].join(' and ')
    for (const [at, event] of ['insert', `update of ${members.join()}`].entries()) {
      await run(
        `create temp trigger portcullis_key_${id}_${at} after ${event} on ${name.sql} when ${dangles}
        begin select raise(abort, 'FOREIGN KEY constraint failed'); end`,
      )
    }
  }
}

/** MySQL defers none. */
export const earlyChecks = { postgres: onPostgres, sqlite: onSqlite, mysql: undefined }
