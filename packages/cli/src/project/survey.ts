import type { AccessMatrix } from '@portcullis/rbac-bouncers'
import type { TableChoice } from '@portcullis/server'
import { type Catalogue, readCatalogue } from '../catalogue.js'
import { buildApp } from '../serve/app.js'
import { mountBatch, mountTables } from '../serve/tables.js'
import { readSettings } from '../settings.js'

/**
 * Boots what `serve --write` would, without listening, so that a project gets only the tables that
 * can be served. Nothing is written, and the database is closed afterwards.
 */
export async function survey(
  url: string,
  choice: TableChoice,
): Promise<{ catalogue: Catalogue; matrix: AccessMatrix; hasBatch: boolean }> {
  const catalogue = await readCatalogue(url, choice, true)
  const settings = readSettings({ LOG_LEVEL: 'silent' })
  const build = () =>
    buildApp(catalogue, settings, crypto.randomUUID(), { write: true, mcp: false })
  try {
    const app = await mountTables(build, catalogue, true)
    const hasBatch = await mountBatch(app, catalogue)
    await app.ready()
    const matrix = app.accessMatrix()
    await app.close()
    return { catalogue, matrix, hasBatch }
  } finally {
    await catalogue.database.close()
  }
}
