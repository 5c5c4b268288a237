import { randomBytes } from 'node:crypto'
import type { Remark } from '@portcullis/crud-resource/store'
import type { FastifyInstance } from 'fastify'
import type { ServeCommand } from '../command.js'
import type { Database } from '../database/database.js'
import { openDatabase } from '../database/open.js'
import { readSettings } from '../settings.js'
import { buildApp } from './app.js'
import { report } from './report.js'
import { mountBatch, mountTables, whyUnroutable } from './tables.js'

export async function serve(command: ServeCommand, environment: NodeJS.ProcessEnv): Promise<void> {
  const settings = readSettings(environment)
  const password = settings.password ?? randomBytes(12).toString('hex')
  const database = await openDatabase(command)
  let failures = database.tables.flatMap(({ definition: { name } }) => {
    const reason = whyUnroutable(name)
    return reason ? [{ name, reason }] : []
  })
  let app: FastifyInstance | undefined
  // The tables that refer to one that failed have to be described anew, without it.
  do {
    await app?.close()
    leaveOut(database, failures)
    app = await buildApp(database, settings, password)
    failures = await mountTables(app, database.tables, command.write)
  } while (failures.length > 0)
  if (command.write) await mountBatch(app, database)
  app.addHook('onClose', database.close)

  const { port, host } = settings
  const address = await app.listen({ port, host }).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'EADDRINUSE'
      ? new Error(`port ${port} is in use; set PORT to another`)
      : error
  })
  console.log(report(database, command.write, address, settings.password ? undefined : password))
}

function leaveOut(database: Database, failures: Remark[]): void {
  const names = new Set(failures.map(({ name }) => name))
  database.skipped.push(...failures)
  database.tables = database.tables.filter(({ definition }) => !names.has(definition.name))
  const [first] = failures
  if (database.tables.length === 0) {
    throw new Error(`nothing in ${database.title} can be served; ${first?.name}: ${first?.reason}`)
  }
  for (const { definition } of database.tables) {
    const kept = Object.entries(definition.relations).filter(
      ([, { resource }]) => !names.has(resource),
    )
    definition.relations = Object.fromEntries(kept)
  }
}
