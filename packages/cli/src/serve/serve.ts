import { randomBytes } from 'node:crypto'
import { readCatalogue } from '../catalogue.js'
import type { ServeCommand } from '../command.js'
import { readSettings } from '../settings.js'
import { buildApp } from './app.js'
import { report } from './report.js'
import { mountBatch, mountTables } from './tables.js'

export async function serve(command: ServeCommand, environment: NodeJS.ProcessEnv): Promise<void> {
  const { url, write } = command
  const settings = readSettings(environment)
  const password = settings.password ?? randomBytes(12).toString('hex')
  const catalogue = await readCatalogue(url, command, write)
  const app = await mountTables(
    () => buildApp(catalogue, settings, password, command),
    catalogue,
    write,
  )
  if (write) await mountBatch(app, catalogue)
  app.addHook('onClose', catalogue.database.close)

  const { port, host } = settings
  const address = await app.listen({ port, host }).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'EADDRINUSE'
      ? new Error(`port ${port} is in use; set PORT to another`)
      : error
  })
  console.log(report(catalogue, command, address, settings.password ? undefined : password))
}
