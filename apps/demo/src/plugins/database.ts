import { mkdir } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { ResourceDefinition } from '@portcullis/crud-resource'
import { kyselyCheck, mongoCheck } from '@portcullis/health-metrics'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { state } from '../data/state.js'

export interface Database {
  /** Serves a resource from the table or collection of its name. */
  serve(scope: FastifyInstance, definition: ResourceDefinition): PromiseLike<unknown>
  /** A standalone MongoDB has none. */
  hasTransactions: boolean
  check(): Promise<void>
  close(): Promise<void>
}

declare module 'fastify' {
  interface FastifyInstance {
    database: Database
  }
}

// Each loads only its own driver. A real service keeps the one that it uses.

async function openMongo(url: string): Promise<Database> {
  const { MongoClient } = await import('mongodb')
  const { mongoCrudResource, supportsTransactions } = await import(
    '@portcullis/mongo-crud-resource'
  )
  // The default of 30 seconds would let requests pile up during an outage.
  const client = await MongoClient.connect(url, { serverSelectionTimeoutMS: 5000 })
  return {
    serve: (scope, definition) => {
      const collection = client.db().collection(definition.name)
      return scope.register(mongoCrudResource, { ...definition, collection })
    },
    hasTransactions: await supportsTransactions(client.db()),
    check: mongoCheck(client),
    close: () => client.close(),
  }
}

async function openSql(url: string): Promise<Database> {
  const { connectDatabase, sqlCrudResource } = await import('@portcullis/sql-crud-resource')
  const file = /^sqlite:(?:\/\/)?(.*)/.exec(url)?.[1]
  if (file) await mkdir(dirname(file), { recursive: true })
  const db = await connectDatabase(url)
  return {
    serve: (scope, definition) =>
      scope.register(sqlCrudResource, {
        ...definition,
        db,
        table: definition.name,
        createMissing: true,
      }),
    hasTransactions: true,
    check: kyselyCheck(db),
    close: () => db.destroy(),
  }
}

export const database = fastifyPlugin(async (app: FastifyInstance) => {
  const url = app.settings.DATABASE_URL
  try {
    const opened = await (url.startsWith('mongodb') ? openMongo(url) : openSql(url))
    app.decorate('database', opened)
    app.addHook('onClose', opened.close)
    await opened.serve(app, state)
  } catch (cause) {
    throw new Error(`The database in DATABASE_URL cannot be used: ${(cause as Error).message}`, {
      cause,
    })
  }
})
