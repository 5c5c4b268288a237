import { connectDatabase } from '@portcullis/sql-crud-resource'
import { scratchDatabase } from '@portcullis/testing'
import { CompiledQuery } from 'kysely'

/** In the statements, names are in double quotes. */
export async function runSql(url, statements) {
  const db = await connectDatabase(url, { existing: url.startsWith('sqlite') })
  for (const statement of statements) {
    const text = url.startsWith('mysql') ? statement.replaceAll('"', '`') : statement
    await db.executeQuery(CompiledQuery.raw(text))
  }
  await db.destroy()
}

/** A database with these statements run in it. */
export async function sqlDatabase(t, kind, statements) {
  const { url, drop } = await scratchDatabase(kind)
  t.teardown(drop)
  await (await connectDatabase(url)).destroy()
  await runSql(
    url,
    kind === 'sqlite' ? ['pragma journal_mode = delete', ...statements] : statements,
  )
  return url
}
