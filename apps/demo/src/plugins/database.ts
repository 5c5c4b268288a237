import { type Database, openDatabase } from '@portcullis/server'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { state } from '../data/state.js'

declare module 'fastify' {
  interface FastifyInstance {
    database: Database
  }
}

export const database = fastifyPlugin(async (app: FastifyInstance) => {
  try {
    app.decorate('database', await openDatabase(app.settings.DATABASE_URL, { createMissing: true }))
    app.addHook('onClose', app.database.close)
    await app.database.serve(app, state)
  } catch (cause) {
    throw new Error(`The database in DATABASE_URL cannot be used: ${(cause as Error).message}`)
  }
})
