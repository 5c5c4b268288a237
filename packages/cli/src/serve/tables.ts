import { crudBatch } from '@portcullis/crud-resource'
import type { Remark } from '@portcullis/crud-resource/store'
import type { FastifyInstance } from 'fastify'
import { type Catalogue, leaveOut } from '../catalogue.js'
import { bodyLimit, forAdmin, prefixOf, tableOptions } from '../served.js'

async function mountEach(
  app: FastifyInstance,
  { database, tables }: Catalogue,
  write: boolean,
): Promise<Remark[]> {
  const failures: Remark[] = []
  for (const table of tables) {
    const { name, id } = table
    const options = tableOptions(write && id !== false)
    await database
      .serve(app, { ...table, ...options, prefix: prefixOf(name), access: forAdmin })
      .catch(({ message }: Error) => {
        const reason = message.replace(/^[\w-]+: /, '').replace(`resource "${name}": `, '')
        failures.push({ name, reason })
      })
  }
  return failures
}

/** An app with each table that can be served. The others move to the catalogue's `skipped`. */
export async function mountTables(
  buildApp: () => Promise<FastifyInstance>,
  catalogue: Catalogue,
  write: boolean,
): Promise<FastifyInstance> {
  for (;;) {
    const app = await buildApp()
    const failures = await mountEach(app, catalogue, write)
    if (failures.length === 0) return app
    // The tables that refer to one that failed have to be described anew, without it.
    await app.close()
    leaveOut(catalogue, failures)
  }
}

/** Whether there can be one. If not, a note says why. */
export async function mountBatch(
  app: FastifyInstance,
  { tables, database, notes }: Catalogue,
): Promise<boolean> {
  const isTaken = tables.some(({ name, id }) => name === 'batch' && id !== false)
  if (database.hasTransactions && !isTaken) {
    await app.register(crudBatch, { access: forAdmin, bodyLimit })
    return true
  }
  const cause = isTaken ? 'a table has its name' : 'a standalone MongoDB has no transactions'
  notes.push({ name: 'POST /api/batch', reason: `it takes no batches, since ${cause}` })
  return false
}
