import type { IncomingMessage } from 'node:http'
import { crudBatch } from '@portcullis/crud-resource'
import { mountResource, type Remark } from '@portcullis/crud-resource/store'
import type { FastifyInstance } from 'fastify'
import type { Database, Table } from '../database/database.js'
import { forAdmin } from './access.js'

/** Room for a row with a picture in it, so that what was read can be put back. */
const bodyLimit = 16 * 2 ** 20

export function whyUnroutable(name: string): string | undefined {
  const [character] = /[/\\?#%*\p{Cc}]/u.exec(name) ?? /^\.\.?$/.exec(name) ?? []
  return character && `no route can have ${JSON.stringify(character)} in its path`
}

/** The router leaves these escaped, and would miss a table such as `R&D` when it comes as `R%26D`. */
export function unescapeTableName({ url = '/' }: IncomingMessage): string {
  if (!url.includes('%')) return url
  return url.replace(/^\/api\/[^/?]*/, (start) =>
    start.replace(/%(2[46BC]|3[ABD]|40)/gi, decodeURIComponent),
  )
}

/** Serves each table that can be served, and returns why the others cannot. */
export async function mountTables(
  app: FastifyInstance,
  tables: Table[],
  write: boolean,
): Promise<Remark[]> {
  const failures: Remark[] = []
  for (const { definition, store } of tables) {
    const { name } = definition
    const readOnly = !write || definition.id === false
    const options = {
      ...definition,
      prefix: `/api/${name.replaceAll(':', '::')}`,
      access: forAdmin,
      readOnly,
      upsert: !readOnly,
      limits: { recordSize: bodyLimit },
      routes: readOnly
        ? {}
        : { create: { bodyLimit }, replace: { bodyLimit }, patch: { bodyLimit } },
    }
    // Not through `register`, where one failure would end the boot.
    await mountResource(app, options, store, 'serve').catch(({ message }: Error) => {
      failures.push({ name, reason: message.replace(`serve: resource "${name}": `, '') })
    })
  }
  return failures
}

export async function mountBatch(
  app: FastifyInstance,
  { tables, hasTransactions, notes }: Database,
): Promise<void> {
  const isTaken = tables.some(({ definition: { name, id } }) => name === 'batch' && id !== false)
  if (hasTransactions && !isTaken) await app.register(crudBatch, { access: forAdmin, bodyLimit })
  else {
    const cause = isTaken ? 'a table has its name' : 'a standalone MongoDB has no transactions'
    notes.push({ name: 'POST /api/batch', reason: `it takes no batches, since ${cause}` })
  }
}
