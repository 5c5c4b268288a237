import { buildApp } from '../src/app.js'
import { readSettings } from '../src/settings.js'

/** The app on an empty database of its own. */
export async function openApp() {
  const variables = { DATABASE_URL: 'sqlite::memory:', ADMIN_PASSWORD: 'for tests' }
  const app = await buildApp(readSettings({ ...variables, LOG_LEVEL: 'error' }))
  await app.ready()
  return app
}
