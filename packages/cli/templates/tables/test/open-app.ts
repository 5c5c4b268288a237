import { existsSync } from 'node:fs'
import { buildApp } from '../src/app.js'
import { readSettings } from '../src/settings.js'

if (existsSync('.env')) process.loadEnvFile()

/** The app on the database in DATABASE_URL. Point that at a copy before you add tests that write. */
export async function openApp() {
  const variables = { ...process.env, ADMIN_PASSWORD: 'for tests', LOG_LEVEL: 'error' }
  const app = await buildApp(readSettings(variables))
  await app.ready()
  return app
}
