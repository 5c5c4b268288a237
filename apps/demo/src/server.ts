import { buildApp, readEnvFile, readSettings, seed } from './app.js'
import { announce, seedProgress } from './terminal.js'

try {
  const settings = readSettings({ ...readEnvFile('.env'), ...process.env })
  const app = buildApp(settings, { handleSignals: true })
  await app.ready()
  await seed(app, seedProgress())
  announce(app, await app.listen({ port: settings.PORT, host: settings.HOST }))
} catch (error) {
  console.error(`The demo cannot start.\n${error instanceof Error ? error.message : error}`)
  process.exit(1)
}
