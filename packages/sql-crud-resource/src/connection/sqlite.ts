import { existsSync, statSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Database } from 'better-sqlite3'
import { type CompiledQuery, type Dialect, SqliteDialect } from 'kysely'
import { installed, refusal, type Settings } from './settings.js'
import { keepingStatements } from './sqlite-prepared.js'

export async function openSqlite(url: string, settings: Settings): Promise<Dialect> {
  const { timeoutMs } = settings
  const database = await openFile(url.replace(/^sqlite:(\/\/)?/, ''), settings)
  const next = { prepares: false }
  return new SqliteDialect({
    database: keepingStatements(database, next),
    async onCreateConnection(connection) {
      const execute = connection.executeQuery.bind(connection)
      connection.executeQuery = <Row>(
        query: CompiledQuery & { deadline?: number; prepares?: boolean },
      ) => {
        const deadline = Math.min(performance.now() + timeoutMs, query.deadline ?? Infinity)
        const attempt = () => {
          next.prepares = query.prepares === true
          const pending = execute<Row>(query)
          next.prepares = false
          return pending
        }
        return whenUnlocked(attempt, deadline)
      }
    },
  })
}

async function openFile(path: string, { timeoutMs, readOnly, existing }: Settings) {
  const { default: Sqlite } = await installed('better-sqlite3', import('better-sqlite3'))
  // The driver would take these for a part of the name, and make an open, unencrypted file.
  const setting = /[?&](mode(?==ro)|immutable|_?query_only|_?key|password|cipher)=/i.exec(path)
  if (setting && path.includes('?') && !existsSync(path)) {
    throw refusal(`a sqlite: url is a path, and cannot set ${setting[1]}; see the readOnly option`)
  }
  const asFound = readOnly || existing
  if (asFound && !existsSync(path)) throw refusal(`there is no SQLite database at ${path}`)
  if (existsSync(path) && statSync(path).isDirectory()) {
    throw refusal(`${path} is a folder, not a SQLite database`)
  }
  let database: Database | undefined
  try {
    // SQLite's own wait for a lock would stop the event loop, and with it every other request.
    const opened = new Sqlite(path, { timeout: 0, readonly: readOnly, fileMustExist: asFound })
    database = opened
    // Either one reads the file's header, which opening does not.
    const pragma = asFound ? 'schema_version' : 'journal_mode = wal'
    await whenUnlocked(() => opened.pragma(pragma), performance.now() + timeoutMs)
    return opened
  } catch (error) {
    database?.close()
    const { code, message } = error as NodeJS.ErrnoException
    if (asFound && code === 'SQLITE_NOTADB') throw refusal(`${path} is not a SQLite database`)
    if (code === 'ERR_DLOPEN_FAILED' || message.startsWith('Could not locate the bindings')) {
      const fix = 'better-sqlite3 is not built for this Node: npm rebuild better-sqlite3'
      throw Object.assign(refusal(fix), { cause: error })
    }
    throw error
  }
}

/** A statement that met another connection's lock has done nothing, and can be run again. */
async function whenUnlocked<Result>(attempt: () => Result | Promise<Result>, deadline: number) {
  for (let pause = 1; ; pause = Math.min(pause * 2, 10)) {
    try {
      return await attempt()
    } catch (error) {
      const { code = '' } = error as { code?: string }
      // No wait helps a transaction whose snapshot is out of date.
      if (!code.startsWith('SQLITE_BUSY') || code === 'SQLITE_BUSY_SNAPSHOT') throw error
      await sleep(pause)
      if (performance.now() > deadline) throw error
    }
  }
}
