import { existsSync } from 'node:fs'
import { buildApp } from './app.js'
import { readSettings } from './settings.js'

// What the environment has already goes before the file.
if (existsSync('.env')) process.loadEnvFile()

const settings = readSettings(process.env)
const app = await buildApp(settings)
const address = await app.listen({ port: settings.port, host: settings.host })
console.log(`The API is at ${address}, and its console at ${address}/docs`)
